using MathNet.Numerics.RootFinding;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>
/// A length-based fit to the latest sample, or to the latest five where the years share a selectivity. It scales the
/// effort or catch of that sample's year by the target F over the estimated one. A ramp is on the estimated SPR.
/// </summary>
/// <param name="series">The place of its lengths in the data.</param>
internal sealed class LengthAdviser(
    EvaluationPlan plan, Procedure procedure, int series, CatchModel model, CancellationToken cancellation) : IAdviser
{
    private const int SharedYears = 5;

    /// <summary>Lengths that show no fishing are taken to show this F/M, so that the advice is finite.</summary>
    private const double LeastFOverM = 0.05;

    private readonly Approach _approach = new(procedure.Estimator!);
    private Minimum[][]? _last;

    public bool Fits => true;

    public static CatchModel ModelOf(EvaluationPlan plan, string approach, double[] edges)
    {
        double[] upper = [.. edges[1..], 2 * edges[^1] - edges[^2]];
        var sample = new LengthSample(0, edges.Length, [.. edges.Select(_ => 1.0)]);
        return CatchModel.For(approach, plan.Models.LengthStock!, new(null, edges, upper, LastBinOpen: true, [sample]));
    }

    public Advice? Advise(Cycle cycle)
    {
        var known = cycle.Data.SamplesUntil(series, cycle.SeenYear);
        var samples = known[^Math.Min(known.Length, _approach.SharesSelectivity ? SharedYears : 1)..].ToArray();
        if (samples.Length == 0 || Fit(samples) is not { } fishing)
        {
            return null;
        }

        var (rule, year, spr) = (procedure.Policy!.Rule!, samples[^1].Year, model.Spr(fishing).Mature);
        double Excess(double fOverM) => model.Spr(fishing with { FOverM = fOverM }).Mature - rule.TargetSpr;
        var target = Brent.TryFindRoot(Excess, 0, LengthLikelihood.LargestFOverM, 1e-6, 100, out var root)
            ? root
            : LengthLikelihood.LargestFOverM;
        var change = rule.Buffer * Measures.Multiplier(rule.Ramp, spr) * target / Math.Max(fishing.FOverM, LeastFOverM);
        var then = procedure.AdvisesEffort ? cycle.Data.EffortIn(year) : cycle.Data.CatchesUntil(year)[^1];
        return new(change * then) { Estimate = new(year, spr, Biomass: null) };
    }

    private Fishing? Fit(YearlyValues[] samples)
    {
        var observed = samples.Select(each => new Observed(
            model.Observe(new(each.Year, each.Values.Sum(), each.Values)), each.Year - plan.Models.FishingBegan + 1));
        var minima = _last?[0][0].Years.Length == samples.Length
            ? _approach.SearchFrom(model, observed, _last, cancellation)
            : _approach.Search(model, observed, cancellation);
        var best = minima[0][0];
        var isUsable = best.Converged && best.Years[^1].FOverM < 0.99 * LengthLikelihood.LargestFOverM;
        _last = isUsable ? minima : null;
        return isUsable ? best.Years[^1] : null;
    }
}
