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
    private static readonly CarriedWarnings Carried = new(AnalysisNames.Projection);

    public string Name => AnalysisNames.Projection;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var settings = context.Input<ProjectionInput>();
        var upstream = await context.ResultOfAsync<AssessmentResult>(AnalysisNames.Assessment)
            ?? throw new AnalysisException(
                "A projection starts from an assessment. Add `assessment` to the study's analyses.");
        var assessment = upstream.Result;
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

        Warning[] warnings =
        [
            .. Carried.From(context, upstream),
            .. draws.Doubts.Select(doubt => Carried.Doubt("draws_in_doubt", doubt)),
            .. LeftOut(settings, canDraw, fit),
            .. posterior is null ? [] : Carried.From(posterior),
        ];
        var stocks = new StartingStocks(frame, fit, draws.Stocks, refits, warnings)
        {
            ChangesSex = model.Stock.SexChange is not null || model.Stock.Reproduction[0].MaleShares is not null,
            IsStockSynthesis = model.IsStockSynthesis(),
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
            yield return Carried.NoDraws();
        }

        if (double.IsNaN(fit.NaturalMortality) && settings.DecisionMortalities is not [])
        {
            var message = "This model's natural mortality is a table and no parameter, so there is no decision table.";
            yield return Carried.Doubt("no_decision_table", message) with { Quantities = [] };
        }
    }
}
