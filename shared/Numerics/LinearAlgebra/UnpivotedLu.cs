using System.Runtime.CompilerServices;

namespace Shoal.Numerics.LinearAlgebra;

/// <summary>
/// LU factors in place, for an unsymmetric matrix with nothing positive off its diagonal. Such a matrix needs no
/// pivoting.
/// </summary>
public static class UnpivotedLu
{
    /// <returns>True where every pivot is positive, which is where the inverse has no negative entry.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Factorise(Span<double> matrix, int size)
    {
        var positive = true;
        for (var pivot = 0; pivot < size; pivot++)
        {
            positive &= matrix[pivot * size + pivot] > 0;
            for (var row = pivot + 1; row < size; row++)
            {
                var factor = matrix[row * size + pivot] /= matrix[pivot * size + pivot];
                for (var column = pivot + 1; column < size; column++)
                {
                    matrix[row * size + column] -= factor * matrix[pivot * size + column];
                }
            }
        }

        return positive;
    }

    /// <summary>Replaces b by the x of A x = b, or of the same with A transposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(ReadOnlySpan<double> factors, Span<double> vector, bool transposed)
    {
        var size = vector.Length;
        var (down, across) = transposed ? (1, size) : (size, 1);
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < row; column++)
            {
                vector[row] -= factors[row * down + column * across] * vector[column];
            }

            vector[row] /= transposed ? factors[row * size + row] : 1;
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = row + 1; column < size; column++)
            {
                vector[row] -= factors[row * down + column * across] * vector[column];
            }

            vector[row] /= transposed ? 1 : factors[row * size + row];
        }
    }
}
