namespace Shoal.Estimators.Assessment;

/// <param name="Catch">For each year of the model: in the catch unit, or in thousands of fish.</param>
/// <param name="InitialCatch">The steady yearly catch before the first year, in the same unit.</param>
public sealed record Fleet(
    string Name, double[] Catch, SelectivitySettings Selectivity, bool InNumbers = false, double InitialCatch = 0);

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
}

/// <summary>A fleet's or survey's selectivity. A value that is null is estimated.</summary>
public sealed record SelectivitySettings(SelectivityShape Shape = SelectivityShape.Logistic, bool ByAge = false)
{
    /// <summary>The fleet or survey whose curve is used instead. That one has a curve of its own.</summary>
    public string? Follows { get; init; }

    /// <summary>The length or age of 50% selection on a logistic curve, or of a dome's peak.</summary>
    public double? Position { get; init; }

    /// <summary>From 50% to 95% selection on a logistic curve, or the SD of a dome's rising side.</summary>
    public double? Width { get; init; }

    /// <summary>The SD of a dome's falling side.</summary>
    public double? FallingWidth { get; init; }
}

/// <summary>
/// One fleet's or survey's lengths or ages. The first bin also holds all smaller fish, and the last all larger.
/// </summary>
/// <param name="Kind">Lengths or ages.</param>
/// <param name="Weight">On this set's part of the likelihood.</param>
public sealed record CompositionSet(
    string Source, LikelihoodKind Kind, double[] LowerEdges, IReadOnlyList<Composition> Samples, double Weight = 1);

/// <param name="Proportions">They sum to 1.</param>
/// <param name="AgeingError">The name of one, or null where ages are read without error.</param>
public sealed record Composition(int Year, double SampleSize, double[] Proportions, string? AgeingError = null);

/// <summary>For each true age from 0 to the plus group, a reading is a normal draw rounded to a whole age.</summary>
public sealed record AgeingError(string Name, double[] MeanReading, double[] Sd);
