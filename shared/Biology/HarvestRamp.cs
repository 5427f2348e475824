namespace Shoal.Biology;

/// <summary>
/// A control rule's cut, for a depletion d: biomass over unfished biomass. It is 0 up to the lower point and 1 from the
/// upper.
/// </summary>
public static class HarvestRamp
{
    /// <summary>(d - lower) / (upper - lower).</summary>
    public static double OnF(double depletion, double upper, double lower) =>
        Math.Clamp((depletion - lower) / (upper - lower), 0, 1);

    /// <summary>(upper / d)(d - lower) / (upper - lower): the catch itself then falls in a straight line.</summary>
    public static double OnCatch(double depletion, double upper, double lower) =>
        depletion <= lower ? 0 : depletion >= upper ? 1 : upper / depletion * OnF(depletion, upper, lower);
}
