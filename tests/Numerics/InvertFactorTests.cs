using MathNet.Numerics.LinearAlgebra;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class InvertFactorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(19)]
    public void The_inverse_of_Cholesky_s_factor_gives_the_inverse_of_the_matrix(int size)
    {
        var random = new RandomStream(1, "matrix", size);
        var root = Matrix<double>.Build.Dense(size, 2 * size, (_, _) => random.NextNormal());
        var matrix = root.TransposeAndMultiply(root);
        var factor = matrix.ToRowMajorArray();

        Assert.Null(Cholesky.Factorise(factor, size, size, smallestPivotShare: 1e-12));
        var inverse = Matrix<double>.Build.DenseOfRowMajor(size, size, Cholesky.InvertFactor(factor, size));

        Close.Absolute(0, (inverse.TransposeThisAndMultiply(inverse) - matrix.Inverse()).InfinityNorm(), 1e-10);
        Assert.Equal(0, inverse.StrictlyUpperTriangle().InfinityNorm());
    }
}
