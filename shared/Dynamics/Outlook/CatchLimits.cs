using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>A year's catch limit for each season and fleet.</summary>
internal sealed record CatchLimits(Term[][] BySeason)
{
    private IEnumerable<int> Fleets => Enumerable.Range(0, BySeason[0].Length);

    public static CatchLimits Taken(StockYear year, ForecastRules rules) => new([.. year.Seasons.Select((_, season) =>
        year.Conditions.Stock.Fleets.Select((_, fleet) => year.Catch(fleet, season, rules.LimitMeasure)).ToArray())]);

    public CatchLimits Times(Term multiplier, Func<int, bool> applies) =>
        new([.. BySeason.Select(season => season.Select((limit, fleet) => applies(fleet) ? multiplier * limit : limit).ToArray())]);

    /// <summary>Caps each fleet, then each area, and then divides the whole among the groups.</summary>
    public CatchLimits Shared(CatchSharing sharing, StockSpecification stock, int yearAhead)
    {
        var limits = this;
        foreach (var fleet in Fleets)
        {
            limits = limits.Capped(sharing.FleetCaps[fleet], each => each == fleet);
        }

        for (var area = 0; area < sharing.AreaCaps.Length; area++)
        {
            limits = limits.Capped(sharing.AreaCaps[area], each => stock.Fleets[each].Area == area);
        }

        var shares = sharing.Allocations.ElementAtOrDefault(yearAhead) ?? [];
        var allocated = limits.Total(fleet => sharing.Groups[fleet] is not null);
        for (var group = 0; group < shares.Length; group++)
        {
            bool IsMember(int fleet) => sharing.Groups[fleet] == group;
            limits = limits.Times(shares[group] / shares.Sum() * allocated / limits.Total(IsMember), IsMember);
        }

        return limits;
    }

    private CatchLimits Capped(double? cap, Func<int, bool> applies)
    {
        if (cap is not { } most)
        {
            return this;
        }

        var ratio = Total(applies) / most;
        return Times(1 / (1 + (1000 * (ratio - 1)).Logistic() * (ratio - 1)), applies);
    }

    private Term Total(Func<int, bool> counts) =>
        BySeason.SelectMany(season => season.Where((_, fleet) => counts(fleet))).Total(BySeason[0][0].Tape);
}
