using Shoal.Contracts.Analyses;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Each replicate's best mean catch of the last five years under any constant F, with no new size limit.</summary>
internal sealed class ReferenceYields : Work<EvaluationPlan, ReferenceYields.Batch, float[]>
{
    private const int LastYears = 5;

    public override float[] Run(EvaluationPlan shared, Batch item, CancellationToken cancellation)
    {
        var stock = new TrueStock(shared, item.Variant, limit: null, series: [], cancellation);
        var (runner, lastYears) = (stock.Runner, Math.Min(LastYears, shared.Settings.Future.Years));
        float Best(int replicate)
        {
            cancellation.ThrowIfCancellationRequested();
            stock.Load(replicate);
            var fishery = new TrueFishery(shared, stock, replicate, errorSd: 0);
            while (fishery.Year < shared.FirstYear())
            {
                fishery.Live(runner, fishery.TodaysF);
            }

            double Yield(double f) => fishery.FinalCatchAt(runner, f, lastYears);
            return (float)Peak.Of(Yield, stock.FMsy, runner.Frame.HighestRate, refinements: 2).Yield;
        }

        return [.. Enumerable.Range(item.First, item.Count).Select(Best)];
    }

    internal sealed record Batch(int Variant, int First, int Count);
}
