using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Contracts.Projection;
using Shoal.Estimation.Posterior;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>
/// The projection's share in Estimation: the assessment's stock, its refits for the decision table, and draws about its
/// fit.
/// </summary>
internal sealed class StartingStocksAnalysis : IAnalysis
{
    private static readonly double[] DefaultMortalityShares = [0.75, 1.5];

    public string Name => AnalysisNames.Projection;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var settings = context.Input<ProjectionInput>();
        var upstream = await context.ResultOfAsync<AssessmentResult>(AnalysisNames.Assessment)
            ?? throw new AnalysisException(
                "A projection starts from an assessment. Add `assessment` to the study's analyses.");
        var (assessment, assessmentWarnings) = upstream;
        var posterior = settings.ParameterUncertainty
            ? await context.ResultOfAsync<PosteriorResult>(AnalysisNames.Posterior)
            : null;
        var sampled = posterior?.Result.Health.HasConverged() == true ? (PosteriorDraws)posterior.Handover! : null;
        var canDraw = assessment.Convergence.HasErrors || sampled is not null;
        Check(settings, assessment, canDraw);

        var fitted = (FittedModel)upstream.Handover!;
        var model = fitted.AtSolution();
        var rules = AssessedStocks.RulesOf(model, settings);
        var (frame, fit) = AssessedStocks.Of(model, rules);
        var mortalities = Mortalities(settings, fit.NaturalMortality);
        var refits = mortalities.Length > 0
            ? await StockRefits.AtNaturalMortalityAsync(context, fitted, fit, rules, mortalities)
            : [];
        var (plan, count) = (new DrawPlan(fitted, rules), StockDraws.Count(fit.Future, settings.Replicates));
        var draws = !settings.ParameterUncertainty ? new([], [])
            : sampled is not null ? await PosteriorStocks.DrawAsync(context, sampled, plan, count)
            : assessment.Convergence.HasErrors ? await StockDraws.DrawAsync(context, assessment, plan, count)
            : new([], []);

        var fromReading = context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.Assessment);
        Warning[] warnings =
        [
            .. Carried(fromReading.Concat(assessmentWarnings)),
            .. draws.Doubts.Select(doubt => Doubt("draws_in_doubt", doubt)),
            .. LeftOut(settings, canDraw, fit),
            .. posterior is null ? [] : OfPosterior(posterior, isUsed: sampled is not null),
        ];
        var stocks = new StartingStocks(frame, fit, draws.Stocks, refits, warnings)
        {
            ChangesSex = model.Stock.SexChange is not null || model.Stock.Reproduction[0].MaleShares is not null,
            IsStockSynthesis = AssessedStocks.IsStockSynthesis(model),
        };
        return new(stocks, []);
    }

    private static void Check(ProjectionInput settings, AssessmentResult assessment, bool canDraw)
    {
        if (!assessment.Convergence.Converged)
        {
            throw new AnalysisException(
                "The assessment did not converge, so there is no stock to project. Its warnings say what to change.");
        }

        if (settings is { ParameterUncertainty: true, DrawsByDefault: false } && !canDraw)
        {
            throw new AnalysisException(
                "The assessment has no standard errors, so its parameters cannot be drawn. " +
                "Its verdict on convergence says why.");
        }
    }

    private static double[] Mortalities(ProjectionInput settings, double fitted)
    {
        var asked = settings.DecisionMortalities ?? DefaultMortalityShares.Select(each => Math.Round(each * fitted, 4));
        return double.IsNaN(fitted) ? [] : [.. asked.Where(each => Math.Abs(each - fitted) > 1e-9).Distinct()];
    }

    private static IEnumerable<Warning> LeftOut(ProjectionInput settings, bool canDraw, AssessedStock fit)
    {
        if (settings.ParameterUncertainty && !canDraw)
        {
            yield return Doubt(
                "no_draws",
                "The assessment has no standard errors, so every replicate starts from its best fit, " +
                "and the risks are understated.");
        }

        if (double.IsNaN(fit.NaturalMortality) && settings.DecisionMortalities is not [])
        {
            var message = "This model's natural mortality is a table and no parameter, so there is no decision table.";
            yield return Doubt("no_decision_table", message) with { Quantities = [] };
        }
    }

    private static IEnumerable<Warning> OfPosterior(Upstream<PosteriorResult> posterior, bool isUsed)
    {
        const string Used = "The replicates start from the posterior's draws.";
        const string Unused = "The posterior has not converged, so the replicates do not start from its draws.";
        var divergent = posterior.Warnings.Where(warning => warning.Code == "divergent_moves")
            .Select(warning => Doubt(warning.Code, $"From the posterior: {warning.Message}"));
        return isUsed
            ? [Doubt("draws_from_posterior", Used) with { Quantities = [] }, .. divergent]
            : [Doubt("posterior_not_used", Unused)];
    }

    // Any doubt about the assessment's numbers, or its skill at forecasting, is one about every projected number.
    // Its other remarks stay with it, as do its doubts about reference points that the projection does not use.
    private static IEnumerable<Warning> Carried(IEnumerable<Warning> warnings) => warnings
        .Where(warning => warning is not { Quantities: [], Code: not "poor_hindcast" })
        .Where(warning => warning.Code is not ("no_msy" or "target_out_of_reach"))
        .Select(warning => Doubt(warning.Code, $"From the assessment: {warning.Message}"))
        .Distinct();

    private static Warning Doubt(string code, string message) =>
        new(AnalysisNames.Projection, Estimate.All, code, message) { EveryGroup = true };
}
