using Shoal.Contracts.StrategyEvaluation;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>Perfect knowledge of the stock as it stood the lag ago, or the shortcut: that, times an autocorrelated error.</summary>
internal sealed class TruthAdviser : IAdviser
{
    private readonly EvaluationPlan _plan;
    private readonly Procedure _procedure;
    private readonly YearRunner _stock;
    private readonly TrueFishery _fishery;

    /// <summary>By year of advice: the biomass that is believed, over the true one.</summary>
    private readonly double[] _errors;

    public TruthAdviser(EvaluationPlan plan, Procedure procedure, YearRunner stock, TrueFishery fishery, int replicate)
    {
        (_plan, _procedure, _stock, _fishery) = (plan, procedure, stock, fishery);
        var (sd, mean, rho) = procedure.Estimate;
        var random = new RandomStream(plan.Seed, "strategy.shortcut", replicate);
        var deviate = random.NextNormal();
        _errors = new double[plan.Settings.Future.Years];
        for (var step = 0; step < _errors.Length; step++)
        {
            _errors[step] = mean * Math.Exp(sd * deviate - sd * sd / 2);
            deviate = rho * deviate + Math.Sqrt(1 - rho * rho) * random.NextNormal();
        }
    }

    public bool Fits => false;

    public Advice? Advise(Cycle cycle)
    {
        var (seen, error) = (cycle.Year - _procedure.Lag, _errors[cycle.Year - _plan.FirstYear()]);
        var of = _plan.Settings.Future.Status.Of;
        _fishery.StandAt(_stock, seen);
        var (amount, f) = PolicyAdvice.Of(_procedure.Policy!, _stock, error);

        // Who takes the stock to be larger than it is takes F to be lower, and allows more effort.
        return new(_procedure.AdvisesEffort ? error * f : _fishery.CatchScale * amount)
        {
            ExpectedF = f,
            Estimate = _procedure.IsIdeal()
                ? null
                : new(seen, error * _stock.OpeningDepletion(of), error * _stock.Opening(of)),
        };
    }
}
