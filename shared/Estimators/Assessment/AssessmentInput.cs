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

    /// <summary>Fish past the plus age go on growing, and so are followed by age until they have all but stopped.</summary>
    public bool PlusGroupGrows { get; init; }

    /// <summary>The last age that is followed. Null leaves it to be found from the biology.</summary>
    public int? OldestAge { get; init; }

    /// <summary>How the males' M, growth and weight differ from the females'. Null for a model of one sex.</summary>
    public BiologyValues? Males { get; init; }

    /// <summary>The CV of length at the second age of growth. Null where one CV serves all ages.</summary>
    public double? OldGrowthCv { get; init; }

    /// <summary>Null where spawning output is the mature biomass.</summary>
    public FecunditySettings? Fecundity { get; init; }

    public IReadOnlyList<ParameterSettings> Parameters { get; init; } = [];

    /// <summary>Where it is set, only the years, the deviations' years, the tuning and the diagnostics count too.</summary>
    public ImportedModel? Imported { get; init; }

    public BiologyValues? MaleBiology() => Males?.Over(Biology);

    public TuningRules Tuning() => new(SampleSizeTuning, TuneIndexErrors, MaxSampleSize);

    /// <summary>All that the study says of single parameters. Where two speak of one, the later holds.</summary>
    public IEnumerable<ParameterSettings> ParameterSettings() => Estimated
        .Select(each => new ParameterSettings(QuantityKey.WholeStock, AssessmentQuantities.Of(each.Value))
        {
            IsEstimated = true,
            Lower = each.Lower,
            Upper = each.Upper,
            Prior = each.Prior,
        })
        .Concat(Parameters);
}

/// <summary>Eggs are A L^B, or else W (A + B W), in the study's units of length and weight.</summary>
public sealed record FecunditySettings(bool IsByLength, double A, double B);

/// <summary>What differs from the default for one parameter, under its group and name in the estimates.</summary>
public sealed record ParameterSettings(string Group, string Name)
{
    public double? Value { get; init; }

    public bool? IsEstimated { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public Prior? Prior { get; init; }

    /// <summary>From each of these years on, it has another value, which is estimated.</summary>
    public int[] Blocks { get; init; } = [];
}

/// <summary>The values are the lower edges of the first and last bins.</summary>
public sealed record PopulationBins(double From, double To, double Width);

/// <param name="Weight">On the deviations' part of the likelihood.</param>
/// <param name="BiasAdjustment">The share of sigma^2 / 2 taken from log recruitment in these years.</param>
public sealed record RecruitmentDeviations(int From, int To, double Weight, double BiasAdjustment)
{
    /// <summary>Null adjusts every year in full.</summary>
    public BiasRamp? Ramp { get; init; }

    public double BiasAdjustmentIn(int year) => BiasAdjustment * (Ramp?.ShareIn(year) ?? 1);
}

/// <summary>Methot and Taylor's (2011) ramp: up from nothing, level between two years, and down to nothing.</summary>
public sealed record BiasRamp(double Rises, double Full, double Falls, double Ends)
{
    public double ShareIn(int year) =>
        year < Full ? Math.Max(0, (year - Rises) / (Full - Rises))
        : year > Falls ? Math.Max(0, (Ends - year) / (Ends - Falls))
        : 1;
}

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

/// <param name="Value">Null where the parameter is named instead.</param>
public sealed record ProfileSettings(BiologyField? Value, double[] Values)
{
    /// <summary>Its name in the model.</summary>
    public string? Parameter { get; init; }
}

/// <param name="Biology">Only what differs from the study's.</param>
public sealed record LifeHistorySet(string Name, BiologyValues Biology);
