using System.Runtime.CompilerServices;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>The multipliers of recruitment, which a replicate shares between all sites and policies. Year 0 has none, and holds zero.</summary>
internal sealed unsafe class Deviations
{
    public const string Purpose = "policy_search.recruitment";

    // A worker's items share one model, and mostly one sigma.
    private static readonly ConditionalWeakTable<SearchModel, Deviations> Latest = [];

    private readonly LaneBuffer<float> _values;
    private readonly double _sigma;
    private readonly int _width, _rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Deviations(SearchModel model, double sigma, int width)
    {
        (_sigma, _width, _rows) = (sigma, width, 1 + model.Settings.Years + (model.Settings.Transition?.Years ?? 0));
        var lanes = (model.Replicates + width - 1) / width * width;
        _values = new(lanes * _rows);
        for (var replicate = 0; replicate < lanes; replicate++)
        {
            var random = new RandomStream(model.Seed, Purpose, model.FirstReplicate + replicate);
            var lane = Block(replicate / width) + replicate % width;
            for (var year = 1; year < _rows; year++)
            {
                lane[year * width] = (float)Math.Exp(sigma * random.NextNormal() - sigma * sigma / 2);
            }
        }
    }

    public static Deviations For(SearchModel model, double sigma, int width)
    {
        if (!Latest.TryGetValue(model, out var deviations) || deviations._sigma != sigma || deviations._width != width)
        {
            deviations = new(model, sigma, width);
            Latest.AddOrUpdate(model, deviations);
        }

        return deviations;
    }

    /// <summary>A row of replicates for each year from 0.</summary>
    public float* Block(int block) => _values.Start + block * _rows * _width;
}
