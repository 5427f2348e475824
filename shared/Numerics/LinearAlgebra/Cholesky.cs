using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.LinearAlgebra;

/// <summary>
/// Cholesky's method in place, on the lower triangle of a symmetric matrix whose rows start a stride apart. Unlike a
/// library's, it allocates nothing, and names the column that makes the matrix singular.
/// </summary>
public static class Cholesky
{
    /// <param name="damping">Added to the diagonal.</param>
    /// <param name="smallestPivotShare">A pivot at or under this share of its diagonal entry counts as zero.</param>
    /// <returns>The first column that those before it determine, at which the factor ends. Null where there is
    /// none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int? Factorise(
        Span<double> matrix, int size, int stride, double damping = 0, double smallestPivotShare = 0)
    {
        for (var row = 0; row < size; row++)
        {
            var current = matrix.Slice(row * stride, row + 1);
            for (var column = 0; column < row; column++)
            {
                var above = matrix.Slice(column * stride, column + 1);
                current[column] = LessDot(current[column], current[..column], above) / above[column];
            }

            var pivot = LessDot(current[row], current[..row], current) + damping;
            if (!(pivot > smallestPivotShare * current[row]))
            {
                return row;
            }

            current[row] = Math.Sqrt(pivot);
        }

        return null;
    }

    /// <summary>Replaces b by the x of A x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(ReadOnlySpan<double> factor, int stride, Span<double> vector)
    {
        for (var row = 0; row < vector.Length; row++)
        {
            vector[row] = LessDot(vector[row], factor.Slice(row * stride, row), vector) / factor[row * stride + row];
        }

        for (var row = vector.Length - 1; row >= 0; row--)
        {
            var left = vector[row];
            for (var below = row + 1; below < vector.Length; below++)
            {
                left -= factor[below * stride + row] * vector[below];
            }

            vector[row] = left / factor[row * stride + row];
        }
    }

    /// <summary>The inverse of a factor whose rows are end to end. It is lower triangular too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] InvertFactor(ReadOnlySpan<double> factor, int size)
    {
        var inverse = new double[size * size];
        for (var row = 0; row < size; row++)
        {
            var pivot = factor[row * size + row];
            for (var above = 0; above < row; above++)
            {
                var current = inverse.AsSpan(row * size, above + 1);
                ShortVectors.AddScaled(current, -factor[row * size + above] / pivot, inverse.AsSpan(above * size));
            }

            inverse[row * size + row] = 1 / pivot;
        }

        return inverse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LessDot(double value, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            value -= first[i] * second[i];
        }

        return value;
    }
}
