using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

internal enum Arithmetic
{
    Add,
    Subtract,
    Multiply,
    Divide,
}

internal sealed class Elementwise(Arithmetic kind, Term left, Term right) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = left.In(values), y = right.In(values), result = Result.In(values);
        switch (kind)
        {
            case Arithmetic.Multiply:
                ShortVectors.Multiply(x, y, result);
                break;
            case Arithmetic.Divide:
                for (var i = 0; i < result.Length; i++)
                {
                    result[i] = x[i] / y[i];
                }

                break;
            default:
                var sign = kind == Arithmetic.Add ? 1.0 : -1.0;
                for (var i = 0; i < result.Length; i++)
                {
                    result[i] = x[i] + sign * y[i];
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> adjoint = Result.In(adjoints), toLeft = left.In(adjoints), toRight = right.In(adjoints);
        switch (kind)
        {
            case Arithmetic.Multiply:
                ShortVectors.AddProduct(toLeft, adjoint, right.In(values));
                ShortVectors.AddProduct(toRight, adjoint, left.In(values));
                break;
            case Arithmetic.Divide:
                Span<double> divisor = right.In(values), quotient = Result.In(values);
                for (var i = 0; i < adjoint.Length; i++)
                {
                    var share = adjoint[i] / divisor[i];
                    toLeft[i] += share;
                    toRight[i] -= share * quotient[i];
                }

                break;
            default:
                ShortVectors.AddScaled(toLeft, 1, adjoint);
                ShortVectors.AddScaled(toRight, kind == Arithmetic.Add ? 1 : -1, adjoint);
                break;
        }
    }
}

internal sealed class Exponential(Term argument) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => ShortVectors.Exp(argument.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddProduct(argument.In(adjoints), Result.In(adjoints), Result.In(values));
}

internal sealed class Logarithm(Term argument) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => ShortVectors.Log(argument.In(values), Result.In(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> x = argument.In(values), adjoint = Result.In(adjoints), toArgument = argument.In(adjoints);
        for (var i = 0; i < x.Length; i++)
        {
            toArgument[i] += adjoint[i] / x[i];
        }
    }
}

internal sealed class Mapping(Term argument, SmoothFunction function) : Operation
{
    private readonly double[] _slopes = new double[argument.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = argument.In(values), result = Result.In(values);
        for (var i = 0; i < x.Length; i++)
        {
            (result[i], _slopes[i]) = function(x[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) => ShortVectors.AddProduct(argument.In(adjoints), Result.In(adjoints), _slopes);
}
