namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>A year's fishing. Selectivity at length L is logistic((L - L50) / Scale).</summary>
public readonly record struct Fishing(double FOverM, double L50, double Scale);

/// <summary>
/// Lifetime egg production, fished over unfished. The sexes are NaN for a species that keeps its sex.
/// </summary>
public readonly record struct SpawningRatios(double Mature, double Female, double Male);

/// <summary>
/// The catch in each of a model's bins, to any scale, and its derivatives by F/M, L50 and the log of the scale.
/// </summary>
public sealed class PredictedCatch(int bins)
{
    public double[] Catch { get; } = new double[bins];

    public double[] ByF { get; } = new double[bins];

    public double[] ByL50 { get; } = new double[bins];

    public double[] ByLogScale { get; } = new double[bins];
}
