using MathNet.Numerics.LinearAlgebra;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class FactorisationTests
{
    [Fact]
    public void Cholesky_solves_as_the_library_does()
    {
        for (var size = 1; size <= 12; size++)
        {
            var random = new RandomStream(1, "cholesky", size);
            var design = Matrix<double>.Build.Dense(size + 3, size, (_, _) => random.NextNormal());
            var right = Vector<double>.Build.Dense(size, _ => random.NextNormal());
            var matrix = design.TransposeThisAndMultiply(design);
            double[] factor = matrix.Resize(size, size + 2).ToRowMajorArray(), solved = [.. right];

            Assert.Null(Cholesky.Factorise(factor, size, stride: size + 2, damping: 0.1));
            Cholesky.Solve(factor, stride: size + 2, solved);

            AssertSame((matrix + 0.1 * Matrix<double>.Build.DenseIdentity(size)).Solve(right), solved);
        }
    }

    // The third column is the sum of the first two.
    [Fact]
    public void Cholesky_names_the_column_that_the_others_determine() =>
        Assert.Equal(2, Cholesky.Factorise([2, 1, 3, 1, 2, 3, 3, 3, 6], size: 3, stride: 3, smallestPivotShare: 1e-11));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lu_solves_as_the_library_does(bool transposed)
    {
        for (var size = 1; size <= 8; size++)
        {
            var random = new RandomStream(1, "lu", size);
            var matrix = Matrix<double>.Build.Dense(
                size, size, (row, column) => row == column ? 1 : -random.NextUniform() / size);
            var right = Vector<double>.Build.Dense(size, _ => random.NextNormal());
            double[] factors = matrix.ToRowMajorArray(), solved = [.. right];

            Assert.True(UnpivotedLu.Factorise(factors, size));
            UnpivotedLu.Solve(factors, solved, transposed);

            AssertSame((transposed ? matrix.Transpose() : matrix).Solve(right), solved);
        }
    }

    [Fact]
    public void Lu_owns_up_to_a_negative_pivot() => Assert.False(UnpivotedLu.Factorise([1, -2, -2, 1], size: 2));

    private static void AssertSame(Vector<double> expected, double[] actual) =>
        Assert.All(expected.Zip(actual), pair => Close.Absolute(pair.First, pair.Second, 1e-11));
}
