using Shoal.Contracts.Analyses;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Climbing;

/// <summary>A search that has been paused. It is finished when its stride is zero.</summary>
/// <param name="Unit">The next unit to try.</param>
/// <param name="Unmoved">How many units in a row have found nothing better at this stride.</param>
internal sealed record CoupledClimb(ScenarioPlan Plan, int Stride, int Unit, int Unmoved);

/// <summary>
/// Improves a scenario's rules under larval exchange, a unit at a time, for the yield of the whole stock. It ends where no single
/// unit's next cells do better, which is a local optimum.
/// </summary>
internal sealed class CoupledClimbWork : Work<SearchModel, CoupledClimb, CoupledClimb>
{
    public static async Task<ScenarioPlan> ImproveAsync(IAnalysisContext context, SearchModel model, ScenarioPlan plan)
    {
        if (plan.Freedom == Freedom.None || plan.Units.Count == 0)
        {
            return plan;
        }

        var climb = new CoupledClimb(plan, GridClimb.FirstStride(model.Grid), 0, 0);
        while (climb.Stride > 0)
        {
            climb = (await context.MapAsync(new CoupledClimbWork(), model, [climb]))[0];
        }

        var perItem = Math.Max(1, EvaluationsPerItem(model) / 60);
        var reviews = await context.MapAsync(
            new CoupledReviewWork(), model, [.. Enumerable.Range(0, plan.Units.Count).Chunk(perItem).Select(units => new CoupledReview(climb.Plan, units))]);
        return plan with { Units = [.. reviews.SelectMany(units => units)] };
    }

    public override CoupledClimb Run(SearchModel shared, CoupledClimb item, CancellationToken cancellation)
    {
        var (plan, stride, unit, unmoved) = item;
        var scores = new CoupledScores(shared, plan, cancellation);
        var cells = scores.Cells;
        while (stride > 0 && scores.Evaluations < EvaluationsPerItem(shared))
        {
            var best = cells[unit] == SearchModel.NoFishing
                ? cells[unit]
                : GridClimb.Step(shared, cells[unit], plan.Freedom, stride, cell => scores.Whole(unit, cell));
            (unmoved, cells[unit]) = (best == cells[unit] ? unmoved + 1 : 0, best);
            unit = (unit + 1) % cells.Length;
            (stride, unmoved) = unmoved == cells.Length ? (stride / 2, 0) : (stride, unmoved);
        }

        return new(plan with { Units = [.. plan.Units.Select((old, place) => old with { Cell = cells[place] })] }, stride, unit, unmoved);
    }

    /// <summary>An estimate, since the length of a search is not known before it ends.</summary>
    public override long SimulatedYears(SearchModel shared, CoupledClimb item) =>
        (long)Math.Min(EvaluationsPerItem(shared), 60 * item.Plan.Units.Count) * shared.Sites.Count * shared.Replicates * shared.Settings.Years;

    private static int EvaluationsPerItem(SearchModel model) =>
        (int)Math.Clamp(SearchModel.StepsPerItem / model.Sites.Sum(model.StepsByClass), 1, 5_000);
}
