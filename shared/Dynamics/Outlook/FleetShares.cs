using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>How one overall rate is divided among fleets and seasons.</summary>
internal sealed class FleetShares
{
    /// <summary>Lets a fleet that has not fished lately take a catch that a forecast gives it.</summary>
    private const double Least = 1e-6;

    private readonly StockHistory _history;

    /// <summary>By season and fleet. Null where the fleet does not fish.</summary>
    private readonly Term?[][] _shares;

    private FleetShares(StockHistory history, Func<int, int, Term> rate, Func<int, int, bool> mustFish)
    {
        var (stock, tape) = (history.Stock, history.Values.Tape);
        Term[][] rates = [.. stock.Calendar.SeasonLengths.Select((_, season) =>
            stock.Fleets.Select((fleet, i) => fleet.SteadyFishing is null ? rate(season, i) : tape.Constant(0)).ToArray())];
        (_history, Total) = (history, rates.SelectMany(season => season).Total(tape));
        Term? Share(int season, int fleet) =>
            rates[season][fleet].Value > 0 ? rates[season][fleet] / Total
            : Total.Value == 0 && season == 0 && fleet == 0 ? tape.Constant(1)
            : mustFish(season, fleet) ? tape.Constant(Least)
            : null;

        _shares = [.. rates.Select((byFleet, season) => byFleet.Select((_, fleet) => Share(season, fleet)).ToArray())];
    }

    /// <summary>The overall rate of the years that gave the shares.</summary>
    public Term Total { get; }

    public static FleetShares Over(StockHistory history, Period years) =>
        new(history, (season, fleet) => MeanRate(history, years, season, fleet), (_, _) => false);

    public static FleetShares OfForecast(StockHistory history, ForecastRules rules) => new(
        history,
        (season, fleet) => rules.GivenFleetShares is { } given
            ? history.Values.Tape.Constant(given[season][fleet])
            : MeanRate(history, rules.RecentYears, season, fleet),
        (season, fleet) => history.Stock.Fleets[fleet].Role == FleetRole.Bycatch
            || rules.FixedCatches.Any(each => (each.Season, each.Fleet) == (season, fleet)));

    /// <summary>
    /// The fleets of an area that fish in a season, each at its share of the overall rate or at its own.
    /// </summary>
    public IEnumerable<(int Fleet, Term Rate)> At(Term overall, int season, int area) =>
        from fleet in Enumerable.Range(0, _shares[season].Length)
        where _history.Stock.Fleets[fleet].Area == area
        let rate = Steady(season, fleet) ?? overall * _shares[season][fleet]
        where rate is not null
        select (fleet, rate.Value);

    private static Term MeanRate(StockHistory history, Period years, int season, int fleet) =>
        years.Years().Select(year => history[year].Stock.Rate(fleet, season)).Average();

    private Term? Steady(int season, int fleet) => _history.Stock.Fleets[fleet].SteadyFishing switch
    {
        null => null,
        { Rate: { } rate } => _history.Values.Tape.Constant(rate),
        var steady => MeanRate(_history, steady.Years, season, fleet),
    };
}
