using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <param name="Doubt">A sentence to warn with, or null.</param>
internal sealed record DrawnStocks(IReadOnlyList<FittedStock> Stocks, string? Doubt);

/// <summary>Draws stocks about the fit, for a projection with parameter uncertainty.</summary>
internal sealed class StockDraws : Work<FittedModel, int[], IReadOnlyList<FittedStock>>
{
    public static async Task<DrawnStocks> DrawAsync(
        IAnalysisContext context, AssessmentResult assessment, FittedModel fitted, int count)
    {
        if (!assessment.Convergence.HasErrors)
        {
            throw new AnalysisException("The assessment has no standard errors, so its parameters cannot be drawn. Its verdict on convergence says why.");
        }

        var stocks = (await context.MapAsync(new StockDraws(), fitted, [.. Enumerable.Range(0, count).Chunk(500)]))
            .SelectMany(batch => batch).ToList();
        var vague = assessment.Derived.Count(
            estimate => estimate.Quantity == AssessmentQuantities.Recruits && estimate.StandardError > estimate.Value);
        return new(
            stocks,
            vague > 0
                ? $"In {vague} years the standard error of recruitment is larger than the estimate, "
                    + "so draws from the assessment's covariance are only a rough guide. "
                    + "Weakly held recruitment deviations are the usual cause."
                : null);
    }

    public override IReadOnlyList<FittedStock> Run(FittedModel shared, int[] item, CancellationToken cancellation) =>
        StockSampler.Draw(shared, item, cancellation);
}
