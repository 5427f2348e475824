namespace Shoal.Estimators.LifeHistory;

public enum GrowthModel
{
    VonBertalanffy,
    Gompertz,
    Logistic,
}

public sealed record GrowthParameters(Fitted Linf, Fitted K, Fitted T0);

/// <summary>Mean length at one age against mean length a year before.</summary>
/// <param name="Linf">NaN where the line never meets the diagonal.</param>
/// <param name="KAtLargestFish">K where Linf is held at the largest fish's length.</param>
public sealed record FordResult(double Linf, double K, double LargestFish, double KAtLargestFish, Scatter Points);

/// <summary>The outline of the joint 95% region of Linf and K.</summary>
/// <param name="Open">The region has no upper limit on Linf, or none on K, and the outline is cut short.</param>
public sealed record ConfidenceRegion(double[] Linf, double[] K, bool Open);

/// <summary>Likelihood-ratio tests of whether groups share growth parameters.</summary>
/// <param name="Among">sites, zones, or sexes.</param>
/// <param name="Within">The place whose groups are compared.</param>
/// <param name="Rss">With a curve for each group.</param>
public sealed record GrowthComparison(
    string Among, string Within, IReadOnlyList<string> Groups, double Rss, IReadOnlyList<GrowthTest> Tests);

/// <param name="Common">linf, k, t0 or all.</param>
/// <param name="Curves">Each group's curve under the hypothesis. Empty where one of them has no finite Linf.</param>
public sealed record GrowthTest(
    string Common, double Rss, double ChiSquare, int Df, double P, IReadOnlyList<GrowthParameters> Curves);

/// <summary>Fish to draw: all of a small group, and an even selection of a large one.</summary>
public sealed record Scatter(float[] X, float[] Y);
