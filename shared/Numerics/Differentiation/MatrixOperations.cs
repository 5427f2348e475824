using System.Runtime.CompilerServices;
using Shoal.Numerics.Differentiation.Lanes;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Numerics.Differentiation;

internal sealed class MatrixTimesColumn(Term matrix, Term column) : BilinearOperation(matrix, column)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result) =>
        Rows.AddDots(result, left, right);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddToLeft(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> right, Span<double> toLeft) =>
        Rows.AddOuterProduct(toLeft, adjoint, right);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddToRight(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> left, Span<double> toRight) =>
        Rows.AddWeighted(toRight, adjoint, left);

    private protected override void UnrollProduct(ScalarSteps steps, int[] left, int[] right, int[] result)
    {
        for (var i = 0; i < left.Length; i++)
        {
            var (row, place) = Math.DivRem(i, right.Length);
            result[row] = steps.MultiplyAdd(left[i], right[place], result[row]);
        }
    }
}

internal sealed class RowTimesMatrix(Term weights, Term matrix) : BilinearOperation(weights, matrix)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddProduct(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result) =>
        Rows.AddWeighted(result, left, right);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddToLeft(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> right, Span<double> toLeft) =>
        Rows.AddDots(toLeft, right, adjoint);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddToRight(ReadOnlySpan<double> adjoint, ReadOnlySpan<double> left, Span<double> toRight) =>
        Rows.AddOuterProduct(toRight, left, adjoint);

    private protected override void UnrollProduct(ScalarSteps steps, int[] left, int[] right, int[] result)
    {
        for (var i = 0; i < right.Length; i++)
        {
            var (row, place) = Math.DivRem(i, result.Length);
            result[place] = steps.MultiplyAdd(left[row], right[i], result[place]);
        }
    }
}
