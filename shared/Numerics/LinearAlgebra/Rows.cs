using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.LinearAlgebra;

/// <summary>Products with a matrix that is stored as its rows, end to end.</summary>
public static class Rows
{
    /// <summary>total += matrix * column</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDots(Span<double> total, ReadOnlySpan<double> matrix, ReadOnlySpan<double> column)
    {
        for (var row = 0; row < total.Length; row++)
        {
            total[row] += ShortVectors.Dot(column, matrix[(row * column.Length)..]);
        }
    }

    /// <summary>total += weights * matrix</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddWeighted(Span<double> total, ReadOnlySpan<double> weights, ReadOnlySpan<double> matrix)
    {
        for (var row = 0; row < weights.Length; row++)
        {
            ShortVectors.AddScaled(total, weights[row], matrix[(row * total.Length)..]);
        }
    }

    /// <summary>matrix += column * row</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddOuterProduct(Span<double> matrix, ReadOnlySpan<double> column, ReadOnlySpan<double> row)
    {
        for (var i = 0; i < column.Length; i++)
        {
            ShortVectors.AddScaled(matrix.Slice(i * row.Length, row.Length), column[i], row);
        }
    }
}
