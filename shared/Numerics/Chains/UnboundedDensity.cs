using Shoal.Numerics.Optimization;

namespace Shoal.Numerics.Chains;

/// <summary>
/// A negative log density within bounds, as a function of numbers that have none: the log odds of a place between two
/// bounds, or the logarithm of the distance from one. It includes the Jacobian, so the distribution is the same.
/// </summary>
public sealed class UnboundedDensity(ISmoothObjective density, double[] lower, double[] upper) : ISmoothObjective
{
    private readonly double[] _x = new double[lower.Length];
    private readonly Stretch[] _stretches = new Stretch[lower.Length];

    public double[] ToBounded(double[] free) => [.. free.Select((u, i) => StretchAt(u, i).Value)];

    /// <summary>A value on a bound is moved just inside it.</summary>
    public double[] FromBounded(double[] bounded) => [.. bounded.Select((x, i) =>
    {
        const double Margin = 1e-4;
        var (above, below) = (Math.Max(x - lower[i], Margin), Math.Max(upper[i] - x, Margin));
        return (double.IsFinite(lower[i]), double.IsFinite(upper[i])) switch
        {
            (true, true) => Math.Log(above / below),
            (true, false) => Math.Log(above),
            (false, true) => -Math.Log(below),
            _ => x,
        };
    })];

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var logJacobian = MoveTo(x);
        var value = density.Evaluate(_x, gradient);
        for (var i = 0; i < _x.Length; i++)
        {
            gradient[i] = gradient[i] * _stretches[i].Slope - _stretches[i].Bend;
        }

        return value - logJacobian;
    }

    public double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        MoveTo(x);
        var (size, gradient) = (_x.Length, new double[_x.Length]);
        density.Evaluate(_x, gradient);
        var hessian = density.Hessian(_x, cancellation);
        foreach (var (row, stretch) in _stretches.Index())
        {
            for (var column = 0; column < size; column++)
            {
                hessian[row * size + column] *= stretch.Slope * _stretches[column].Slope;
            }

            hessian[row * size + row] += gradient[row] * stretch.Slope * stretch.Bend - stretch.BendSlope;
        }

        return hessian;
    }

    /// <returns>The logarithm of the Jacobian.</returns>
    private double MoveTo(ReadOnlySpan<double> free)
    {
        var logJacobian = 0.0;
        for (var i = 0; i < _x.Length; i++)
        {
            _stretches[i] = StretchAt(free[i], i);
            _x[i] = _stretches[i].Value;
            logJacobian += Math.Log(_stretches[i].Slope);
        }

        return logJacobian;
    }

    private Stretch StretchAt(double u, int i)
    {
        if (!double.IsFinite(upper[i] - lower[i]))
        {
            return double.IsFinite(lower[i]) ? new(lower[i] + Math.Exp(u), Math.Exp(u), 1, 0)
                : double.IsFinite(upper[i]) ? new(upper[i] - Math.Exp(-u), Math.Exp(-u), -1, 0)
                : new(u, 1, 0, 0);
        }

        var (share, rest, range) = (1 / (1 + Math.Exp(-u)), 1 / (1 + Math.Exp(u)), upper[i] - lower[i]);
        return new(lower[i] + range * share, range * share * rest, rest - share, -2 * share * rest);
    }

    /// <param name="Bend">The derivative of the slope's logarithm.</param>
    private readonly record struct Stretch(double Value, double Slope, double Bend, double BendSlope);
}
