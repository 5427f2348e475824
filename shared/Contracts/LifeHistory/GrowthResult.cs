using Shoal.Biology;

namespace Shoal.Contracts.LifeHistory;

public enum GrowthModel
{
    VonBertalanffy,
    Gompertz,
    Logistic,
}

/// <param name="Curves">The von Bertalanffy curve first, then the alternatives.</param>
/// <param name="Cv">Of length about the von Bertalanffy curve.</param>
/// <param name="Schnute">The von Bertalanffy curve's lengths at the youngest and oldest ages.</param>
/// <param name="Points">Age and length.</param>
public sealed record GrowthResult(
    int Fish, IReadOnlyList<GrowthCurve> Curves, Fitted Cv, GrowthAnchors? Schnute, FordResult? Ford, ConfidenceRegion? Region, Scatter Points);

/// <param name="T0">The age at the inflection, in the Gompertz and logistic curves.</param>
/// <param name="Line">The curve over the ages in the sample. Where there is no finite Linf, the limit that the fit tends to.</param>
public sealed record GrowthCurve(GrowthModel Model, Fitted Linf, Fitted K, Fitted T0, double CorrelationLinfK, double Rss, double Aic, Scatter Line);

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
public sealed record GrowthComparison(string Among, string Within, IReadOnlyList<string> Groups, double Rss, IReadOnlyList<GrowthTest> Tests);

/// <param name="Common">linf, k, t0 or all.</param>
/// <param name="Curves">Each group's curve under the hypothesis. Empty where one of them has no finite Linf.</param>
public sealed record GrowthTest(string Common, double Rss, double ChiSquare, int Df, double P, IReadOnlyList<GrowthParameters> Curves);

public sealed record GrowthParameters(Fitted Linf, Fitted K, Fitted T0);
