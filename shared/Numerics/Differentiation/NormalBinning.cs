using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>
/// The shares of several normal distributions between edges. Row r of the result is the share under edge r + 1 less
/// that under edge r. With z = (edge - mean) / SD, a share under an edge moves by -density (d mean + z d SD).
/// </summary>
internal sealed class NormalBinning(Term mean, Term sd, double[] lowerEdges, bool isExact) : Operation
{
    private readonly int _width = mean.Length;
    private readonly Edge[] _edges = new Edge[mean.Length * (lowerEdges.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> means = mean.In(values), sds = sd.In(values), shares = Result.In(values);
        for (var column = 0; column < _width; column++)
        {
            var overSd = 1 / sds[column];
            var at = column;

            // The share under an edge is a whole part and a tail. Kept apart, an upper tail is not rounded into steps.
            var (wholeBefore, tailBefore) = (0, 0.0);
            for (var row = 1; row < lowerEdges.Length; row++, at += _width)
            {
                var z = (lowerEdges[row] - means[column]) * overSd;
                var (whole, sign) = z >= 0 ? (1, -1) : (0, 1);
                var (tail, slope, curvature) =
                    isExact ? SmoothFunctions.ExactNormalBelow(sign * z) : SmoothFunctions.NormalBelow(sign * z);
                _edges[at] = new(z, slope * overSd, sign * curvature * overSd * overSd);
                shares[at] = whole - wholeBefore + (sign * tail - tailBefore);
                (wholeBefore, tailBefore) = (whole, sign * tail);
            }

            shares[at] = 1 - wholeBefore - tailBefore;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> toMean = mean.In(adjoints), toSd = sd.In(adjoints), adjoint = Result.In(adjoints);
        for (var start = 0; start < _edges.Length; start += _width)
        {
            for (int column = 0, at = start; column < _width; column++, at++)
            {
                var pull = (adjoint[at + _width] - adjoint[at]) * _edges[at].Density;
                toMean[column] += pull;
                toSd[column] += pull * _edges[at].Z;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents)
    {
        Span<double> meanTangent = mean.In(tangents), sdTangent = sd.In(tangents), tangent = Result.In(tangents);
        for (var start = 0; start < _edges.Length; start += _width)
        {
            for (int column = 0, at = start; column < _width; column++, at++)
            {
                var crossing = _edges[at].Density * (meanTangent[column] + _edges[at].Z * sdTangent[column]);
                tangent[at] -= crossing;
                tangent[at + _width] += crossing;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        Backward(sweeps.Values, sweeps.AdjointTangents);
        Span<double> meanTangent = mean.In(sweeps.Tangents), sdTangent = sd.In(sweeps.Tangents);
        Span<double> toMean = mean.In(sweeps.AdjointTangents), toSd = sd.In(sweeps.AdjointTangents);
        Span<double> sds = sd.In(sweeps.Values), adjoint = Result.In(sweeps.Adjoints);
        for (var column = 0; column < _width; column++)
        {
            var overSd = 1 / sds[column];
            var isStill = meanTangent[column] == 0 && sdTangent[column] == 0;
            for (var at = column; at < _edges.Length && !isStill; at += _width)
            {
                var (z, density, bend) = _edges[at];
                var shift = meanTangent[column] + z * sdTangent[column];
                var densityTangent = -bend * shift - density * sdTangent[column] * overSd;
                var weight = adjoint[at + _width] - adjoint[at];
                toMean[column] += weight * densityTangent;
                toSd[column] += weight * (z * densityTangent - density * shift * overSd);
            }
        }
    }

    /// <param name="Density">The derivative of the share under the edge, by the edge.</param>
    /// <param name="Bend">The second such derivative.</param>
    private readonly record struct Edge(double Z, double Density, double Bend);
}
