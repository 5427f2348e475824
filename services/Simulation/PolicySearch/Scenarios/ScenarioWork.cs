using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <param name="Advice">The scenario that gets trajectories, as the status quo does.</param>
internal sealed record ScenarioBatch(IReadOnlyList<ScenarioPlan> Plans, string Advice);

/// <summary>Works out in full what the chosen rules give.</summary>
internal sealed class ScenarioWork : Work<SearchModel, ScenarioBatch, Scenario[]>
{
    // Numbers at age, with every measure read, cost about this many times the surface kernel.
    private const int RelativeCost = 8;

    // Of replicates, over all sites and plans. Cut by site, each one's yield and eggs travel to the coordinator.
    private const double MostReplicatesSent = 2e6;

    public static async Task<List<Scenario>> RunAllAsync(
        IAnalysisContext context, SearchModel model, List<ScenarioPlan> plans, string advice)
    {
        var sites = model.Sites.Count;
        var stepsPerPlan = model.Sites.Sum(model.StepsByClass) * RelativeCost;
        var isBySite = model.Exchange is null
            && stepsPerPlan * plans.Count / sites >= SearchModel.LeastStepsPerItem
            && (double)model.Replicates * sites * plans.Count <= MostReplicatesSent;

        // Every item runs the status quo again, so a dear model gets longer items and not only more of them.
        var steps = model.Resolution.IsAnnual ? stepsPerPlan : stepsPerPlan / RelativeCost;
        var perItem = (int)Math.Clamp(SearchModel.StepsPerItem * (isBySite ? sites : 1) / steps, 1, plans.Count);
        List<ScenarioBatch> batches = [.. plans.Chunk(perItem).Select(batch => new ScenarioBatch(batch, advice))];
        var scenarios = isBySite
            ? await RunBySiteAsync(context, model, batches)
            : await context.MapAsync(new ScenarioWork(), model, batches);
        return [.. scenarios.SelectMany(batch => batch)];
    }

    public static async Task<IReadOnlyList<Scenario[]>> RunBySiteAsync(
        IAnalysisContext context, SearchModel model, List<ScenarioBatch> batches)
    {
        var items = batches.SelectMany(batch => GroupsOf(model).Select(sites => new SiteScenarios(sites, batch)));
        var runs = await context.MapAsync(new SiteScenarioWork(), model, [.. items]);
        var byBatch = runs.Chunk(runs.Count / batches.Count);
        return [.. batches.Zip(byBatch, (batch, parts) => Describe(model, batch, parts))];
    }

    public override Scenario[] Run(SearchModel shared, ScenarioBatch item, CancellationToken cancellation)
    {
        var work = new SiteScenarioWork();
        var parts = GroupsOf(shared).Select(sites => work.Run(shared, new(sites, item), cancellation));
        return Describe(shared, item, [.. parts]);
    }

    public override long SimulatedYears(SearchModel shared, ScenarioBatch item) =>
        (item.Plans.Count + 1L) * shared.Sites.Count * shared.Replicates * shared.Settings.Years;

    /// <summary>The sites that must be run together, in their order.</summary>
    private static IEnumerable<int[]> GroupsOf(SearchModel model) =>
        Enumerable.Range(0, model.Sites.Count).Chunk(model.Exchange is null ? 1 : model.Sites.Count);

    private static Scenario[] Describe(SearchModel model, ScenarioBatch batch, SiteScenarioRuns[] parts)
    {
        SiteRun[] statusQuo = [.. parts.SelectMany(part => part.StatusQuo)];
        var outcomes = new Outcomes(model, statusQuo);
        return
        [
            .. batch.Plans.Select((plan, index) =>
            {
                var isStatusQuo = plan.Name == ScenarioNames.StatusQuo;
                var runs = isStatusQuo ? statusQuo : [.. parts.SelectMany(part => part.ByPlan[index])];
                return Describe(model, plan, sites => outcomes.Of(runs, sites), runs);
            }),
        ];
    }

    private static Scenario Describe(SearchModel model, ScenarioPlan plan, Func<int[], Outcome> outcomeOf, SiteRun[] runs)
    {
        var sites = new Outcome[plan.Units.Count == 0 ? 0 : runs.Length];
        var units = new List<ManagedUnit>();
        foreach (var unit in plan.Units)
        {
            foreach (var site in unit.Sites)
            {
                sites[site] = unit.Allowed ? outcomeOf([site]) with { Trajectory = runs[site].Trajectory } : Outcomes.None(model);
            }

            if (!unit.Allowed)
            {
                units.Add(new(unit.Name, unit.Sites, null, Outcomes.None(model)));
                continue;
            }

            units.Add(new(unit.Name, unit.Sites, RuleOf(model, unit), outcomeOf(unit.Sites))
            {
                LowestNearLimit = unit.LowestNearLimit,
                HighestNearLimit = unit.HighestNearLimit,
                BindingLimits = [.. Enumerable.Range(0, model.Settings.RiskLimits.Count).Where(limit => (unit.Binding >> limit & 1) == 1)],
                Edges = unit.KeepsToday ? [] : EdgesOf(model, plan.Freedom, unit),
                KeepsToday = unit.KeepsToday,
            });
        }

        return new(plan.Name, plan.HasAnswer ? outcomeOf([.. Enumerable.Range(0, runs.Length)]) : Outcomes.None(model), units, sites);
    }

    private static FishingRule RuleOf(SearchModel model, UnitPlan unit)
    {
        if (unit.Cell == SearchModel.NoFishing)
        {
            return new(null, null, 0);
        }

        var sizes = model.SizesAt(unit.Cell);
        return new(sizes.Minimum, double.IsFinite(sizes.Maximum) ? sizes.Maximum : null,
            model.RateAt(unit.Cell, unit.Sites[0]));
    }

    // An axis of one point is fixed, not searched. No limit and no fishing are ends beyond which nothing lies.
    private static List<GridEdge> EdgesOf(SearchModel model, Freedom freedom, UnitPlan unit)
    {
        var (rule, settings, edges) = (RuleOf(model, unit), model.Settings, new List<GridEdge>());
        void Check(Freedom part, GridAxis? axis, double? value, GridEdge lowest, GridEdge highest)
        {
            if ((freedom & part) != 0 && rule.F > 0 && axis is { Points: > 1 } && value > 0 && (value <= axis.From || value >= axis.To - 1e-9))
            {
                edges.Add(value <= axis.From ? lowest : highest);
            }
        }

        Check(Freedom.SizeLimit, settings.SizeLimit, rule.SizeLimit, GridEdge.LowestSizeLimit, GridEdge.HighestSizeLimit);
        Check(Freedom.MaxSize, settings.MaxSize, rule.MaxSize, GridEdge.LowestMaxSize, GridEdge.HighestMaxSize);
        Check(Freedom.Rate, settings.F, rule.F, GridEdge.LowestF, GridEdge.HighestF);
        return edges;
    }
}
