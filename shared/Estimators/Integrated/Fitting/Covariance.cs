using Shoal.Numerics.Differentiation;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>The inverse Hessian among the inputs that no bound holds, as independent directions of one SD each.</summary>
internal sealed class Covariance
{
    private readonly double[][] _directions;

    private Covariance(double[][] directions) => _directions = directions;

    /// <returns>Null where the Hessian is not positive definite.</returns>
    public static Covariance? Of(double[] hessian, int size, int[] inside)
    {
        var count = inside.Length;
        double[] factor = [.. inside.SelectMany(row => inside.Select(column => hessian[row * size + column]))];
        if (Cholesky.Factorise(factor, count, count, smallestPivotShare: 1e-12) is not null)
        {
            return null;
        }

        // With H = L L', the rows of L's inverse are such directions.
        var inverse = Cholesky.InvertFactor(factor, count);
        double[] Direction(int row)
        {
            var direction = new double[size];
            for (var column = 0; column <= row; column++)
            {
                direction[inside[column]] = inverse[row * count + column];
            }

            return direction;
        }

        return new([.. Enumerable.Range(0, count).Select(Direction)]);
    }

    /// <summary>Of each element of a term, by the delta method.</summary>
    public double[] StandardErrors(Term of, CancellationToken cancellation)
    {
        double[] variances = new double[of.Length], slope = new double[of.Length];
        foreach (var direction in _directions)
        {
            cancellation.ThrowIfCancellationRequested();
            of.Tape.Slope(of, direction, slope);
            for (var i = 0; i < slope.Length; i++)
            {
                variances[i] += slope[i] * slope[i];
            }
        }

        return [.. variances.Select(Math.Sqrt)];
    }
}
