namespace Shoal.Dynamics;

/// <summary>Limits that leave a function smooth, so that a fit can come back from beyond them.</summary>
internal static class SoftLimits
{
    /// <summary>
    /// The value, or under the floor a positive number that falls towards 0: floor / (2 - x / floor).
    /// </summary>
    public static Term AtLeast(Term x, double floor) =>
        x.Map(Jet.Function(value => value.Value >= floor ? value : floor / (2 - value / floor)));

    /// <summary>What a fit pays for each element that <see cref="AtLeast"/> raises.</summary>
    public static Term Shortfall(Term x, double floor) => 0.01 * (floor - x).PositivePart().SumOfSquares();

    /// <summary>The value, which gives way to the ceiling along a steep logistic curve about a turning point.</summary>
    public static Term AtMost(Term x, double ceiling, double turn, double steepness = 30) => x.Map(Jet.Function(value =>
    {
        var over = (steepness * (value - turn)).Logistic();
        return value + over * (ceiling - value);
    }));
}
