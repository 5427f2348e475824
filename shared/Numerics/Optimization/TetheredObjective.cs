namespace Shoal.Numerics.Optimization;

/// <summary>A function plus half a stiffness times the squared distance from an anchor.</summary>
public sealed class TetheredObjective(ISmoothObjective function, double[] anchor, double stiffness) : ISmoothObjective
{
    public double Stiffness => stiffness;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var value = function.Evaluate(x, gradient);
        for (var i = 0; i < anchor.Length; i++)
        {
            var stretch = x[i] - anchor[i];
            value += stiffness * stretch * stretch / 2;
            gradient[i] += stiffness * stretch;
        }

        return value;
    }

    public double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation) =>
        Stiffened(function.Hessian(x, cancellation));

    /// <summary>This function's Hessian, from the other's.</summary>
    public double[] Stiffened(double[] hessian) =>
        [.. hessian.Select((entry, i) => i % (anchor.Length + 1) == 0 ? entry + stiffness : entry)];
}
