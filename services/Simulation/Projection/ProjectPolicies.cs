using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;

namespace Shoal.Simulation.Projection;

/// <param name="Draws">What the replicates start from in turn. Empty starts them all from the fit.</param>
internal sealed record Scenario(FutureStock<double[]> Fit, IReadOnlyList<FutureStock<double[]>> Draws);

internal sealed record ProjectionPlan(
    long Seed, ProjectionInput Settings, FutureFrame Frame, IReadOnlyList<Scenario> Scenarios);

internal sealed record PolicyBatch(int Scenario, int[] Policies);

/// <summary>
/// Runs every replicate of some policies. An item that holds all the replicates can take exact percentiles year by
/// year, so no trajectory is stored or sent.
/// </summary>
internal sealed class ProjectPolicies : Work<ProjectionPlan, PolicyBatch, IReadOnlyList<PolicyProjection>>
{
    public override IReadOnlyList<PolicyProjection> Run(
        ProjectionPlan shared, PolicyBatch item, CancellationToken cancellation)
    {
        var (scenario, settings) = (shared.Scenarios[item.Scenario], shared.Settings);
        var stock = new ProjectedStock(shared.Frame, scenario.Fit, settings.Recruitment.Resample);
        var atFit = new Lazy<RecordedFuture>(() => new(shared.Frame, [scenario.Fit], settings));
        var future = scenario.Draws.Count == 0 ? atFit.Value : new(shared.Frame, scenario.Draws, settings);
        PolicyProjection Project(HarvestPolicy policy)
        {
            var run = new PolicyRun(shared.Seed, settings, future, policy);
            var tally = new PolicyTally(settings, policy);
            for (var year = 0; year < settings.Years; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                run.RunYear();
                tally.Add(year, run.Outcome);
            }

            var position = policy.Rule is { } rule ? Position(stock, rule, atFit.Value.TargetF(rule)[0]) : null;
            var projection = tally.Finish(position);
            return projection with { FirstSpr = stock.Spr(projection.F[0].Median, SpawningBiomass.Mature) };
        }

        return [.. item.Policies.Select(place => Project(settings.Policies[place]))];
    }

    public override long SimulatedYears(ProjectionPlan shared, PolicyBatch item) =>
        (long)item.Policies.Length * shared.Settings.Replicates * shared.Settings.Years;

    private static RulePosition Position(ProjectedStock stock, ControlRule rule, double f)
    {
        var depletion = stock.OpeningDepletion(rule.Of);
        var multiplier = Measures.Multiplier(rule.Ramp, depletion);
        var atR0 = Measures.Multiplier(rule.Ramp, depletion * stock.MeanRecruitsOverR0);
        double? catchAtR0 = !stock.UnfishedInDoubt || atR0 == multiplier ? null
            : rule.Ramp!.On == RampOn.F ? stock.OpeningCatch(atR0 * f)
            : atR0 * stock.OpeningCatch(f);
        return new(f, stock.Spr(f, rule.Of), depletion, multiplier, rule.Buffer * catchAtR0);
    }
}
