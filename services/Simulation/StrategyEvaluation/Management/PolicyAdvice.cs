using Shoal.Contracts.Projection;
using Shoal.Simulation.Projection;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>A projection's policy, applied to a stock as it is believed to be.</summary>
internal static class PolicyAdvice
{
    /// <param name="stock">It stands at the start of the year that is judged.</param>
    /// <param name="scale">The biomass that is believed, over the stock's.</param>
    /// <returns>The catch, and the F that would about take it.</returns>
    public static (double Catch, double F) Of(HarvestPolicy policy, YearRunner stock, double scale)
    {
        if (policy.Rule is not { } rule)
        {
            var fixedF = stock.Frame.FishesMidSeason ? Math.Min(policy.F!.Value, stock.Frame.HighestRate) : policy.F!.Value;
            return (scale * stock.CatchAt(fixedF), fixedF);
        }

        var cut = Measures.Multiplier(rule.Ramp, scale * stock.OpeningDepletion(rule.Of));
        var (onF, onCatch) = rule.Ramp?.On == RampOn.F ? (cut, rule.Buffer) : (1, cut * rule.Buffer);
        var f = onF * stock.TargetF(rule.TargetSpr, rule.Of);
        return (scale * onCatch * stock.CatchAt(f), onCatch * f);
    }
}
