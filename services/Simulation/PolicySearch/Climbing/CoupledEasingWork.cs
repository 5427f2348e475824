using Shoal.Contracts.Analyses;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Climbing;

/// <param name="Eased">The rules so far: those of the units before this one are already recommended.</param>
internal sealed record CoupledEasing(ScenarioPlan Best, ScenarioPlan Eased, int Unit, double Tolerance);

/// <summary>
/// The recommended rules under larval exchange. Each unit in turn lowers its F and refits its sizes, for as long as the
/// whole stock loses no more than the tolerance of that unit's best yield.
/// </summary>
internal sealed class CoupledEasingWork : Work<SearchModel, CoupledEasing, UnitPlan>
{
    public static async Task<ScenarioPlan> RecommendAsync(
        IAnalysisContext context, SearchModel model, ScenarioPlan best, double tolerance)
    {
        UnitPlan[] units = [.. best.Units];
        for (var unit = 0; unit < units.Length; unit++)
        {
            if (units[unit] is { Allowed: true, Cell: not SearchModel.NoFishing })
            {
                var easing = new CoupledEasing(best, best with { Units = [.. units] }, unit, tolerance);
                units[unit] = (await context.MapAsync(new CoupledEasingWork(), model, [easing]))[0];
            }
        }

        return Recommendation.Of(model, units);
    }

    public override UnitPlan Run(SearchModel shared, CoupledEasing item, CancellationToken cancellation)
    {
        var (grid, unit) = (shared.Grid, item.Best.Units[item.Unit]);
        var allowance = item.Tolerance * new CoupledScores(shared, item.Best, cancellation).Own(item.Unit).Yield;
        var scores = new CoupledScores(shared, item.Eased, cancellation);
        Score ScoreOf(int cell) => scores.Whole(item.Unit, cell);
        var start = ScoreOf(unit.Cell);
        bool IsAsGood(Score score) => score.AsSafeAs(start) && score.Yield >= start.Yield - allowance;
        if (Recommendation.MayKeepToday(shared, unit) && IsAsGood(ScoreOf(grid.StatusQuo)))
        {
            return Recommendation.KeepingToday(shared, unit);
        }

        var chosen = unit.Cell;
        while (GridClimb.WithLowerF(shared, chosen, unit.Sites[0]) is { } lighter
            && GridClimb.Climb(shared, lighter, Freedom.Sizes, 1, ScoreOf, IsAsGood) is var refitted
            && IsAsGood(ScoreOf(refitted)))
        {
            chosen = refitted;
        }

        chosen = GridClimb.Climb(shared, chosen, Freedom.Sizes, 1, ScoreOf);
        return new(unit.Name, unit.Sites, chosen, Allowed: true) { Binding = unit.Binding };
    }

    /// <summary>An estimate, since the length of a search is not known before it ends.</summary>
    public override long SimulatedYears(SearchModel shared, CoupledEasing item) =>
        60L * shared.Sites.Count * shared.Replicates * shared.Settings.Years;
}
