using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Projection;
using Shoal.Estimation.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>The projection's share in Estimation: the assessment's stock, its refits for the decision table, and draws about its fit.</summary>
internal sealed class StartingStocksAnalysis : IAnalysis
{
    // Further replicates reuse the draws, each with deviates of its own.
    private const int MostDraws = 512;

    private static readonly double[] DefaultMortalityShares = [0.75, 1.5];

    public string Name => AnalysisNames.Projection;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var settings = context.Input<ProjectionInput>();
        var upstream = await context.ResultOfAsync<AssessmentResult>(AnalysisNames.Assessment)
            ?? throw new AnalysisException("A projection starts from an assessment. Add `assessment` to the study's analyses.");
        var (assessment, assessmentWarnings) = upstream;
        if (!assessment.Convergence.Converged)
        {
            throw new AnalysisException("The assessment did not converge, so there is no stock to project. Its warnings say what to change.");
        }

        var model = (FittedModel)upstream.Handover!;
        var fitted = assessment.Stock.NaturalMortality;
        double[] mortalities = [.. (settings.DecisionMortalities ?? [.. DefaultMortalityShares.Select(share => Math.Round(share * fitted, 4))])
            .Where(mortality => Math.Abs(mortality - fitted) > 1e-9).Distinct()];
        var refits = mortalities.Length > 0 ? await StockRefits.AtNaturalMortalityAsync(context, assessment, model, mortalities) : [];
        var draws = settings.ParameterUncertainty ? await StockDraws.DrawAsync(context, assessment, model, Math.Min(settings.Replicates, MostDraws)) : null;

        var fromReading = context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.Assessment);
        List<Warning> warnings = [.. Carried(fromReading.Concat(assessmentWarnings))];
        warnings.AddRange(draws?.Doubt is { } doubt ? [Doubt("draws_in_doubt", doubt)] : []);
        RefitAtMortality[] states =
            [.. refits.Select(refit => new RefitAtMortality(refit.Stock, refit.Objective - assessment.Objective, refit.Doubt))];
        return new(new StartingStocks(assessment.Stock, assessment.Model.MaxF, draws?.Stocks ?? [], states, warnings), []);
    }

    // Any doubt about the assessment's numbers, or its skill at forecasting, is one about every projected number.
    // Its other remarks stay with it, as do its doubts about reference points that the projection does not use.
    private static IEnumerable<Warning> Carried(IEnumerable<Warning> warnings) =>
        warnings.Where(warning => warning is not ({ Quantities: [], Code: not "poor_hindcast" } or { Code: "no_msy" or "target_out_of_reach" }))
            .Select(warning => Doubt(warning.Code, $"From the assessment: {warning.Message}")).Distinct();

    private static Warning Doubt(string code, string message) => new(AnalysisNames.Projection, Estimate.All, code, message) { EveryGroup = true };
}
