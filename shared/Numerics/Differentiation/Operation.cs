using System.Runtime.CompilerServices;
using Shoal.Numerics.Differentiation.Lanes;

namespace Shoal.Numerics.Differentiation;

/// <summary>The four stores of a Hessian-vector product. A tangent is a derivative along its direction.</summary>
public readonly record struct Sweeps(double[] Values, double[] Tangents, double[] Adjoints, double[] AdjointTangents);

/// <summary>
/// One step on a tape. A function that terms cannot express, such as the root of an equation, is a subclass.
/// </summary>
public abstract class Operation
{
    public Term Result { get; internal set; }

    internal Term[] Arguments { get; set; } = [];

    /// <summary>Writes the result from the arguments alone.</summary>
    public abstract void Forward(double[] values);

    /// <summary>Adds the result's adjoint, times its derivative, to each argument's adjoint.</summary>
    public abstract void Backward(double[] values, double[] adjoints);

    /// <summary>Writes the result's tangent from those of the arguments. It starts at zero.</summary>
    public abstract void Tangent(double[] values, double[] tangents);

    /// <summary>Adds the tangent of what <see cref="Backward"/> adds.</summary>
    public abstract void BackwardTangent(in Sweeps sweeps);

    /// <summary>
    /// <see cref="BackwardTangent"/> where every argument's tangent is 0, and <see cref="Tangent"/> was not called. An
    /// operation whose <see cref="Backward"/> keeps anything for later overrides it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void BackwardAtRest(in Sweeps sweeps) => Backward(sweeps.Values, sweeps.AdjointTangents);

    /// <summary>Gives each element of the result as steps on single numbers, for a replay in lanes.</summary>
    internal virtual int[] Unroll(ScalarSteps steps) =>
        throw new NotSupportedException($"{GetType().Name} cannot be replayed in lanes.");
}

/// <summary>
/// An operation that is its own derivative, so that tangents pass through it as values and adjoints do.
/// </summary>
internal abstract class LinearOperation : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Tangent(double[] values, double[] tangents) => Forward(tangents);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void BackwardTangent(in Sweeps sweeps) => Backward(sweeps.Values, sweeps.AdjointTangents);
}

/// <summary>
/// An operation that is linear in each of its two arguments, whose derivatives follow by the product rule.
/// </summary>
internal abstract class BilinearOperation(Term left, Term right) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Forward(double[] values)
    {
        Result.In(values).Clear();
        AddProduct(left.In(values), right.In(values), Result.In(values));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Backward(double[] values, double[] adjoints)
    {
        if (left.Varies)
        {
            AddToLeft(Result.In(adjoints), right.In(values), left.In(adjoints));
        }

        if (right.Varies)
        {
            AddToRight(Result.In(adjoints), left.In(values), right.In(adjoints));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Tangent(double[] values, double[] tangents)
    {
        if (left.Varies)
        {
            AddProduct(left.In(tangents), right.In(values), Result.In(tangents));
        }

        if (right.Varies)
        {
            AddProduct(left.In(values), right.In(tangents), Result.In(tangents));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void BackwardTangent(in Sweeps sweeps)
    {
        Backward(sweeps.Values, sweeps.AdjointTangents);
        if (left.Varies && right.Varies)
        {
            var adjoint = Result.In(sweeps.Adjoints);
            AddToLeft(adjoint, right.In(sweeps.Tangents), left.In(sweeps.AdjointTangents));
            AddToRight(adjoint, left.In(sweeps.Tangents), right.In(sweeps.AdjointTangents));
        }
    }

    internal sealed override int[] Unroll(ScalarSteps steps)
    {
        int[] result = [.. Enumerable.Repeat(steps.Zero, Result.Length)];
        UnrollProduct(steps, steps.Of(left), steps.Of(right), result);
        return result;
    }

    protected abstract void AddProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result);

    protected abstract void AddToLeft(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> right, Span<double> toLeft);

    protected abstract void AddToRight(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> left, Span<double> toRight);

    private protected abstract void UnrollProduct(ScalarSteps steps, int[] left, int[] right, int[] result);
}
