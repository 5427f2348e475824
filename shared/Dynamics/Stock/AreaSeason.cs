using Shoal.Dynamics.Fishing;

namespace Shoal.Dynamics.Stock;

/// <summary>The rates of the fleets that fish one area in one season.</summary>
/// <param name="Rates">One for each of the fleets, or null where there is none.</param>
public sealed record FleetRates(int[] Fleets, Term? Rates, Term? Penalty = null)
{
    public static FleetRates None { get; } = new([], null);

    public static FleetRates Of(IEnumerable<(int Fleet, Term Rate)> rates)
    {
        var all = rates.ToList();
        return all.Count == 0 ? None : new([.. all.Select(each => each.Fleet)], all.Select(each => each.Rate).Joined());
    }

    public Term? this[int fleet] => Array.IndexOf(Fleets, fleet) is >= 0 and var place ? Rates!.Value[place] : null;

    public FleetRates With(FleetRates others) =>
        Rates is not { } rates ? others
        : others.Rates is not { } otherRates ? this
        : new([.. Fleets, .. others.Fleets], Term.Join(rates, otherRates), Penalty ?? others.Penalty);

    /// <summary>At age.</summary>
    public Term? Mortality(YearConditions conditions, int season) => Rates?.Through(conditions.Killed(season, Fleets));
}

/// <summary>What happened in one area in one season.</summary>
/// <param name="Numbers">At age, at the start and with the season's recruits.</param>
public sealed record AreaSeason(YearConditions Conditions, int Season, Term Numbers, FleetRates Fishing, SeasonMortality Mortality)
{
    /// <summary>At age: the numbers that a fleet's rate and selectivity multiply to give its catch.</summary>
    public Term Exposed => Numbers * Mortality.Exposure;

    /// <summary>At age, this many years into the season.</summary>
    public Term NumbersAfter(double time) => time == 0 ? Numbers : Numbers * (-time * Mortality.TotalMortality).Exp();

    public Term Catch(int fleet, CatchMeasure measure) => Fishing[fleet] is { } rate
        ? rate * Exposed.Dot(Conditions.Selected(Season, fleet, measure))
        : Conditions.Tape.Constant(0);
}
