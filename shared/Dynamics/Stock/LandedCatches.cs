using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Stock;

/// <summary>The rates at which fleets fished in the past: parameters, or else what their landings imply.</summary>
/// <param name="phase">The stage of the fit. A rate that is estimated from a later one is not a parameter yet.</param>
/// <param name="amounts">Of every landing, fleet by fleet.</param>
internal sealed class LandedCatches(StockSpecification stock, ParameterValues values, Term amounts, int phase)
{
    private readonly ILookup<(int Year, int Season, int Area), PlacedLanding> _landings = stock.Fleets
        .SelectMany((fleet, index) => fleet.Landings.Select(landing => (Fleet: index, Landing: landing)))
        .Select((each, place) => new PlacedLanding(each.Fleet, each.Landing, place))
        .ToLookup(each => (each.Landing.Year, each.Landing.Season, stock.Fleets[each.Fleet].Area));

    public FleetRates BeforeFirstYear(int season, int area) => FleetRates.Of(
        from fleet in Enumerable.Range(0, stock.Fleets.Length)
        where stock.Fleets[fleet].Area == area
        from landing in stock.Fleets[fleet].InitialLandings
        where landing.Season == season
        select (fleet, values[landing.Rate!.Value]));

    public Harvest In(int year, YearConditions conditions) => (season, area, numbers) =>
    {
        var landings = _landings[(year, season, area)].ToLookup(each => IsParameter(each.Landing));
        var known = FleetRates.Of(landings[true].Select(each => (each.Fleet, values[each.Landing.Rate!.Value])));
        int[] fleets = [.. landings[false].Select(each => each.Fleet)];
        if (fleets.Length == 0)
        {
            return known;
        }

        var targets = new CatchTargets(
            Amounts: amounts.Pick(landings[false].Select(each => each.Place)),
            Counted: conditions.Selected(season, fleets, fleet => stock.Fleets[fleet].Landed()),
            Killed: conditions.Killed(season, fleets),
            numbers,
            conditions.Biology.Seasons[season].NaturalMortality,
            OtherMortality: known.Mortality(conditions, season),
            Duration: stock.Calendar.SeasonLengths[season],
            Multipliers: fleets.Select(fleet => Multiplier(stock.Fleets[fleet], values.In(year))).Joined());
        var (rates, penalty) = stock.Fishing.RatesForLandings(targets);
        return new FleetRates(fleets, rates, penalty).With(known);
    };

    internal static Term Multiplier(Fleet fleet, YearValues values) =>
        fleet.CatchMultiplier is { } id ? values[id] : values.Tape.Constant(1);

    private bool IsParameter(Landing landing) =>
        landing.Rate is { } id && (values.Parameters[id.Index].Phase ?? 0) <= phase;

    private sealed record PlacedLanding(int Fleet, Landing Landing, int Place);
}
