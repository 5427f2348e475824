using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>
/// A double normal is seen only at the middles of the length bins, so its peak often has a minimum of its own in each
/// bin. This tries the neighbouring bins.
/// </summary>
internal static class PeakSearch
{
    /// <summary>In log-likelihood units. A shift that costs more is not followed up.</summary>
    private const double HighestCost = 100;

    private const double LeastGain = 0.01, SlowGain = 0.3, LeastCurvature = 0.3;

    /// <returns>A lower point than the solution, from which to search on, or null.</returns>
    public static double[]? Lower(SearchModel search, Solution solution, CancellationToken cancellation)
    {
        var (size, best, lowest) = (search.Free.Length, solution.Values, solution.Objective);
        var (covariance, gradient) = (Curvature.Inverse(solution.Hessian, size, LeastCurvature), new double[size]);
        foreach (var (peak, shift) in Shifts(search))
        {
            // The other parameters follow, as they would along the peak's profile.
            var along = shift / covariance[peak * size + peak];
            double Shifted(double x, int i) =>
                Math.Clamp(x + along * covariance[peak * size + i], search.Lower[i], search.Upper[i]);
            double[] start = [.. best.Select(Shifted)];
            if (search.Function.Evaluate(start, gradient) < lowest + HighestCost)
            {
                var end = BoundedQuasiNewton.Approach(
                    search.Function, start, search.Lower, search.Upper, SlowGain, covariance, cancellation);
                (best, lowest) = end.Value < lowest - LeastGain ? (end.X, end.Value) : (best, lowest);
            }
        }

        return best == solution.Values ? null : best;
    }

    /// <summary>Each free peak, and each of its blocks, a bin up and a bin down, on the scale of search.</summary>
    private static IEnumerable<(int Peak, double Shift)> Shifts(SearchModel search)
    {
        var stock = search.Model.Stock;
        IEnumerable<ParameterId> WithBlocks(ParameterId id) =>
            (stock.Parameters[id.Index].Variation?.Effects ?? []).OfType<Blocks>()
                .Where(blocks => blocks.Form != BlockForm.LogRatio)
                .SelectMany(blocks => blocks.Periods, (_, block) => block.Value)
                .Prepend(id);
        var shifts =
            from fleet in stock.Fleets
            from curve in new[] { fleet.BySize.Female, fleet.BySize.Male }.OfType<DoubleNormalSelectivity>()
            from id in WithBlocks(curve.Peak)
            let peak = Array.IndexOf(search.Free, id.Index)
            where peak >= 0 && search.Parameters[peak].Unit is not null
            from bins in (int[])[-1, 1]
            select (peak, bins * curve.BinWidth / search.Parameters[peak].Unit!.Value);
        return shifts.Distinct();
    }
}
