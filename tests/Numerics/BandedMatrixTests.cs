using MathNet.Numerics.LinearAlgebra;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class BandedMatrixTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 9)]
    [InlineData(3, 60)]
    public void A_random_bands_determinant_solution_and_inverse_are_the_dense_ones(int seed, int size)
    {
        var (random, reach) = (new RandomStream(seed, "band", 0), 0);
        int[] lastRows = [.. Enumerable.Range(0, size).Select(column => reach = Math.Min(size - 1, Math.Max(reach, column + random.NextIndex(14))))];
        var entries = lastRows.SelectMany((last, column) => Enumerable.Range(column, last - column + 1).Select(row => (Row: row, Column: column))).ToList();
        var (banded, inverse, dense) =
            (new BandedMatrix(lastRows), new BandedMatrix(lastRows), Matrix<double>.Build.Dense(size, size));
        foreach (var (row, column) in entries)
        {
            banded[row, column] =
                dense[row, column] = dense[column, row] = random.NextUniform() - 0.5 + (row == column ? 8 : 0);
        }

        double[] vector = [.. lastRows.Select(_ => random.NextNormal())];
        var (solved, denseInverse) = (dense.Solve(Vector<double>.Build.DenseOfArray(vector)), dense.Inverse());

        Assert.True(banded.Factorise());
        banded.Solve(vector);
        banded.InvertInto(inverse);

        Close.Absolute(dense.Cholesky().DeterminantLn, banded.LogDeterminant(), 1e-10);
        Assert.All(vector.Index(), each => Close.Absolute(solved[each.Index], each.Item, 1e-12));
        Assert.All(
            entries,
            each => Close.Absolute(denseInverse[each.Row, each.Column], inverse[each.Row, each.Column], 1e-12));
    }

    [Fact]
    public void A_matrix_that_is_not_positive_definite_has_no_factors()
    {
        var matrix = new BandedMatrix([1, 1]);
        (matrix[0, 0], matrix[1, 0], matrix[1, 1]) = (1, 2, 1);

        Assert.False(matrix.Factorise());
    }
}
