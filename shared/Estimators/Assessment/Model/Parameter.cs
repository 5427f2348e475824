namespace Shoal.Estimators.Assessment.Model;

/// <summary>An estimated value. Its start and bounds are on its natural scale.</summary>
/// <param name="Unit">The search works on the value over this, or on its logarithm where this is null.</param>
internal sealed record Parameter(
    ParameterKind Kind, QuantityKey Key, double Start, double Lower, double Upper, double? Unit = null)
{
    public double SearchStart => ToSearch(Math.Clamp(Start, Lower, Upper));

    public double ToSearch(double value) => Unit is { } unit ? value / unit : Math.Log(value);

    public double FromSearch(double x) => Unit is { } unit ? x * unit : Math.Exp(x);
}
