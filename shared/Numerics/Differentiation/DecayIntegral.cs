using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

/// <summary>(1 - e^(-d x)) / x, in one step where plain terms take five. The duration d is a constant.</summary>
internal sealed class DecayIntegral(Term rate, Term duration) : Operation
{
    private readonly double[] _slopes = new double[rate.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = rate.In(values), result = Result.In(values), slopes = _slopes;
        var time = values[duration.Offset];
        result.Clear();
        ShortVectors.AddScaled(result, -time, x);
        ShortVectors.Exp(result, slopes);
        for (var i = 0; i < x.Length; i++)
        {
            var (left, inverse) = (slopes[i], 1 / x[i]);
            result[i] = (1 - left) * inverse;
            slopes[i] = (time * left - result[i]) * inverse;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddProduct(rate.In(adjoints), Result.In(adjoints), _slopes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents) =>
        ShortVectors.Multiply(rate.In(tangents), _slopes, Result.In(tangents));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Span<double> x = rate.In(sweeps.Values), result = Result.In(sweeps.Values), slopes = _slopes;
        Span<double> xTangent = rate.In(sweeps.Tangents), toRate = rate.In(sweeps.AdjointTangents);
        Span<double> adjoint = Result.In(sweeps.Adjoints), adjointTangent = Result.In(sweeps.AdjointTangents);
        var time = sweeps.Values[duration.Offset];
        for (var i = 0; i < x.Length; i++)
        {
            var curvature = -time * slopes[i] - (time * result[i] + 2 * slopes[i]) / x[i];
            toRate[i] += adjointTangent[i] * slopes[i] + adjoint[i] * curvature * xTangent[i];
        }
    }
}
