using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Climbing;

/// <summary>A pattern search over the grid, for where trying every cell would cost too much. Its strides halve down to one cell.</summary>
internal static class GridClimb
{
    public static int FirstStride(PolicyGrid grid) => 1 << int.Log2(Math.Max(1, Math.Max(grid.SizeLimits.Length, grid.Rates.Length) / 10));

    /// <summary>Climbs until no neighbour is better, or a score is good enough.</summary>
    public static int Climb(SearchModel model, int cell, Freedom freedom, int stride, Func<int, Score> scoreOf, Func<Score, bool>? enough = null)
    {
        while (stride > 0 && enough?.Invoke(scoreOf(cell)) != true)
        {
            var next = Step(model, cell, freedom, stride, scoreOf);
            (cell, stride) = (next, next == cell ? stride / 2 : stride);
        }

        return cell;
    }

    /// <summary>The best of a cell and its neighbours.</summary>
    public static int Step(SearchModel model, int cell, Freedom freedom, int stride, Func<int, Score> scoreOf)
    {
        var (best, bestScore) = (cell, scoreOf(cell));
        foreach (var neighbour in Neighbours(model, cell, freedom, stride))
        {
            var score = scoreOf(neighbour);
            (best, bestScore) = score.Beats(bestScore) ? (neighbour, score) : (best, bestScore);
        }

        return best;
    }

    /// <summary>
    /// Yield and risk both run in long ridges, on which a small rise in the limit goes with a large rise in F. So F reaches further than the sizes do.
    /// </summary>
    public static IEnumerable<int> Neighbours(SearchModel model, int cell, Freedom freedom, int stride)
    {
        var grid = model.Grid;
        var (max, limit, rate) = grid.Place(cell);
        var maxStride = Math.Max(1, stride * grid.MaxSizes.Length / grid.SizeLimits.Length);
        var maxes = Around(max, maxStride, freedom.HasFlag(Freedom.MaxSize) ? 1 : 0, 0, grid.MaxSizes.Length - 1);
        var limits = freedom.HasFlag(Freedom.SizeLimit) ? Around(limit, stride, 1, model.FirstLimit, model.LastLimit) : [limit];
        int[] rates = !freedom.HasFlag(Freedom.Rate) ? [rate]
            : rate == grid.CurrentRate ? Around(0, stride, grid.Rates.Length, 0, grid.Rates.Length - 1)
            : Around(rate, stride, stride == 1 ? 4 : 2, 0, grid.Rates.Length - 1);

        // The first of equals wins, and that should be the one with no maximum size.
        return
            from m in maxes.OrderDescending()
            from l in limits
            where grid.MaxSizes[m] > grid.SizeLimits[l]
            from r in rates
            select grid.Cell(m, l, r);
    }

    /// <summary>
    /// The cell with the same sizes and the grid's next F down from a site's. Null where there is none.
    /// </summary>
    public static int? WithLowerF(SearchModel model, int cell, int site)
    {
        var (max, limit, _) = model.Grid.Place(cell);
        var lower = Array.FindLastIndex(model.Grid.Rates, rate => rate < model.RateAt(cell, site));
        return lower < 0 ? null : model.Grid.Cell(max, limit, lower);
    }

    private static int[] Around(int centre, int stride, int reach, int first, int last) =>
        [.. Enumerable.Range(-reach, 2 * reach + 1).Select(step => Math.Clamp(centre + step * stride, first, last)).Distinct()];
}
