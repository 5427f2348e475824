using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics;

/// <summary>Everything that decides a stock's course through time. It holds no observation but the catch.</summary>
public sealed record StockSpecification
{
    public required Parameter[] Parameters { get; init; }

    public required Calendar Calendar { get; init; }

    public required StockStructure Structure { get; init; }

    /// <summary>By sex, and then by growth pattern.</summary>
    public required SexBiology[][] Biology { get; init; }

    public required GrowthRules GrowthRules { get; init; }

    /// <summary>By growth pattern.</summary>
    public required Reproduction[] Reproduction { get; init; }

    public required Recruitment Recruitment { get; init; }

    public required Fleet[] Fleets { get; init; }

    public required FishingMethod Fishing { get; init; }

    public required SummaryRules Summary { get; init; }

    public Life.SexChange? SexChange { get; init; }

    public Movement? Movement { get; init; }

    /// <summary>Measured weights and fecundity, which take the place of those from growth.</summary>
    public EmpiricalWeights? EmpiricalWeights { get; init; }

    public BenchmarkRules? Benchmarks { get; init; }

    public ForecastRules? Forecast { get; init; }

    public Continuation? Continuation { get; init; }

    /// <summary>Every landing's amount, fleet by fleet.</summary>
    public double[] LandedAmounts() => [.. Fleets.SelectMany(fleet => fleet.Landings).Select(each => each.Amount)];

    public SexBiology BiologyOf(Morph morph) => Biology[morph.Sex][morph.Pattern];
}

/// <summary>The years after one keep its biology, selectivity and catchability.</summary>
/// <param name="Limit">A size limit that holds in those years.</param>
public sealed record Continuation(int LastYear, SizeRule? Limit);

/// <summary>The life history of one sex of one growth pattern.</summary>
public sealed record SexBiology(
    NaturalMortality Mortality, GrowthCurve Growth, LengthSpread Spread, WeightCurve Weight);

/// <summary>What a year's "F" means.</summary>
public enum FishingMeasure
{
    /// <summary>Dead catch over summary biomass.</summary>
    BiomassShare,
    NumbersShare,

    /// <summary>The sum of the fleets' apical rates.</summary>
    SumOfRates,

    /// <summary>Z - M over a range of ages, weighted by their numbers.</summary>
    WeightedMean,
    Mean,
}

/// <param name="FirstAge">The youngest age in the summary biomass.</param>
public sealed record SummaryRules(int FirstAge, FishingMeasure Measure, int FirstFishedAge, int LastFishedAge);
