using System.Numerics.Tensors;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus.Fitting;

/// <summary>
/// Starts for each kind of minimum that length data have: a gradual selectivity, a knife edge at the smallest fish or
/// at a later jump, and the far end of the ridge on which a high F and a late selectivity cancel.
/// </summary>
internal sealed class Starts
{
    private readonly double[] _edges, _counts;
    private readonly double _spread;

    public Starts(LengthLikelihood likelihood)
    {
        _edges = likelihood.Model.Bins.Edges;
        _counts = new double[_edges.Length - 1];
        foreach (var year in likelihood.Years)
        {
            TensorPrimitives.Add(_counts, year.Counts, _counts);
        }

        _spread = LengthBelowWhich(0.6) - LengthBelowWhich(0.03);
    }

    public Fishing Gradual => new(1, LengthBelowWhich(0.25), _spread / 6);

    /// <summary>Only the foot of the ogive acts there, and the catch is a Gompertz hump about one width wide.</summary>
    public Fishing FarOnRidge
    {
        get
        {
            var width = (LengthBelowWhich(0.8) - LengthBelowWhich(0.2)) / 1.8;
            return new(LengthLikelihood.LargestFOverM, LengthBelowWhich(0.5) + 5 * width, width);
        }
    }

    /// <summary>Part of the way through the first bin with fish, by how full it is beside the next.</summary>
    public Fishing KnifeEdge(double fOverM)
    {
        var first = Array.FindIndex(_counts, count => count > 0);
        var fullness = _counts[first] / _counts.Skip(first).Take(3).Max();
        var width = _edges[first + 1] - _edges[first];
        return new(fOverM, _edges[first] + width * Math.Clamp(1 - fullness, 0.1, 0.9), width / 12);
    }

    public IEnumerable<Fishing> Many()
    {
        yield return Gradual;
        yield return FarOnRidge;
        yield return new(10, LengthBelowWhich(0.9), _spread / 4);
        yield return KnifeEdge(1);
        yield return KnifeEdge(1) with { Scale = 0 };
        yield return new(LengthLikelihood.LargestFOverM / 2, LengthBelowWhich(0.999), _spread / 3);
        yield return new(0, LengthBelowWhich(0.9), _spread);
        yield return new(1, _edges[0] / 2, _spread);
        foreach (var share in (double[])[0.03, 0.12, 0.3, 0.6])
        {
            yield return new(0.3, LengthBelowWhich(share), _spread / 4);
            yield return new(3, LengthBelowWhich(share), _spread / 20);
        }
    }

    private double LengthBelowWhich(double share)
    {
        var left = share * _counts.Sum();
        var bin = 0;
        for (; bin < _counts.Length - 1 && left > _counts[bin]; bin++)
        {
            left -= _counts[bin];
        }

        return _edges[bin] + (_edges[bin + 1] - _edges[bin]) * left / _counts[bin];
    }
}
