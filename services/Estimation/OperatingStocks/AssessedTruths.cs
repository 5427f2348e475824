using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimation.Posterior;
using Shoal.Estimation.ProjectionStocks;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Monitoring;
using Shoal.Estimators.Posterior;

namespace Shoal.Estimation.OperatingStocks;

/// <summary>Truths that start where the assessment, or its refit at another M or steepness, leaves the stock.</summary>
internal static class AssessedTruths
{
    private static readonly CarriedWarnings Carried = new(AnalysisNames.StrategyEvaluation);

    /// <param name="changes">The first is none.</param>
    public static async Task<OperatingModels> OfAsync(
        IAnalysisContext context, StrategyEvaluationInput input, List<BiologyChange> changes)
    {
        var upstream = (await context.ResultOfAsync<AssessmentResult>(AnalysisNames.Assessment))!;
        if (!upstream.Result.Convergence.Converged)
        {
            throw new AnalysisException(
                "The assessment did not converge, so there is no stock to manage. Its warnings say what to change.");
        }

        var (fitted, isDrawn) = ((FittedModel)upstream.Handover!, input.Future.ParameterUncertainty);
        var model = fitted.AtSolution();
        var rules = AssessedStocks.RulesOf(model, input.Future);
        var fit = AssessedStocks.Of(model, rules).Stock;
        if (!(fit.Future.AtAge.Killed.Max() > 0))
        {
            throw new AnalysisException(
                "No fleet of the assessment has any catch, so there is no fishery to manage. Add landings.");
        }

        var draws = isDrawn ? StockDraws.Count(fit.Future, input.Future.Replicates) : 0;
        var posterior = isDrawn ? await context.ResultOfAsync<PosteriorResult>(AnalysisNames.Posterior) : null;
        TrueModel first = posterior?.Result.Health.HasConverged() == true
            ? new(new PosteriorModel(fitted).Sampled) { Points = ((PosteriorDraws)posterior.Handover!).Evenly(draws) }
            : new(fitted) { NormalDraws = upstream.Result.Convergence.HasErrors ? draws : 0 };
        var refits = changes.Count > 1 ? await context.MapAsync(new VariantRefit(), fitted, changes[1..]) : [];

        Warning[] warnings =
        [
            .. Carried.From(context, upstream),
            .. posterior is null ? [] : Carried.From(posterior),
            .. isDrawn && first is { NormalDraws: 0, Points.Count: 0 } ? [Carried.NoDraws()] : Array.Empty<Warning>(),
            .. refits.Zip(changes.Skip(1)).SelectMany(each => Doubts(each.First, each.Second, fitted, isDrawn)),
        ];
        var others = refits.Select(refit => new TrueModel(refit.Fitted) { NormalDraws = refit.HasErrors ? draws : 0 });
        return new([first, .. others], [], rules, PastMonitoring.Of(model), warnings)
        {
            Assessment = input.Procedures.Any(each => each.Estimator == EstimatorNames.Assessment) ? fitted : null,
            CurrentF = fit.Past.LastF,
        };
    }

    private static IEnumerable<Warning> Doubts(RefittedVariant refit, BiologyChange change, FittedModel fitted, bool isDrawn)
    {
        const double Implausible = 10;
        var (subject, misfit) =
            ($"The assessment refitted with {change}", refit.Fitted.Solution.Objective - fitted.Solution.Objective);
        if (isDrawn && !refit.HasErrors)
        {
            yield return Carried.Doubt(
                "variant_not_drawn", $"{subject} has no standard errors, so all its replicates start from its best fit.");
        }

        if (misfit > Implausible)
        {
            var message = $"{subject} fits the data worse, by {misfit:F0} log-likelihood units.";
            yield return Carried.Doubt("variant_fits_worse", message) with { Quantities = [] };
        }
    }
}
