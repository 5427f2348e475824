using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <param name="Advice">The scenario that gets trajectories, as the status quo does.</param>
internal sealed record ScenarioBatch(IReadOnlyList<ScenarioPlan> Plans, string Advice);

/// <summary>Works out in full what the chosen rules give.</summary>
internal sealed class ScenarioWork : Work<SearchModel, ScenarioBatch, Scenario[]>
{
    // Numbers at age, with every measure read, cost about this many times the surface kernel.
    private const int RelativeCost = 8;

    public static async Task<List<Scenario>> RunAllAsync(IAnalysisContext context, SearchModel model, List<ScenarioPlan> plans, string advice)
    {
        // Every item runs the status quo again, so a dear model gets longer items and not only more of them.
        var steps = model.Sites.Sum(model.StepsByClass) * (model.Resolution.IsAnnual ? RelativeCost : 1);
        var perItem = (int)Math.Clamp(SearchModel.StepsPerItem / steps, 1, plans.Count);
        var batches = await context.MapAsync(new ScenarioWork(), model, [.. plans.Chunk(perItem).Select(batch => new ScenarioBatch(batch, advice))]);
        return [.. batches.SelectMany(batch => batch)];
    }

    public override Scenario[] Run(SearchModel shared, ScenarioBatch item, CancellationToken cancellation)
    {
        int[] all = [.. Enumerable.Range(0, shared.Sites.Count)], today = [.. all.Select(_ => shared.Grid.StatusQuo)];
        var statusQuo = new SiteRun[all.Length];
        SiteRun[][] runs = [.. item.Plans.Select(plan => plan.Name == ScenarioNames.StatusQuo ? statusQuo : new SiteRun[all.Length])];
        foreach (var group in shared.Exchange is null ? all.Select(site => new[] { site }) : [all])
        {
            var runner = new SiteRunner(shared, group, cancellation);
            var surface = shared.Exchange is null ? SiteKernel.For(shared, shared.Sites[group[0]]) : null;
            AgeSchedule[] typical =
                [.. group.Select(site => AgeSchedule.Of(shared.Sites[site].Typical(), shared.Resolution))];
            SiteRun[] RunInFull(int[] cells)
            {
                var transitions = shared.Settings.Transition is { } transition ? runner.TransitionYields(today, cells, transition.Years) : null;
                var found = runner.Run(cells, inFull: true);
                for (var place = 0; place < group.Length; place++)
                {
                    var cell = cells[group[place]];
                    var spr = cell == SearchModel.NoFishing
                        ? 1
                        : typical[place].Spr(shared.SizesAt(cell), shared.RateAt(cell, group[place]));
                    var run = found[place] with { TransitionYields = transitions?[place], Spr = spr };
                    found[place] = surface is null ? run : AsOnSurface(run, surface, cell, shared.Replicates);
                }

                return found;
            }

            // Scenarios often give a site the same rule.
            var known = new Dictionary<string, SiteRun[]>();
            void Fill(SiteRun[] into, int[] cells, bool withTrajectories)
            {
                var key = string.Join(',', group.Select(site => cells[site]));
                var found = known.GetValueOrDefault(key) ?? (known[key] = RunInFull(cells));
                var trajectories = withTrajectories ? runner.Trajectories(cells) : null;
                for (var place = 0; place < group.Length; place++)
                {
                    into[group[place]] = found[place] with { Trajectory = trajectories?[place] };
                }
            }

            Fill(statusQuo, today, withTrajectories: runs.Contains(statusQuo));
            for (var index = 0; index < runs.Length; index++)
            {
                if (runs[index] != statusQuo && item.Plans[index] is { Units.Count: > 0 } plan)
                {
                    Fill(runs[index], plan.CellsBySite(), plan.Name == item.Advice);
                }
            }
        }

        var outcomes = new Outcomes(shared, statusQuo);
        return [.. item.Plans.Select((plan, index) => Describe(shared, plan, sites => outcomes.Of(runs[index], sites), runs[index]))];
    }

    public override long SimulatedYears(SearchModel shared, ScenarioBatch item) =>
        (item.Plans.Count + 1L) * shared.Sites.Count * shared.Replicates * shared.Settings.Years;

    // The two kernels round differently. Taking the surface's own numbers keeps the two tables in step to the last digit.
    private static SiteRun AsOnSurface(SiteRun run, SiteKernel surface, int cell, int replicates)
    {
        var risks = new float[run.Risks.Length];
        var (yield, ssbRatio) = surface.Evaluate(cell, risks);
        return run with
        {
            Yield = yield,
            Ratios = [ssbRatio, run.Ratios[1], run.Ratios[2]],
            Risks = Array.ConvertAll(risks, risk => Math.Round((double)risk * replicates) / replicates),
        };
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
