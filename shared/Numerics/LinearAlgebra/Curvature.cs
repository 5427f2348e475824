using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.LinearAlgebra;

/// <summary>A unit direction, and the second derivative along it.</summary>
public sealed record PrincipalAxis(double Eigenvalue, double[] Direction);

/// <summary>
/// The Hessian of a function whose arguments are all of about unit scale. A matrix is its rows, end to end.
/// </summary>
public static class Curvature
{
    /// <summary>
    /// The eigenvectors of the Hessian among the free arguments, flattest first. Each has a zero for every other
    /// argument. An entry that is not finite counts as zero.
    /// </summary>
    public static PrincipalAxis[] Axes(double[] hessian, int size, IReadOnlyList<int> free)
    {
        if (free.Count == 0)
        {
            return [];
        }

        var block = new double[free.Count * free.Count];
        for (var i = 0; i < block.Length; i++)
        {
            var entry = hessian[free[i / free.Count] * size + free[i % free.Count]];
            block[i] = double.IsFinite(entry) ? entry : 0;
        }

        var factors = new DenseMatrix(free.Count, free.Count, block).Evd(Symmetricity.Symmetric);
        var vectors = factors.EigenVectors.ToColumnMajorArray();
        var axes = new PrincipalAxis[free.Count];
        for (var axis = 0; axis < axes.Length; axis++)
        {
            axes[axis] = new(factors.D.At(axis, axis), new double[size]);
            for (var i = 0; i < free.Count; i++)
            {
                axes[axis].Direction[free[i]] = vectors[axis * free.Count + i];
            }
        }

        return axes;
    }

    /// <inheritdoc cref="Inverse(PrincipalAxis[], int, double)"/>
    public static double[] Inverse(double[] hessian, int size, double floor) =>
        Inverse(Axes(hessian, size, [.. Enumerable.Range(0, size)]), size, floor);

    /// <summary>
    /// The inverse, with each eigenvalue taken by its size and no lower than a floor, so that it is positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Inverse(PrincipalAxis[] axes, int size, double floor = 0)
    {
        var inverse = new double[size * size];
        foreach (var (eigenvalue, direction) in axes)
        {
            var variance = 1 / Math.Max(Math.Abs(eigenvalue), floor);
            for (var row = 0; row < size; row++)
            {
                ShortVectors.AddScaled(inverse.AsSpan(row * size, size), variance * direction[row], direction);
            }
        }

        return inverse;
    }
}
