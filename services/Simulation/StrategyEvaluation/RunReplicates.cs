using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation;

internal sealed record ReplicateBatch(Procedure Procedure, int Variant, int First, int Count);

/// <summary>Runs some replicates of one procedure under one variant.</summary>
internal sealed class RunReplicates : LongWork<EvaluationPlan, ReplicateBatch, Futures>
{
    public override Futures Run(
        EvaluationPlan shared, ReplicateBatch item, IProgress<double> progress, CancellationToken cancellation)
    {
        var (procedure, years) = (item.Procedure, shared.Settings.Future.Years);
        var setup = new LoopSetup(shared, procedure, item.Variant, cancellation);
        var futures = Futures.Blank(item.Count, years, estimates: procedure.Estimator is not null && !procedure.IsIdeal());

        // Replicates that share each year's recorded assessment go through the years in step.
        var (inStep, done) = (procedure.Estimator == EstimatorNames.Assessment ? item.Count : 1, 0);
        foreach (var rows in Enumerable.Range(0, item.Count).Chunk(inStep))
        {
            var loops = Array.ConvertAll(rows, row => new ClosedLoop(setup, item.First + row));
            for (var year = 0; year < years; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var i = 0; i < rows.Length; i++)
                {
                    loops[i].RunYear(futures, rows[i]);
                }

                done += rows.Length;
                progress.Report((double)done / (item.Count * years));
            }
        }

        return futures;
    }

    public override long SimulatedYears(EvaluationPlan shared, ReplicateBatch item) =>
        (long)item.Count * shared.Settings.Future.Years;
}
