namespace Shoal.Numerics.Differentiation;

/// <summary>
/// A number with its first and second derivatives by one variable. A <see cref="SmoothFunction"/> that is written with
/// jets needs no derivative worked out by hand.
/// </summary>
public readonly record struct Jet(double Value, double Slope, double Curvature)
{
    public static implicit operator Jet(double constant) => new(constant, 0, 0);

    public static Jet operator +(Jet left, Jet right) =>
        new(left.Value + right.Value, left.Slope + right.Slope, left.Curvature + right.Curvature);

    public static Jet operator -(Jet jet) => new(-jet.Value, -jet.Slope, -jet.Curvature);

    public static Jet operator -(Jet left, Jet right) => left + -right;

    public static Jet operator *(Jet left, Jet right) => new(
        left.Value * right.Value,
        left.Slope * right.Value + left.Value * right.Slope,
        left.Curvature * right.Value + 2 * left.Slope * right.Slope + left.Value * right.Curvature);

    public static Jet operator /(Jet left, Jet right)
    {
        var inverse = 1 / right.Value;
        return left * right.Then(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public static SmoothFunction Function(Func<Jet, Jet> function) => x =>
    {
        var result = function(new(x, 1, 0));
        return (result.Value, result.Slope, result.Curvature);
    };

    public Jet Abs() => Value < 0 ? -this : this;

    public Jet Exp()
    {
        var value = Math.Exp(Value);
        return Then(value, value, value);
    }

    public Jet Log() => Then(Math.Log(Value), 1 / Value, -1 / (Value * Value));

    /// <summary>1 / (1 + e^-x), which stops short of the tiny numbers that processors are slow with.</summary>
    public Jet Logistic()
    {
        var share = 1 / (1 + Math.Exp(Math.Min(-Value, 60)));
        var slope = share * (1 - share);
        return Then(share, slope, slope * (1 - 2 * share));
    }

    /// <summary>The chain rule, given an outer function's value and derivatives at this value.</summary>
    private Jet Then(double value, double slope, double curvature) =>
        new(value, slope * Slope, curvature * Slope * Slope + slope * Curvature);
}
