using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Surfaces;

/// <summary>Finds the best allowed policy for any set of closed sites, by looking at every cell of their surfaces.</summary>
internal sealed class SurfaceSearch(SearchModel model, IReadOnlyList<SiteSurface> surfaces)
{
    private readonly byte[][] _broken = [.. surfaces.Select(surface => BrokenLimits(model, surface))];
    private readonly double[] _zoneYield = new double[model.Grid.Cells];
    private readonly byte[] _zoneBroken = new byte[model.Grid.Cells];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnitPlan Best(string name, int[] sites, Freedom freedom)
    {
        var grid = model.Grid;
        Add(sites);
        bool anySize = (freedom & Freedom.Sizes) != 0, anyRate = (freedom & Freedom.Rate) != 0;

        // Sites differ in their current F, so it is no rule for a zone.
        var currentF = sites.Length == 1 ? model.Sites[sites[0]].CurrentF : double.NaN;
        var tryCurrentF = !anyRate || (currentF >= model.Settings.F.From && currentF <= model.Settings.F.To);
        int firstRate = anyRate ? 0 : grid.CurrentRate, lastRate = tryCurrentF ? grid.CurrentRate : grid.CurrentRate - 1;
        double[] bestByLimit = new double[grid.SizeLimits.Length], bestByBroken = new double[1 << model.Settings.RiskLimits.Count];
        var (best, toBeat) = (-1, -1.0);

        // From no maximum downwards, so that a maximum size is advised only where it adds something.
        for (var max = grid.MaxSizes.Length - 1; max >= 0; max--)
        {
            for (var limit = 0; limit < grid.SizeLimits.Length; limit++)
            {
                var open = anySize ? limit >= model.FirstLimit && limit <= model.LastLimit : max == grid.CurrentMax && limit == grid.CurrentLimit;
                for (int cell = grid.Cell(max, limit, firstRate), last = grid.Cell(max, limit, lastRate); open && cell <= last; cell++)
                {
                    var (yield, broken) = (_zoneYield[cell], _zoneBroken[cell]);
                    bestByBroken[broken] = yield > bestByBroken[broken] ? yield : bestByBroken[broken];
                    bestByLimit[limit] = broken == 0 && yield > bestByLimit[limit] ? yield : bestByLimit[limit];
                    if (broken == 0 && yield > toBeat)
                    {
                        (best, toBeat) = (cell, yield);
                    }
                }
            }

            toBeat = best < 0 ? toBeat : _zoneYield[best] * (1 + UnitPlan.Tie);
        }

        if (best < 0)
        {
            var lightest = anySize
                ? grid.Cell(grid.MaxSizes.Length - 1, model.LastLimit, firstRate)
                : grid.Cell(grid.CurrentMax, grid.CurrentLimit, firstRate);
            return new(name, sites, lightest, Allowed: false);
        }

        var plan = new UnitPlan(name, sites, best, Allowed: true) { Binding = UnitPlan.BindingLimits(bestByBroken, _zoneYield[best]) };
        return anySize && _zoneYield[best] > 0 ? WithNearLimits(plan, bestByLimit) : plan;
    }

