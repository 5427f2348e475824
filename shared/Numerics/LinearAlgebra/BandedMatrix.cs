using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.LinearAlgebra;

/// <summary>
/// A symmetric matrix whose entries lie in a band of varying width, with its factors L D L' in place. Each operation
/// takes time in proportion to its size. Math.NET has no banded factorisation.
/// </summary>
public sealed class BandedMatrix
{
    private readonly int[] _starts;
    private readonly double[] _entries;

    /// <param name="lastRows">By column: the last row that has an entry. They never fall.</param>
    public BandedMatrix(IReadOnlyList<int> lastRows)
    {
        _starts = new int[lastRows.Count + 1];
        for (var column = 0; column < lastRows.Count; column++)
        {
            _starts[column + 1] = _starts[column] + lastRows[column] - column + 1;
        }

        _entries = new double[_starts[^1]];
    }

    public int Size => _starts.Length - 1;

    /// <summary>On or below the diagonal, and within the band.</summary>
    public ref double this[int row, int column] => ref _entries[_starts[column] + row - column];

    /// <summary>From the diagonal down to the edge of the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => _entries.AsSpan(_starts[column], _starts[column + 1] - _starts[column]);

    public void Clear() => Array.Clear(_entries);

    /// <returns>False where the matrix is not positive definite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise()
    {
        for (var j = 0; j < Size; j++)
        {
            var column = Column(j);
            if (!(column[0] > 0 && double.IsFinite(column[0])))
            {
                return false;
            }

            var inverse = 1 / column[0];
            for (var k = 1; k < column.Length; k++)
            {
                var multiplier = column[k] * inverse;
                ShortVectors.AddScaled(_entries.AsSpan(_starts[j + k], column.Length - k), -multiplier, column[k..]);
                column[k] = multiplier;
            }
        }

        return true;
    }

    /// <summary>Once it is factorised.</summary>
    public double LogDeterminant()
    {
        var total = 0.0;
        for (var j = 0; j < Size; j++)
        {
            total += Math.Log(_entries[_starts[j]]);
        }

        return total;
    }

    /// <summary>Once it is factorised: multiplies a vector by its inverse, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        for (var j = 0; j < Size; j++)
        {
            var column = Column(j);
            ShortVectors.AddScaled(vector.Slice(j + 1, column.Length - 1), -vector[j], column[1..]);
            vector[j] /= column[0];
        }

        for (var j = Size - 1; j >= 0; j--)
        {
            vector[j] -= ShortVectors.Dot(Column(j)[1..], vector[(j + 1)..]);
        }
    }

    /// <summary>Once it is factorised: its inverse's entries within the band (Takahashi et al. 1973).</summary>
    /// <param name="inverse">Of the same band.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InvertInto(BandedMatrix inverse)
    {
        for (var j = Size - 1; j >= 0; j--)
        {
            Span<double> factor = Column(j), result = inverse.Column(j);
            result.Clear();
            inverse.AddProduct(first: j + 1, -1, factor[1..], result[1..]);
            result[0] = 1 / factor[0] - ShortVectors.Dot(factor[1..], result[1..]);
        }
    }

    /// <summary>Adds a multiple of a square block on the diagonal, which lies within the band, times a vector.</summary>
    /// <param name="first">The block's first row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(int first, double scale, ReadOnlySpan<double> vector, Span<double> total)
    {
        for (var k = 0; k < vector.Length; k++)
        {
            var column = _entries.AsSpan(_starts[first + k], vector.Length - k);
            total[k] += scale * ShortVectors.Dot(column, vector[k..]);
            ShortVectors.AddScaled(total[(k + 1)..], scale * vector[k], column[1..]);
        }
    }
}
