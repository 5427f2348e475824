using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <param name="Sites">One closed site, or all the sites that exchange larvae.</param>
internal sealed record SiteScenarios(int[] Sites, ScenarioBatch Batch);

/// <param name="ByPlan">A run for each site, or none for the status quo and for a plan with no rules.</param>
internal sealed record SiteScenarioRuns(SiteRun[] StatusQuo, SiteRun[][] ByPlan);

/// <summary>Runs some sites under the status quo and under each plan's rules.</summary>
internal sealed class SiteScenarioWork : Work<SearchModel, SiteScenarios, SiteScenarioRuns>
{
    public override SiteScenarioRuns Run(SearchModel shared, SiteScenarios item, CancellationToken cancellation)
    {
        var (sites, plans) = (item.Sites, item.Batch.Plans);
        int[] today = [.. shared.Sites.Select(_ => shared.Grid.StatusQuo)];
        var runner = new SiteRunner(shared, sites, cancellation);
        var surface = shared.Exchange is null ? SiteKernel.For(shared, shared.Sites[sites[0]]) : null;
        var typical = Array.ConvertAll(sites, site => AgeSchedule.Of(shared.Sites[site].Typical(), shared.Resolution));
        SiteRun[] RunInFull(int[] cells)
        {
            var transitions = shared.Settings.Transition is { } transition
                ? runner.TransitionYields(today, cells, transition.Years)
                : null;
            var found = runner.Run(cells, inFull: true);
            for (var place = 0; place < sites.Length; place++)
            {
                var cell = cells[sites[place]];
                var spr = cell == SearchModel.NoFishing
                    ? 1
                    : typical[place].Spr(shared.SizesAt(cell), shared.RateAt(cell, sites[place]));
                var run = found[place] with { TransitionYields = transitions?[place], Spr = spr };
                found[place] = surface is null ? run : AsOnSurface(run, surface, cell, shared.Replicates);
            }

            return found;
        }

        // Scenarios often give a site the same rule.
        var known = new Dictionary<string, SiteRun[]>();
        SiteRun[] RunsOf(int[] cells, bool withTrajectories)
        {
            var key = string.Join(',', sites.Select(site => cells[site]));
            var found = known.GetValueOrDefault(key) ?? (known[key] = RunInFull(cells));
            var trajectories = withTrajectories ? runner.Trajectories(cells) : null;
            return [.. found.Select((run, place) => run with { Trajectory = trajectories?[place] })];
        }

        var statusQuo = RunsOf(today, withTrajectories: plans.Any(plan => plan.Name == ScenarioNames.StatusQuo));
        var byPlan = plans.Select(plan => plan.Name == ScenarioNames.StatusQuo || plan.Units.Count == 0
            ? []
            : RunsOf(plan.CellsBySite(), withTrajectories: plan.Name == item.Batch.Advice));
        return new(statusQuo, [.. byPlan]);
    }

    public override long SimulatedYears(SearchModel shared, SiteScenarios item) =>
        (item.Batch.Plans.Count + 1L) * item.Sites.Length * shared.Replicates * shared.Settings.Years;

    // The two kernels round differently. The surface's own numbers keep the two tables in step to the last digit.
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
}
