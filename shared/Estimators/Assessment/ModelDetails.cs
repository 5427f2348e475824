using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Assessment;

/// <summary>A fitted model by sex, season, area and year, and its fits to the rarer kinds of data.</summary>
/// <param name="Lengths">The population bins' midpoints.</param>
public sealed record ModelDetails(int Sexes, int Seasons, int Areas, double[] Lengths)
{
    public IReadOnlyList<CurveThroughTime> Curves { get; init; } = [];

    public IReadOnlyList<PartSeries> Series { get; init; } = [];

    public IReadOnlyList<MeasurementFit> Measurements { get; init; } = [];

    public IReadOnlyList<AgeAtLengthFit> AgesAtLength { get; init; } = [];

    public IReadOnlyList<SizeAtAgeFit> SizesAtAge { get; init; } = [];

    /// <summary>With <see cref="CurveRecruits"/>, points on the first year's stock-recruit curve.</summary>
    public double[] CurveOutput { get; init; } = [];

    public double[] CurveRecruits { get; init; } = [];
}

/// <summary>Length and weight are those of the middle of the first season.</summary>
public enum CurveKind
{
    Selectivity,
    Retention,
    Length,
    Weight,
    NaturalMortality,
    SpawningOutput,
}

/// <param name="Source">The fleet or survey, or "all".</param>
/// <param name="Sex">0 for females and 1 for males. Null where it serves both.</param>
/// <param name="ByAge">Its values are at each age from 0. Otherwise they are at the population's lengths.</param>
/// <param name="FirstYears">The year from which each of its forms holds.</param>
public sealed record CurveThroughTime(
    CurveKind Kind, string Source, int? Sex, bool ByAge, int[] FirstYears, IReadOnlyList<double[]> Values);

public enum PartKind
{
    SpawningOutputByArea,
    DeadCatchBySeason,
    BiomassBySex,
    DeadDiscardsByFleet,
}

/// <param name="Values">For each year of the model.</param>
public sealed record PartSeries(PartKind Kind, string Part, double[] Values);

public enum MeasuredQuantity
{
    /// <summary>One whose errors are normal.</summary>
    Index,
    DiscardedWeight,
    DiscardedNumbers,
    DiscardedShare,
    MeanWeight,
    MeanLength,
    Recaptures,
}

/// <param name="Times">Years, with the share of each that passed before the season. For tags, seasons at liberty.</param>
/// <param name="Sds">Empty where the data have none.</param>
/// <param name="AreInLogs">The SDs are of logarithms.</param>
public sealed record MeasurementFit(
    string Source, MeasuredQuantity Quantity, double[] Times, double[] Observed, double[] Expected, double[] Sds, bool AreInLogs);

/// <summary>A source's conditional ages at length. Each array has an element for each sample's range of length.</summary>
public sealed record AgeAtLengthFit(
    string Source,
    int[] Years,
    IReadOnlyList<SexGrouping> Sexes,
    double[] Lengths,
    double[] SampleSizes,
    double[] ObservedMeans,
    double[] ExpectedMeans,
    double[] MeanErrors);

/// <summary>A source's mean length or weight at each age that is read, over all years.</summary>
public sealed record SizeAtAgeFit(
    string Source, bool IsWeight, int Sex, double[] Ages, double[] Observed, double[] Expected);
