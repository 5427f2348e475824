using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Contracts.LifeHistory;

/// <param name="Curves">The von Bertalanffy curve first, then the alternatives.</param>
/// <param name="Cv">Of length about the von Bertalanffy curve.</param>
/// <param name="Schnute">The von Bertalanffy curve's lengths at the youngest and oldest ages.</param>
/// <param name="Points">Age and length.</param>
public sealed record GrowthResult(
    int Fish, IReadOnlyList<GrowthCurve> Curves, Fitted Cv, GrowthAnchors? Schnute, FordResult? Ford, ConfidenceRegion? Region, Scatter Points);

/// <param name="T0">The age at the inflection, in the Gompertz and logistic curves.</param>
/// <param name="Line">The curve over the ages in the sample. Where there is no finite Linf, the limit that the fit tends to.</param>
public sealed record GrowthCurve(GrowthModel Model, Fitted Linf, Fitted K, Fitted T0, double CorrelationLinfK, double Rss, double Aic, Scatter Line);
