using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>Conditions in which some parts are their means over past years.</summary>
internal sealed class MeanConditions(StockHistory history)
{
    /// <summary>What has no mean is as in the last year.</summary>
    public YearConditions ForBenchmarks(BenchmarkRules rules)
    {
        var years = Biologies(rules.BiologyYears);
        var last = history.Years[^1].Stock.Conditions.Biology;
        SeasonBiology Weighed(SeasonBiology season, int i) => season with
        {
            StartWeight = years.Select(year => year.Seasons[i].StartWeight).Average(),
            CatchWeights = season.CatchWeights?.Select(
                (_, fleet) => years.Select(year => year.Seasons[i].CatchWeights![fleet]).Average()).ToArray(),
        };

        var biology = last with
        {
            Lengths = LengthsAtAge.Average([.. years.Select(year => year.Lengths)]),
            Seasons = [.. last.Seasons.Select(Weighed)],
            Fecundity = years.Select(year => year.Fecundity).Average(),
        };
        biology = WithMeans(biology, rules.BiologyYears, rules.DistributionYears, rules.DistributionYears);
        return new(history.Stock, biology, Curves(rules.SelectivityYears));
    }

    public YearConditions ForForecast(YearConditions byParameters, ForecastRules rules) => new(
        history.Stock,
        WithMeans(byParameters.Biology, rules.MortalityYears, rules.SettlementYears, rules.MovementYears),
        rules.SelectivityYears is { } years ? Curves(years) : [.. byParameters.Fleets]);

    private YearBiology WithMeans(YearBiology biology, Period? mortality, Period? settlement, Period? movement)
    {
        Term Mean(Period? years, Term own, Func<YearBiology, Term> part) =>
            years is { } period ? Biologies(period).Select(part).Average() : own;
        Term[] Moves(Term[] shares, int season, int from) =>
            [.. shares.Select((share, to) => Mean(movement, share, year => year.Seasons[season].Moves![from][to]))];
        SeasonBiology Season(SeasonBiology own, int season) => own with
        {
            NaturalMortality = Mean(mortality, own.NaturalMortality, year => year.Seasons[season].NaturalMortality),
            Moves = own.Moves?.Select((shares, from) => Moves(shares, season, from)).ToArray(),
        };

        return biology with
        {
            Seasons = [.. biology.Seasons.Select(Season)],
            RecruitShares =
            [
                .. biology.RecruitShares.Select((own, area) => Mean(settlement, own, year => year.RecruitShares[area])),
            ],
        };
    }

    private List<YearBiology> Biologies(Period years) =>
        [.. years.Years().Select(year => history[year].Stock.Conditions.Biology)];

    private FleetCurves[] Curves(Period years) =>
        FleetCurves.Average([.. years.Years().Select(year => history[year].Stock.Conditions.Fleets.ToArray())]);
}
