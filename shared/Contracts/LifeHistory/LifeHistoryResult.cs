using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Contracts.LifeHistory;

/// <param name="SexChange">Null for a species that keeps its sex.</param>
/// <param name="Supplied">For the pooled fish, under the group `all`, and for each site.</param>
public sealed record LifeHistoryResult(SexChangeDirection? SexChange, IReadOnlyList<SuppliedBiology> Supplied)
{
    public LifeHistorySettings Settings { get; init; } = new();

    /// <summary>The pooled fish first, then zones, then sites, each followed by its sexes where they were asked for.</summary>
    public IReadOnlyList<GroupResult> Groups { get; init; } = [];

    public IReadOnlyList<GrowthComparison> GrowthComparisons { get; init; } = [];

    public IReadOnlyList<SiteDifference> SiteDifferences { get; init; } = [];

    public IReadOnlyList<LengthConversion> Conversions { get; init; } = [];

    public IReadOnlyList<SuspectRecord> Suspects { get; init; } = [];
}

public enum GroupKind
{
    Pooled,
    Zone,
    Site,
}

/// <param name="Sex">Unknown where the group holds both sexes.</param>
/// <param name="Place">The site, the zone or `all`: the name without the sex.</param>
public sealed record GroupResult(string Name, string Place, GroupKind Kind, FishSex Sex, int Fish)
{
    public LengthHistogram? Lengths { get; init; }

    public GrowthResult? Growth { get; init; }

    public OgiveResult? MaturityByLength { get; init; }

    public OgiveResult? MaturityByAge { get; init; }

    public OgiveResult? SexChangeByLength { get; init; }

    public OgiveResult? SexChangeByAge { get; init; }

    public CatchCurveResult? CatchCurve { get; init; }

    public WeightResult? Weight { get; init; }

    public IReadOnlyList<EmpiricalMortality> NaturalMortality { get; init; } = [];

    /// <summary>The quantities that no other analysis may use.</summary>
    public IReadOnlyList<string> Unusable { get; init; } = [];
}

public enum SexualClass
{
    Immature,
    Female,
    Transitional,
    Male,
    Unknown,
}

/// <summary>Bin i holds lengths from From + i Width up to the next edge. Every group of a study has the same bins.</summary>
public sealed record LengthHistogram(double From, double Width, IReadOnlyList<ClassCounts> Classes);

public sealed record ClassCounts(SexualClass Class, int Fish, double MeanLength, int[] Counts);

/// <summary>The share of fish that are mature, or have changed sex: logistic(Slope (x - Midpoint)).</summary>
/// <param name="Reached">The fish that are mature, or have changed sex.</param>
public sealed record OgiveResult(
    int Fish, int Reached, Fitted Midpoint, Fitted Slope, Fitted At95, double Deviance, IReadOnlyList<ObservedShare> Observed);

public sealed record ObservedShare(double At, int Fish, double Share);

/// <param name="Counts">Fish at each whole age from 0.</param>
/// <param name="Z">By the study's method.</param>
public sealed record CatchCurveResult(int[] Counts, int FirstAge, int LastAge, Fitted Z, IReadOnlyList<CatchCurveLine> Methods);

/// <summary>W = A L^B, the median weight at a length.</summary>
/// <param name="Sigma">The standard deviation of ln W about the line. The mean weight is exp(Sigma^2 / 2) times the median.</param>
public sealed record WeightResult(int Fish, Fitted A, Fitted B, double Sigma, double RSquared, Scatter Points);

public sealed record EmpiricalMortality(MortalityRule Rule, double Value);

/// <summary>To = Intercept + Slope From, between two length types.</summary>
public sealed record LengthConversion(string From, string To, int Fish, Fitted Intercept, Fitted Slope, double RSquared);

/// <param name="Group">The fish's site, or `all`.</param>
public sealed record SuspectRecord(int Row, string Group, string Reason);
