using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Assessment;

/// <param name="Catch">For each year of the model: in the catch unit, or in thousands of fish.</param>
/// <param name="InitialCatch">The steady yearly catch before the first year, in the same unit.</param>
public sealed record Fleet(
    string Name, double[] Catch, SelectivitySettings Selectivity, bool InNumbers = false, double InitialCatch = 0)
{
    /// <summary>Null where every fish that is caught is landed.</summary>
    public RetentionSettings? Retention { get; init; }

    /// <summary>Alive or dead, in the unit of its catch.</summary>
    public IReadOnlyList<IndexPoint> Discards { get; init; } = [];
}

/// <summary>Which fish are kept, by a logistic curve of length. A value that is null is estimated.</summary>
/// <param name="Width">From 50% to 95%.</param>
/// <param name="DiscardMortality">The share of released fish that die.</param>
public sealed record RetentionSettings(double? L50, double? Width, double DiscardMortality);

public enum SurveyMeasure
{
    Numbers,
    Biomass,
    SpawningOutput,
    Recruits,
}

/// <param name="Selectivity">Null for spawning output and recruits.</param>
/// <param name="Index">In the order of the years. Empty where the survey has only compositions.</param>
public sealed record Survey(
    string Name, SurveyMeasure Measure, SelectivitySettings? Selectivity, IReadOnlyList<IndexPoint> Index)
{
    /// <summary>1 is 1 January, and 7 is mid-year.</summary>
    public double Month { get; init; } = 7;

    /// <summary>On the index's part of the likelihood.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>Where the study's abundance_index supplies the index: its name there.</summary>
    public string? StandardisedAs { get; init; }
}

public sealed record IndexPoint(int Year, double Value, double LogSe);

public enum SelectivityShape
{
    Logistic,
    Dome,
    DoubleLogistic,
    DoubleNormal,
}

/// <summary>A fleet's or survey's selectivity. A value that is null is estimated.</summary>
public sealed record SelectivitySettings(SelectivityShape Shape = SelectivityShape.Logistic, bool ByAge = false)
{
    /// <summary>The fleet or survey whose curve is used instead. That one has a curve of its own.</summary>
    public string? Follows { get; init; }

    /// <summary>The length or age of 50% selection on a logistic curve, or of a dome's peak.</summary>
    public double? Position { get; init; }

    /// <summary>From 50% to 95% selection on a logistic curve, or the SD of a dome's rising side.</summary>
    /// <remarks>A double normal's two widths are the logarithms of twice a variance.</remarks>
    public double? Width { get; init; }

    /// <summary>The SD of a dome's falling side, or from 50% down to 5% on a double logistic.</summary>
    public double? FallingWidth { get; init; }

    /// <summary>Where a double logistic falls to 50%, or the log odds of how far a double normal's top reaches.</summary>
    public double? FallingPosition { get; init; }

    /// <summary>The log odds of a double normal's selectivity in its first bin. Null leaves that end free.</summary>
    public double? FirstLogit { get; init; }

    public double? LastLogit { get; init; }
}

/// <summary>
/// One fleet's or survey's lengths or ages. The first bin also holds all smaller fish, and the last all larger.
/// </summary>
/// <param name="Kind">Lengths or ages.</param>
/// <param name="Weight">On this set's part of the likelihood.</param>
public sealed record CompositionSet(
    string Source, LikelihoodKind Kind, double[] LowerEdges, IReadOnlyList<Composition> Samples, double Weight = 1)
{
    /// <summary>How much its samples count for is estimated, by the Dirichlet-multinomial.</summary>
    public bool IsDirichlet { get; init; }
}

/// <param name="Proportions">They sum to 1.</param>
/// <param name="AgeingError">The name of one, or null where ages are read without error.</param>
public sealed record Composition(int Year, double SampleSize, double[] Proportions, string? AgeingError = null)
{
    /// <summary>Pooled, or of one sex.</summary>
    public SexGrouping Sexes { get; init; }

    /// <summary>Of a fleet's catch. Null for what it lands.</summary>
    public Partition? Part { get; init; }

    /// <summary>For ages at length: the fish were of these lengths.</summary>
    public LengthRange? Lengths { get; init; }
}

/// <param name="To">It is not included.</param>
public sealed record LengthRange(double From, double To);

/// <summary>For each true age from 0 to the plus group, a reading is a normal draw rounded to a whole age.</summary>
public sealed record AgeingError(string Name, double[] MeanReading, double[] Sd);
