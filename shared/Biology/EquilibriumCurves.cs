namespace Shoal.Biology;

/// <summary>
/// The stock at equilibrium under the last year's mix of fleets, for rising F. Yield and depletion allow for the
/// stock-recruit curve.
/// </summary>
/// <param name="F">The highest total fishing mortality at any age.</param>
/// <param name="Depletion">Spawning output over its unfished value.</param>
public sealed record EquilibriumCurves(
    double[] F, double[] Exploitation, double[] SprFemale, double[] SprMale, double[] SprMature, double[] Yield,
    double[] Depletion);
