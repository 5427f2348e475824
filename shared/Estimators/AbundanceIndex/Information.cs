using System.Runtime.CompilerServices;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>The information matrix X'WX of a design, as its Cholesky factor. Unlike a library's, it names the column that makes it singular.</summary>
internal sealed class Information
{
    private const double SmallestPivotShare = 1e-11;

    private readonly double[] _lower;
    private readonly int _width;

    /// <param name="matrix">Rows of <paramref name="width"/> + 1 values, the last row and column being spare. It is overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Information(double[] matrix, int width)
    {
        (_lower, _width) = (matrix, width);
        for (var row = 0; row < width; row++)
        {
            var current = Row(row);
            for (var column = 0; column < row; column++)
            {
                var above = Row(column);
                current[column] = (current[column] - Dot(current[..column], above)) / above[column];
            }

            var pivot = current[row] - Dot(current[..row], current);
            if (!(pivot > SmallestPivotShare * current[row]))
            {
                DependentColumn = row;
                return;
            }

            current[row] = Math.Sqrt(pivot);
        }
    }

    /// <summary>The first column that the ones before it already determine, or null.</summary>
    public int? DependentColumn { get; }

    /// <summary>Replaces b by the x of Ax = b, with zero in the spare place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        for (var row = 0; row < _width; row++)
        {
            var current = Row(row);
            vector[row] = (vector[row] - Dot(current[..row], vector)) / current[row];
        }

        for (var row = _width - 1; row >= 0; row--)
        {
            var current = Row(row);
            var solved = vector[row] /= current[row];
            for (var column = 0; column < row; column++)
            {
                vector[column] -= current[column] * solved;
            }
        }

        vector[_width] = 0;
    }

    /// <summary>The inverse by rows, with a spare row and column of zeros.</summary>
    public double[][] Inverse()
    {
        var inverse = new double[_width + 1][];
        for (var row = 0; row <= _width; row++)
        {
            inverse[row] = new double[_width + 1];
            inverse[row][row] = 1;
            Solve(inverse[row]);
        }

        return inverse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    private Span<double> Row(int row) => _lower.AsSpan(row * (_width + 1), _width + 1);
}
