using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Future;
using Shoal.Estimation.Posterior;
using Shoal.Estimators.Posterior;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>The stocks of a posterior's draws, for a projection to start from.</summary>
internal sealed class PosteriorStocks : Work<DrawPlan, IReadOnlyList<double[]>, IReadOnlyList<FutureStock<double[]>>>
{
    private const int DrawsInItem = 32;

    /// <param name="count">Of draws, which are taken evenly from all the chains.</param>
    public static async Task<DrawnStocks> DrawAsync(IAnalysisContext context, PosteriorDraws draws, DrawPlan plan, int count)
    {
        var batches = await context.MapAsync(new PosteriorStocks(), plan, [.. draws.Evenly(count).Chunk(DrawsInItem)]);
        return new([.. batches.SelectMany(batch => batch)], []);
    }

    public override IReadOnlyList<FutureStock<double[]>> Run(
        DrawPlan shared, IReadOnlyList<double[]> item, CancellationToken cancellation)
    {
        var model = new PosteriorModel(shared.Fitted);
        return [.. item.Select(draw =>
        {
            cancellation.ThrowIfCancellationRequested();
            return AssessedStocks.Of(model.At(draw), shared.Rules).Stock.Future;
        })];
    }
}
