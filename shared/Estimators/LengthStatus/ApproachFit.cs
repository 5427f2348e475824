using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus;

/// <param name="Minima">For each likelihood, best first. A later fit to like data can start from them.</param>
/// <param name="IdentifiableParameters">Zero where standard errors were skipped.</param>
public sealed record ApproachFit(string Approach, Minimum[][] Minima, int IdentifiableParameters, IReadOnlyList<YearFit> Years);

/// <param name="Correlation">Of F with the selectivity's L50, from the Hessian. NaN where standard errors were skipped.</param>
/// <param name="InformativeBins">Those in which at least half a fish is expected.</param>
public sealed record YearFit(
    YearStatus Status, Fishing Fishing, bool Converged, double Correlation, double StandardErrorOfF, int InformativeBins);

/// <param name="Objective">What was minimised: the KL divergence, times its penalty in LB-SPR.</param>
/// <param name="Expected">Fish in each of the table's bins.</param>
/// <param name="Quantities">By their names in estimates.csv.</param>
public sealed record YearStatus(int Year, double Kl, double Objective, double[] Expected, IReadOnlyDictionary<string, Bounded> Quantities);

/// <summary>A value with its bootstrap standard error and 95% interval, where there was a bootstrap.</summary>
public sealed record Bounded(double Value, double? StandardError = null, double? Lower = null, double? Upper = null);
