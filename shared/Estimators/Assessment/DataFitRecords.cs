using Shoal.Dynamics.Sampling;

namespace Shoal.Estimators.Assessment;

/// <param name="Source">The fleet or survey, or "all".</param>
/// <param name="Value">The negative log-likelihood before its weight.</param>
public sealed record LikelihoodPart(LikelihoodKind Kind, string Source, double Value, double Weight);

/// <param name="Lengths">The population bins' midpoints.</param>
/// <param name="AtLength">Empty for a curve by age.</param>
public sealed record SelectivityCurve(string Source, double[] Lengths, double[] AtLength, double[] AtAge);

/// <param name="Rmse">Of the log residuals.</param>
/// <param name="RunsP">The chance of so few runs in the residuals' signs. NaN where there are too few to test.</param>
public sealed record IndexFit(
    string Survey, int[] Years, double[] Observed, double[] LogSe, double[] Expected, double Catchability, double Rmse,
    double RunsP);

/// <param name="RunsP">As for an index, on the residuals of mean length or age.</param>
public sealed record CompositionFit(
    string Source, LikelihoodKind Kind, double[] LowerEdges, double[] Centres, IReadOnlyList<SampleFit> Samples,
    double RunsP)
{
    /// <summary>Of the catch.</summary>
    public Partition Part { get; init; }

    /// <summary>These are conditional ages at length, with each year's lengths pooled.</summary>
    public bool IsAtLength { get; init; }

    /// <summary>Its bins are of weight.</summary>
    public bool IsOfWeights { get; init; }
}

/// <param name="SampleSize">As used in the likelihood.</param>
/// <param name="EffectiveSize">The sample size that the misfit implies.</param>
/// <param name="MeanSe">Of the mean of a sample of this size from the expected proportions.</param>
public sealed record SampleFit(
    int Year, double SampleSize, double EffectiveSize, double[] Observed, double[] Expected, double ObservedMean,
    double ExpectedMean, double MeanSe)
{
    /// <summary>Counted from 0.</summary>
    public int Season { get; init; }

    /// <summary>The males' part of each share. Empty where the fish were not sexed.</summary>
    public double[] ObservedMales { get; init; } = [];

    public double[] ExpectedMales { get; init; } = [];
}

/// <summary>A source's mean log SE or mean sample size, before and after tuning.</summary>
public sealed record TunedSource(LikelihoodKind Kind, string Source, double Before, double After)
{
    /// <summary>Among the model's data sets.</summary>
    public int Place { get; init; }

    /// <summary>The SD or sample size of each observation that is fitted.</summary>
    public double[] Spreads { get; init; } = [];
}
