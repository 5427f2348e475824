using MathNet.Numerics.LinearAlgebra;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Numerics.Chains;

/// <summary>
/// The covariance by which a sampler moves. It starts as the inverse Hessian at the mode. Draws then correct it to the
/// geometric mean of their own covariance and the inverse of their gradients', which are equal for a normal density. So
/// what is normal stays as it is, and fewer draws than parameters are enough to mend what is not.
/// </summary>
internal sealed class DenseMetric
{
    private const double LeastCurvature = 1e-6;

    /// <summary>How many draws the Hessian counts for.</summary>
    private const double HessianWeight = 10;

    /// <summary>A row for each of the Hessian's axes, as long as an SD along it, and as long as one over that.</summary>
    private readonly Matrix<double> _axes, _inverseAxes;

    public DenseMetric(double[] hessian, int size)
    {
        var axes = Curvature.Axes(hessian, size, [.. Enumerable.Range(0, size)]);
        double Sd(int axis) => 1 / Math.Sqrt(Math.Max(Math.Abs(axes[axis].Eigenvalue), LeastCurvature));
        _axes = Matrix<double>.Build.Dense(size, size, (axis, i) => axes[axis].Direction[i] * Sd(axis));
        _inverseAxes = Matrix<double>.Build.Dense(size, size, (axis, i) => axes[axis].Direction[i] / Sd(axis));
    }

    /// <summary>A row for each, as long as an SD along it.</summary>
    public double[] Axes() => _axes.ToRowMajorArray();

    /// <inheritdoc cref="Axes()"/>
    public double[] Axes(IReadOnlyList<Position> draws)
    {
        var ofDraws = Covariance(_inverseAxes, draws.Select(draw => draw.X));
        var ofGradients = Covariance(_axes, draws.Select(draw => draw.Gradient));
        var root = Power(ofGradients, 0.5);
        var axes = (Power(root * ofDraws * root, 0.25) * root.Inverse() * _axes).ToRowMajorArray();
        return axes.All(double.IsFinite) ? axes : Axes();
    }

    private static Matrix<double> Covariance(Matrix<double> axes, IEnumerable<double[]> vectors)
    {
        var along = axes * Matrix<double>.Build.DenseOfColumnArrays(vectors);
        var means = along.RowSums() / along.ColumnCount;
        along.MapIndexedInplace((axis, _, value) => value - means[axis]);
        var prior = HessianWeight * Matrix<double>.Build.DenseIdentity(along.RowCount);
        return (along.TransposeAndMultiply(along) + prior) / (along.ColumnCount + HessianWeight);
    }

    private static Matrix<double> Power(Matrix<double> symmetric, double power)
    {
        var factors = symmetric.Evd(Symmetricity.Symmetric);
        var scaled = factors.EigenVectors.MapIndexed((_, axis, value) => value * Math.Pow(factors.D[axis, axis], power));
        return scaled.TransposeAndMultiply(factors.EigenVectors);
    }
}
