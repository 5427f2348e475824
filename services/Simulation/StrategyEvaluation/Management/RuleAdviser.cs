using Shoal.Contracts.StrategyEvaluation;
using Shoal.Simulation.StrategyEvaluation.Rules;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>An empirical rule, given the catches, the index and the lengths that have come in.</summary>
/// <param name="lengths">The middle of each bin of its lengths.</param>
internal sealed class RuleAdviser(EvaluationPlan plan, Procedure procedure, SamplingPlan sampling, double[] lengths)
    : IAdviser
{
    private readonly IEmpiricalRule _rule = RuleNames.Ices.Contains(procedure.Rule)
        ? new IcesRule(
            procedure.Rule!,
            procedure.Multiplier ?? IcesRules.Multiplier(procedure.Rule!, plan.Models.K),
            plan.Models.Linf,
            lengths)
        : new TargetRule(procedure.Rule!, procedure.Multiplier ?? 1, lengths, procedure.IndexTarget);

    public bool Fits => false;

    public Advice? Advise(Cycle cycle)
    {
        var (data, year) = (cycle.Data, cycle.SeenYear);
        var seen = new Indicators
        {
            LastYear = year,
            LastPastYear = data.LastPastYear,
            Catches = data.CatchesUntil(year),
            Index = sampling.Index is { } index ? data.SamplesUntil(index, year) : [],
            Lengths = sampling.Lengths is { } series ? data.SamplesUntil(series, year) : [],
        };
        return new(_rule.Advise(seen, cycle.LastAdvice));
    }
}
