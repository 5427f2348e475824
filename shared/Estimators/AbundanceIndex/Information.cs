using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>The information matrix X'WX of a design, as its Cholesky factor.</summary>
internal sealed class Information
{
    private const double SmallestPivotShare = 1e-11;

    private readonly double[] _lower;
    private readonly int _width;

    /// <param name="matrix">Rows of <paramref name="width"/> + 1 values, the last row and column being spare. It is overwritten.</param>
    public Information(double[] matrix, int width)
    {
        (_lower, _width) = (matrix, width);
        DependentColumn = Cholesky.Factorise(matrix, width, stride: width + 1, damping: 0, SmallestPivotShare);
    }

    /// <summary>The first column that the ones before it already determine, or null.</summary>
    public int? DependentColumn { get; }

    /// <summary>Replaces b by the x of Ax = b, with zero in the spare place.</summary>
    public void Solve(Span<double> vector)
    {
        Cholesky.Solve(_lower, stride: _width + 1, vector[.._width]);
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
}
