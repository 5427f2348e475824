using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Stock;

/// <summary>The rates of the fleets that fish one area in one season.</summary>
/// <param name="Rates">One for each of the fleets, or null where there is none.</param>
public sealed record FleetRates(int[] Fleets, Term? Rates, Term? Penalty = null)
{
    public static FleetRates None { get; } = new([], null);

    public static FleetRates Of(IEnumerable<(int Fleet, Term Rate)> rates)
    {
        var all = rates.ToList();
        int[] fleets = [.. all.Select(each => each.Fleet)];
        return all.Count == 0 ? None : new(fleets, all.Select(each => each.Rate).Joined());
    }

    public Term? this[int fleet] => Array.IndexOf(Fleets, fleet) is >= 0 and var place ? Rates!.Value[place] : null;

    public FleetRates With(FleetRates others) =>
        Rates is not { } rates ? others
        : others.Rates is not { } otherRates ? this
        : new([.. Fleets, .. others.Fleets], Term.Join(rates, otherRates), Penalty ?? others.Penalty);

    /// <summary>At age.</summary>
    public Term? Mortality(YearRates year, int season) => Rates?.Through(year.Killed(season, Fleets));
}

/// <summary>What happened in one area in one season.</summary>
/// <param name="Numbers">At age, at the start and with the season's recruits.</param>
public record FishedArea(Term Numbers, FleetRates Fishing, SeasonMortality Mortality)
{
    /// <summary>At age: the numbers that a fleet's rate and selectivity multiply to give its catch.</summary>
    public Term Exposed => Numbers * Mortality.Exposure;

    /// <summary>By the age that they had in the season.</summary>
    public Term Survivors => Numbers * Mortality.Survival;

    /// <summary>At age, this many years into the season.</summary>
    public Term NumbersAfter(double time) => time == 0 ? Numbers : Numbers * (-time * Mortality.TotalMortality).Exp();

    /// <summary>At age, in all areas, at the time of spawning.</summary>
    internal static Term Spawners(IReadOnlyList<FishedArea[]> seasons, Calendar calendar) =>
        seasons[calendar.Spawning.Season].Select(area => area.NumbersAfter(calendar.Spawning.Delay)).Total();
}

/// <summary>The same, with the conditions that tell what each fleet caught.</summary>
public sealed record AreaSeason(
    YearConditions Conditions, int Season, Term Numbers, FleetRates Fishing, SeasonMortality Mortality)
    : FishedArea(Numbers, Fishing, Mortality)
{
    public Term Catch(int fleet, CatchMeasure measure) => Fishing[fleet] is { } rate
        ? rate * Exposed.Dot(Conditions.Selected(Season, fleet, measure))
        : Conditions.Tape.Constant(0);

    internal static AreaSeason[][] All(YearConditions conditions, FishedArea[][] seasons)
    {
        AreaSeason In(int season, FishedArea area) =>
            new(conditions, season, area.Numbers, area.Fishing, area.Mortality);

        return [.. seasons.Select((areas, season) => areas.Select(area => In(season, area)).ToArray())];
    }
}
