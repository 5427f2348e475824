using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>An assessment's data and settings. The model runs from the first year of landings to the last.</summary>
/// <param name="Biology">As given. What is missing comes from the study's life history.</param>
/// <param name="WeightToCatchUnit">Turns the weight of one fish into that of a thousand in the catch unit: 1 for kg and
/// t.</param>
public sealed record AssessmentInput(
    int FirstYear, int LastYear, BiologyValues Biology, double WeightToCatchUnit, IReadOnlyList<Fleet> Fleets, IReadOnlyList<Survey> Surveys)
{
    public IReadOnlyList<CompositionSet> Compositions { get; init; } = [];

    public IReadOnlyList<AgeingError> AgeingErrors { get; init; } = [];

    /// <summary>Null leaves them to be sized from the growth curve and the data.</summary>
    public PopulationBins? PopulationBins { get; init; }

    /// <summary>1 is 1 January, and 7 is mid-year.</summary>
    public double SpawningMonth { get; init; } = 1;

    /// <summary>A fleet that needs a higher F than this to take its catch is taken to have met too few fish.</summary>
    public double MaxF { get; init; } = 4;

    public double? MaxSampleSize { get; init; }

    /// <summary>Null keeps every year's recruits on the stock-recruit curve.</summary>
    public RecruitmentDeviations? RecruitmentDeviations { get; init; }

    /// <summary>The biology to estimate. The rest is fixed.</summary>
    public IReadOnlyList<EstimatedValue> Estimated { get; init; } = [];

    public double TargetSpr { get; init; } = 0.5;

    public SampleSizeTuning SampleSizeTuning { get; init; }

    public bool TuneIndexErrors { get; init; }

    public DiagnosticSettings Diagnostics { get; init; } = new();
}

/// <summary>The values are the lower edges of the first and last bins.</summary>
public sealed record PopulationBins(double From, double To, double Width);

/// <param name="Weight">On the deviations' part of the likelihood.</param>
/// <param name="BiasAdjustment">The share of sigma^2 / 2 taken from log recruitment in these years.</param>
public sealed record RecruitmentDeviations(int From, int To, double Weight, double BiasAdjustment);

/// <summary>It starts from its value in the biology. A null bound takes a wide default.</summary>
public sealed record EstimatedValue(
    BiologyField Value, double? Lower = null, double? Upper = null, Prior? Prior = null);

/// <summary>Normal with this mean and SD, or lognormal with this median and SD of the logarithm.</summary>
public sealed record Prior(double Centre, double Spread, bool Lognormal);

public enum SampleSizeTuning
{
    None,

    /// <summary>Effective sample sizes regressed on the given ones (Alonzo et al. 2004, section 6.2).</summary>
    Regression,

    /// <summary>By the misfit of mean length or age (Francis 2011, method TA1.8).</summary>
    Francis,
}

public sealed record DiagnosticSettings
{
    public int JitterRuns { get; init; }

    public double JitterSpread { get; init; } = 0.1;

    public int Peels { get; init; }

    public IReadOnlyList<ProfileSettings> Profiles { get; init; } = [];

    /// <summary>Each source of data is refitted with its weight multiplied by each of these.</summary>
    public double[] DataWeights { get; init; } = [];

    public IReadOnlyList<LifeHistorySet> LifeHistories { get; init; } = [];
}

public sealed record ProfileSettings(BiologyField Value, double[] Values);

/// <param name="Biology">Only what differs from the study's.</param>
public sealed record LifeHistorySet(string Name, BiologyValues Biology);
