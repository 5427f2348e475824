using System.Runtime.CompilerServices;
using Shoal.Numerics.Differentiation.Lanes;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

internal sealed class Multiplication(Term left, Term right) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) =>
        ShortVectors.Multiply(left.In(values), right.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        AddCrossed(Result.In(adjoints), values, adjoints);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents)
    {
        ShortVectors.Multiply(left.In(tangents), right.In(values), Result.In(tangents));
        ShortVectors.AddProduct(Result.In(tangents), left.In(values), right.In(tangents));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        AddCrossed(Result.In(sweeps.AdjointTangents), sweeps.Values, sweeps.AdjointTangents);
        if (left.Varies && right.Varies)
        {
            AddCrossed(Result.In(sweeps.Adjoints), sweeps.Tangents, sweeps.AdjointTangents);
        }
    }

    internal override int[] Unroll(ScalarSteps steps) => steps.Each(left, right, steps.Multiply);

    /// <summary>Each argument gains the factor times the other argument.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCrossed(ReadOnlySpan<double> factor, double[] from, double[] to)
    {
        if (left.Varies)
        {
            ShortVectors.AddProduct(left.In(to), factor, right.In(from));
        }

        if (right.Varies)
        {
            ShortVectors.AddProduct(right.In(to), factor, left.In(from));
        }
    }
}

internal sealed class Division(Term dividend, Term divisor) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = dividend.In(values), y = divisor.In(values), quotient = Result.In(values);
        for (var i = 0; i < quotient.Length; i++)
        {
            quotient[i] = x[i] / y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> y = divisor.In(values), quotient = Result.In(values);
        Span<double> adjoint = Result.In(adjoints), toDividend = dividend.In(adjoints),
            toDivisor = divisor.In(adjoints);
        for (var i = 0; i < adjoint.Length; i++)
        {
            var share = adjoint[i] / y[i];
            toDividend[i] += share;
            toDivisor[i] -= share * quotient[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents)
    {
        Span<double> y = divisor.In(values), quotient = Result.In(values);
        Span<double> xTangent = dividend.In(tangents), yTangent = divisor.In(tangents), tangent = Result.In(tangents);
        for (var i = 0; i < tangent.Length; i++)
        {
            tangent[i] = (xTangent[i] - quotient[i] * yTangent[i]) / y[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Span<double> y = divisor.In(sweeps.Values), yTangent = divisor.In(sweeps.Tangents);
        Span<double> quotient = Result.In(sweeps.Values), quotientTangent = Result.In(sweeps.Tangents);
        Span<double> adjoint = Result.In(sweeps.Adjoints), adjointTangent = Result.In(sweeps.AdjointTangents);
        Span<double> toDividend = dividend.In(sweeps.AdjointTangents), toDivisor = divisor.In(sweeps.AdjointTangents);
        for (var i = 0; i < adjoint.Length; i++)
        {
            var overY = 1 / y[i];
            var share = adjoint[i] * overY;
            var shareTangent = (adjointTangent[i] - share * yTangent[i]) * overY;
            toDividend[i] += shareTangent;
            toDivisor[i] -= shareTangent * quotient[i] + share * quotientTangent[i];
        }
    }

    internal override int[] Unroll(ScalarSteps steps) => steps.Each(dividend, divisor, steps.Divide);
}

internal sealed class Exponential(Term argument) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => ShortVectors.Exp(argument.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddProduct(argument.In(adjoints), Result.In(adjoints), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents) =>
        ShortVectors.Multiply(argument.In(tangents), Result.In(values), Result.In(tangents));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Backward(sweeps.Values, sweeps.AdjointTangents);
        ShortVectors.AddProduct(
            argument.In(sweeps.AdjointTangents), Result.In(sweeps.Adjoints), Result.In(sweeps.Tangents));
    }

    internal override int[] Unroll(ScalarSteps steps) => steps.Each(argument, steps.Exp);
}

internal sealed class Logarithm(Term argument) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => ShortVectors.Log(argument.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddQuotient(argument.In(adjoints), Result.In(adjoints), argument.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents) =>
        ShortVectors.AddQuotient(Result.In(tangents), argument.In(tangents), argument.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Span<double> x = argument.In(sweeps.Values), toArgument = argument.In(sweeps.AdjointTangents);
        Span<double> tangent = Result.In(sweeps.Tangents), adjoint = Result.In(sweeps.Adjoints);
        var adjointTangent = Result.In(sweeps.AdjointTangents);
        for (var i = 0; i < x.Length; i++)
        {
            toArgument[i] += (adjointTangent[i] - adjoint[i] * tangent[i]) / x[i];
        }
    }

    internal override int[] Unroll(ScalarSteps steps) =>
        steps.Each(argument, place => steps.Map(place, static x => (Math.Log(x), 1 / x, -1 / (x * x))));
}

internal sealed class Mapping(Term argument, SmoothFunction function) : Operation
{
    private readonly double[] _slopes = new double[argument.Length], _curvatures = new double[argument.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = argument.In(values), result = Result.In(values);
        for (var i = 0; i < x.Length; i++)
        {
            (result[i], _slopes[i], _curvatures[i]) = function(x[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddProduct(argument.In(adjoints), Result.In(adjoints), _slopes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents) =>
        ShortVectors.Multiply(argument.In(tangents), _slopes, Result.In(tangents));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Span<double> xTangent = argument.In(sweeps.Tangents), toArgument = argument.In(sweeps.AdjointTangents);
        Span<double> adjoint = Result.In(sweeps.Adjoints), adjointTangent = Result.In(sweeps.AdjointTangents);
        for (var i = 0; i < toArgument.Length; i++)
        {
            toArgument[i] += adjointTangent[i] * _slopes[i] + adjoint[i] * _curvatures[i] * xTangent[i];
        }
    }

    internal override int[] Unroll(ScalarSteps steps) => function == TermFunctions.PositivePartFunction
        ? steps.Each(argument, place => steps.Max(place, steps.Zero))
        : steps.Each(argument, place => steps.Map(place, function));
}
