using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Stock;

/// <summary>What becomes of fish in a season, but for fishing. Each term is at age.</summary>
/// <param name="Moves">By the area left and the area reached: the share that goes. Null where no fish moves.</param>
/// <param name="SexChange">The chance at each age. Null where no fish changes sex.</param>
public sealed record SeasonRates(Term NaturalMortality, Term[][]? Moves, Term? SexChange);

/// <summary>All that the seasonal step needs of a year, whether it came from parameters or as numbers at age.</summary>
public abstract class YearRates(Calendar calendar, StockStructure structure, FishingMethod fishing)
{
    public Calendar Calendar => calendar;

    public StockStructure Structure => structure;

    public FishingMethod Fishing => fishing;

    /// <summary>Where fish change sex, it is the females that do.</summary>
    public abstract bool IsFemaleFirst { get; }

    public abstract IReadOnlyList<SeasonRates> Seasons { get; }

    /// <summary>What a fish of each morph and age adds to the spawning output.</summary>
    public abstract Term Fecundity { get; }

    /// <summary>By area, and for each morph.</summary>
    public abstract IReadOnlyList<Term> RecruitShares { get; }

    public Tape Tape => Fecundity.Tape;

    /// <summary>A row at age for each of these fleets: its selectivity for fish that die.</summary>
    public abstract Term Killed(int season, IEnumerable<int> rows);

    /// <param name="numbers">Null in an equilibrium, which holds for any numbers.</param>
    internal SeasonMortality Mortality(int season, FleetRates rates, Term? numbers) => fishing.Apply(
        Seasons[season].NaturalMortality, rates.Mortality(this, season), calendar.SeasonLengths[season], numbers);
}
