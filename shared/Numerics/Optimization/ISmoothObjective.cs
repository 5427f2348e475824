using Shoal.Numerics.Differentiation;

namespace Shoal.Numerics.Optimization;

/// <summary>A function to minimise, with its first and second derivatives.</summary>
public interface ISmoothObjective
{
    double Evaluate(ReadOnlySpan<double> x, Span<double> gradient);

    /// <summary>Row by row.</summary>
    double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation);
}

/// <summary>A single number on a tape, as a function of that tape's inputs.</summary>
public sealed class RecordedObjective(Term value) : ISmoothObjective
{
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        value.Tape.Replay(x);
        value.Tape.Gradient(value, gradient);
        return value.Value;
    }

    public double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        value.Tape.Replay(x);
        return value.Tape.Hessian(value, cancellation);
    }
}
