using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.Projection;

/// <param name="Draws">What the replicates start from in turn. Empty starts them all from the fit.</param>
internal sealed record Scenario(FittedStock Fit, IReadOnlyList<FittedStock> Draws);

internal sealed record ProjectionPlan(long Seed, ProjectionInput Settings, double MaxF, IReadOnlyList<Scenario> Scenarios);

internal sealed record PolicyBatch(int Scenario, int[] Policies);

/// <summary>
/// Runs every replicate of some policies. An item that holds all the replicates can take exact percentiles year by year,
/// so no trajectory is stored or sent.
/// </summary>
internal sealed class ProjectPolicies : Work<ProjectionPlan, PolicyBatch, IReadOnlyList<PolicyProjection>>
{
    public override IReadOnlyList<PolicyProjection> Run(ProjectionPlan shared, PolicyBatch item, CancellationToken cancellation)
    {
        var (scenario, resample) = (shared.Scenarios[item.Scenario], shared.Settings.Recruitment.Resample);
        var fit = new ProjectedStock(scenario.Fit, resample);
        ProjectedStock[] stocks = scenario.Draws.Count == 0 ? [fit] : [.. scenario.Draws.Select(draw => new ProjectedStock(draw, resample))];
        return [.. item.Policies.Select(place => shared.Settings.Policies[place])
            .Select(policy => VectorWidth.Run(new Job(shared, stocks, policy, cancellation)).Finish(Position(fit, policy.Rule, shared.MaxF)))];
    }

    public override long SimulatedYears(ProjectionPlan shared, PolicyBatch item) =>
        (long)item.Policies.Length * shared.Settings.Replicates * shared.Settings.Years;

    private static RulePosition? Position(ProjectedStock stock, ControlRule? rule, double maxF)
    {
        if (rule is null)
        {
            return null;
        }

        double f = stock.TargetF(rule, maxF), depletion = stock.OpeningDepletion(rule.Of);
        double multiplier = Ramps.Multiplier(rule.Ramp, depletion), atR0 = Ramps.Multiplier(rule.Ramp, depletion * stock.MeanRecruitsOverR0);
        double? catchAtR0 = !stock.UnfishedInDoubt || atR0 == multiplier ? null
            : rule.Ramp!.On == RampOn.F ? stock.OpeningCatch(atR0 * f) : atR0 * stock.OpeningCatch(f);
        return new(f, stock.Spr(f, rule.Of), depletion, multiplier, catchAtR0);
    }

    private sealed class Job(ProjectionPlan plan, ProjectedStock[] stocks, HarvestPolicy policy, CancellationToken cancellation)
        : ILaneJob<double, PolicyTally>
    {
        public PolicyTally Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var model = new TwoSexModel<TLanes>(plan.Seed, plan.Settings, stocks, policy, plan.MaxF);
            var tally = new PolicyTally(plan.Settings, policy);
            for (var year = 0; year < plan.Settings.Years; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                model.RunYear();
                tally.Add(year, model.Outcome);
            }

            return tally;
        }
    }
}
