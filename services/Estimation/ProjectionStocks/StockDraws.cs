using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.ProjectionStocks;

internal sealed record DrawPlan(FittedModel Fitted, FutureRules Rules);

/// <param name="Doubts">Sentences to warn with.</param>
internal sealed record DrawnStocks(IReadOnlyList<FutureStock<double[]>> Stocks, IReadOnlyList<string> Doubts);

/// <summary>Draws stocks about the fit, for a projection with parameter uncertainty.</summary>
internal sealed class StockDraws : Work<DrawPlan, int[], IReadOnlyList<FutureStock<double[]>>>
{
    // Further replicates reuse the draws, each with deviates of its own.
    private const int MostDraws = 512, FewestDraws = 64;

    // In all the draws together, which are stored and sent to each worker.
    private const int MostNumbers = 2_000_000;

    /// <summary>A large model has fewer, in whole blocks of the projection's replicates.</summary>
    public static int Count(FutureStock<double[]> fit, int replicates)
    {
        var affordable = MostNumbers / fit.Parts().Sum(part => part.Length) / FewestDraws * FewestDraws;
        return Math.Min(replicates, Math.Clamp(affordable, FewestDraws, MostDraws));
    }

    public static async Task<DrawnStocks> DrawAsync(
        IAnalysisContext context, AssessmentResult assessment, DrawPlan plan, int count)
    {
        // The errors cost more than the draws do, so one item makes them all.
        var drawn = (await context.MapAsync(new StockDraws(), plan, [[.. Enumerable.Range(0, count)]]))[0];
        var stocks = drawn.Where(stock => stock.Parts().TrueForAll(part => part.All(double.IsFinite))).ToList();
        var vague = assessment.Derived.Count(
            estimate => estimate.Quantity == AssessmentQuantities.Recruits && estimate.StandardError > estimate.Value);
        List<string> doubts = [];
        if (vague > 0)
        {
            doubts.Add($"In {vague} years the standard error of recruitment is larger than the estimate, "
                + "so draws from the assessment's covariance are only a rough guide. "
                + "Weakly held recruitment deviations are the usual cause.");
        }

        if (stocks.Count < count)
        {
            doubts.Add($"{count - stocks.Count} of {count} draws from the assessment's covariance gave no possible "
                + "stock, and were left out. Some of its parameters are poorly determined.");
        }

        return new(stocks, doubts);
    }

    public override IReadOnlyList<FutureStock<double[]>> Run(
        DrawPlan shared, int[] item, CancellationToken cancellation)
    {
        var stock = RecordedStock.AboutFit(shared.Fitted, shared.Rules, cancellation);
        return Array.ConvertAll(item, replicate =>
        {
            cancellation.ThrowIfCancellationRequested();
            return stock.Read(replicate);
        });
    }
}
