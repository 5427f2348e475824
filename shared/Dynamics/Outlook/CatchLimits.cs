using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>A year's catch limit for each season and fleet.</summary>
/// <param name="Planned">The year whose catches they began as.</param>
internal sealed record CatchLimits(Term[][] BySeason, StockYear Planned, CatchMeasure Measure)
{
    private IEnumerable<int> Fleets => Enumerable.Range(0, BySeason[0].Length);

    public static CatchLimits Taken(StockYear year, ForecastRules rules)
    {
        Term[] InSeason(int season) =>
            [.. year.Conditions.Stock.Fleets.Select((_, fleet) => year.Catch(fleet, season, rules.LimitMeasure))];
        return new([.. year.Seasons.Select((_, season) => InSeason(season))], year, rules.LimitMeasure);
    }

    /// <summary>
    /// The planned rate of a fleet that no limit holds, since it keeps nothing and the limits are on landings.
    /// </summary>
    public Term? FreeRate(int season, int fleet) =>
        Planned.Rate(fleet, season) is { Value: > 0 } rate && Planned.Catch(fleet, season, Measure).Value == 0
            ? rate
            : null;

    public CatchLimits Times(Term multiplier, Func<int, bool> applies)
    {
        Term[] Scaled(Term[] season) =>
            [.. season.Select((limit, fleet) => applies(fleet) ? multiplier * limit : limit)];
        return this with { BySeason = [.. BySeason.Select(Scaled)] };
    }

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