    /// <summary>
    /// Among the allowed rules within a tolerance of the best one's yield: today's, or else the one with the lowest F.
    /// </summary>
    public UnitPlan Lightest(UnitPlan best, double tolerance)
    {
        var grid = model.Grid;
        Add(best.Sites);
        var enough = _zoneYield[best.Cell] * (1 - tolerance);
        bool IsAsGood(int cell) => _zoneBroken[cell] == 0 && _zoneYield[cell] >= enough;
        if (IsAsGood(grid.StatusQuo) && Recommendation.MayKeepToday(model, best))
        {
            return Recommendation.KeepingToday(model, best);
        }

        // The current F is a rule only for one site, and only within the range that was asked for.
        var currentF = model.Sites[best.Sites[0]].CurrentF;
        var tryCurrentF = best.Sites.Length == 1 && currentF >= model.Settings.F.From
            && currentF <= model.Settings.F.To;
        var rates = Enumerable.Range(0, grid.Rates.Length + (tryCurrentF ? 1 : 0))
            .OrderBy(rate => rate == grid.CurrentRate ? currentF : grid.Rates[rate]);
        var chosen = rates.Select(BestAtRate).First(cell => cell >= 0);

        var (max, _, chosenRate) = grid.Place(chosen);
        var bestByLimit = new double[grid.SizeLimits.Length];
        for (var limit = model.FirstLimit; limit <= model.LastLimit; limit++)
        {
            var cell = grid.Cell(max, limit, chosenRate);
            bestByLimit[limit] = _zoneBroken[cell] == 0 ? _zoneYield[cell] : 0;
        }

        var plan = new UnitPlan(best.Name, best.Sites, chosen, Allowed: true) { Binding = best.Binding };
        return _zoneYield[chosen] > 0 ? WithNearLimits(plan, bestByLimit) : plan;

        // From no maximum downwards, so that a maximum size is advised only where the yield needs it.
        int BestAtRate(int rate)
        {
            var found = -1;
            for (var size = grid.MaxSizes.Length - 1; size >= 0 && found < 0; size--)
            {
                for (var limit = model.FirstLimit; limit <= model.LastLimit; limit++)
                {
                    var cell = grid.Cell(size, limit, rate);
                    found = IsAsGood(cell) && (found < 0 || _zoneYield[cell] > _zoneYield[found]) ? cell : found;
                }
            }

            return found;
        }
    }

    /// <summary>The site's yield at each cell, and minus infinity at those that a zone with this site cannot use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] UsableYields(int site)
    {
        var yields = (float[])surfaces[site].Yield.Clone();
        var (broken, grid, first, last) = (_broken[site], model.Grid, model.FirstLimit, model.LastLimit);
        for (var cell = 0; cell < yields.Length; cell++)
        {
            var (_, limit, rate) = grid.Place(cell);
            var usable = broken[cell] == 0 && !float.IsNaN(yields[cell]) && rate != grid.CurrentRate && limit >= first && limit <= last;
            yields[cell] = usable ? yields[cell] : float.NegativeInfinity;
        }

        return yields;
    }

    public double YieldOf(UnitPlan site) => site.Allowed ? surfaces[site.Sites[0]].Yield[site.Cell] : double.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] BrokenLimits(SearchModel model, SiteSurface surface)
    {
        var broken = new byte[surface.Yield.Length];
        for (var limit = 0; limit < surface.Risks.Count; limit++)
        {
            var risks = surface.Risks[limit];
            for (var cell = 0; cell < broken.Length; cell++)
            {
                broken[cell] |= (byte)(model.Breaks(limit, risks[cell]) ? 1 << limit : 0);
            }
        }

        return broken;
    }

    private UnitPlan WithNearLimits(UnitPlan plan, double[] bestByLimit)
    {
        var near = _zoneYield[plan.Cell] * (1 - UnitPlan.NearShare);
        int lowest = model.Grid.Place(plan.Cell).Limit, highest = lowest;
        while (lowest > 0 && bestByLimit[lowest - 1] >= near)
        {
            lowest--;
        }

        while (highest + 1 < bestByLimit.Length && bestByLimit[highest + 1] >= near)
        {
            highest++;
        }

        return plan with { LowestNearLimit = model.Grid.SizeLimits[lowest], HighestNearLimit = model.Grid.SizeLimits[highest] };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int[] sites)
    {
        Array.Clear(_zoneYield);
        Array.Clear(_zoneBroken);
        foreach (var site in sites)
        {
            var (yields, broken) = (surfaces[site].Yield, _broken[site]);
            for (var cell = 0; cell < yields.Length; cell++)
            {
                _zoneYield[cell] += yields[cell];
                _zoneBroken[cell] |= broken[cell];
            }
        }
    }
}
