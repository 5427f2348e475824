using System.Runtime.CompilerServices;
using Shoal.Numerics.Differentiation.Lanes;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

internal sealed class Repetition(Term argument) : LinearOperation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => Result.In(values).Fill(values[argument.Offset]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        var total = 0.0;
        foreach (var adjoint in Result.In(adjoints))
        {
            total += adjoint;
        }

        adjoints[argument.Offset] += total;
    }

    internal override int[] Unroll(ScalarSteps steps) => [.. Enumerable.Repeat(steps.Of(argument)[0], Result.Length)];
}

internal sealed class Joining(Term[] parts) : LinearOperation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        var rest = Result.In(values);
        foreach (var part in parts)
        {
            part.In(values).CopyTo(rest);
            rest = rest[part.Length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        var rest = Result.In(adjoints);
        foreach (var part in parts)
        {
            ShortVectors.AddScaled(part.In(adjoints), 1, rest);
            rest = rest[part.Length..];
        }
    }

    internal override int[] Unroll(ScalarSteps steps) => [.. parts.SelectMany(steps.Of)];
}

/// <param name="sign">1 for a sum, and -1 for a difference.</param>
internal sealed class Addition(Term left, Term right, double sign) : LinearOperation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) =>
        ShortVectors.SumScaled(left.In(values), sign, right.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        if (left.Varies)
        {
            ShortVectors.AddScaled(left.In(adjoints), 1, Result.In(adjoints));
        }

        if (right.Varies)
        {
            ShortVectors.AddScaled(right.In(adjoints), sign, Result.In(adjoints));
        }
    }

    internal override int[] Unroll(ScalarSteps steps) => steps.Each(left, right, sign > 0 ? steps.Add : steps.Subtract);
}

internal sealed class SparseMap(Term argument, Link[] links) : LinearOperation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = argument.In(values), result = Result.In(values);
        result.Clear();
        foreach (var link in links)
        {
            result[link.To] += link.Weight * x[link.From];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> toArgument = argument.In(adjoints), adjoint = Result.In(adjoints);
        foreach (var link in links)
        {
            toArgument[link.From] += link.Weight * adjoint[link.To];
        }
    }

    internal override int[] Unroll(ScalarSteps steps)
    {
        int[] x = steps.Of(argument), result = [.. Enumerable.Repeat(steps.Zero, Result.Length)];
        foreach (var link in links)
        {
            result[link.To] = steps.MultiplyAdd(steps.Constant(link.Weight), x[link.From], result[link.To]);
        }

        return result;
    }
}

/// <summary>Linear wherever one element stays the largest.</summary>
internal sealed class Maximum(Term argument) : Operation
{
    private int _largest;

    public override void Forward(double[] values)
    {
        var x = argument.In(values);
        _largest = 0;
        for (var i = 1; i < x.Length; i++)
        {
            _largest = x[i] > x[_largest] ? i : _largest;
        }

        values[Result.Offset] = x[_largest];
    }

    public override void Backward(double[] values, double[] adjoints) =>
        adjoints[argument.Offset + _largest] += adjoints[Result.Offset];

    public override void Tangent(double[] values, double[] tangents) =>
        tangents[Result.Offset] = tangents[argument.Offset + _largest];

    public override void BackwardTangent(in Sweeps sweeps) => Backward(sweeps.Values, sweeps.AdjointTangents);

    internal override int[] Unroll(ScalarSteps steps) => [steps.Of(argument).Aggregate(steps.Max)];
}

internal sealed class RunningSum(Term argument) : LinearOperation
{
    public override void Forward(double[] values)
    {
        Span<double> x = argument.In(values), result = Result.In(values);
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            result[i] = sum;
            sum += x[i];
        }
    }

    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> toArgument = argument.In(adjoints), adjoint = Result.In(adjoints);
        var sum = 0.0;
        for (var i = adjoint.Length - 1; i >= 0; i--)
        {
            toArgument[i] += sum;
            sum += adjoint[i];
        }
    }

    internal override int[] Unroll(ScalarSteps steps)
    {
        var (result, sum) = (steps.Of(argument), steps.Zero);
        for (var i = 0; i < result.Length; i++)
        {
            (result[i], sum) = (sum, steps.Add(sum, result[i]));
        }

        return result;
    }
}
