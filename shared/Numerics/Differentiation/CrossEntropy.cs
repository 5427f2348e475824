using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

/// <summary>
/// Minus the counts times the logarithms of <see cref="TermFunctions.Shares"/>, in one step where plain terms take a
/// dozen. With y = x + added (sum of x + leastTotal), a share is y over the sum of y.
/// </summary>
/// <param name="counts">Data or constants, since there is no derivative by them.</param>
internal sealed class CrossEntropy(Term amounts, Term counts, double added, double leastTotal) : Operation
{
    /// <summary>By x. The Hessian by y is these curvatures on its diagonal, less the shared one in every entry.</summary>
    private readonly double[] _slopes = new double[amounts.Length], _curvatures = new double[amounts.Length];
    private double _sharedCurvature;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = amounts.In(values), count = counts.In(values), slopes = _slopes, curvatures = _curvatures;
        var (total, size) = (Sum(x), Sum(count));
        var raised = added * (total + leastTotal);
        var inverseTotal = 1 / (total + x.Length * raised);
        for (var i = 0; i < x.Length; i++)
        {
            slopes[i] = (x[i] + raised) * inverseTotal;
        }

        ShortVectors.Log(slopes, curvatures);
        values[Result.Offset] = -ShortVectors.Dot(count, curvatures);
        for (var i = 0; i < x.Length; i++)
        {
            var inverse = 1 / (x[i] + raised);
            slopes[i] = size * inverseTotal - count[i] * inverse;
            curvatures[i] = count[i] * inverse * inverse;
        }

        _sharedCurvature = size * inverseTotal * inverseTotal;
        AddToEach(slopes, added * Sum(slopes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints) =>
        ShortVectors.AddScaled(amounts.In(adjoints), adjoints[Result.Offset], _slopes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents) =>
        tangents[Result.Offset] = ShortVectors.Dot(_slopes, amounts.In(tangents));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Span<double> xTangent = amounts.In(sweeps.Tangents), toAmounts = amounts.In(sweeps.AdjointTangents);
        var (adjoint, adjointTangent) = (sweeps.Adjoints[Result.Offset], sweeps.AdjointTangents[Result.Offset]);
        var totalTangent = Sum(xTangent);
        var shared = _sharedCurvature * totalTangent * (1 + xTangent.Length * added);
        var bent = 0.0;
        for (var i = 0; i < xTangent.Length; i++)
        {
            var slopeTangent = adjoint * (_curvatures[i] * (xTangent[i] + added * totalTangent) - shared);
            toAmounts[i] += adjointTangent * _slopes[i] + slopeTangent;
            bent += slopeTangent;
        }

        AddToEach(toAmounts, added * bent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToEach(Span<double> values, double amount)
    {
        foreach (ref var value in values)
        {
            value += amount;
        }
    }
}
