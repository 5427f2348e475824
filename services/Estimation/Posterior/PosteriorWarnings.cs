using Shoal.Contracts.Analyses;
using Shoal.Contracts.Posterior;
using Shoal.Estimation.Assessment;
using Shoal.Numerics.Chains;

namespace Shoal.Estimation.Posterior;

internal static class PosteriorWarnings
{
    private const double SeriouslyDivergent = 0.01;

    /// <summary>Doubts about the best fit or its normal approximation, which the draws do not rest on.</summary>
    private static readonly string[] OfBestFit =
    [
        "not_converged", "not_fitted", "no_standard_errors", "parameter_on_bound", "parameter_on_ridge", "no_msy",
        "target_out_of_reach", "better_minimum",
    ];

    public static IEnumerable<Warning> Of(PosteriorResult result, PosteriorStatus status, IEnumerable<Warning> ofAssessment)
    {
        var health = result.Health;
        var divergences = $"{health.Divergences:N0} of {health.Draws:N0} moves diverged, so the chains may miss part of "
            + "the posterior. Raise `acceptance` towards 0.99, or give priors to what the data hardly determine. If they "
            + "persist, some trajectories may be reaching stocks too small to supply the catch.";
        if (!health.HasConverged())
        {
            var causes = new[] { Unmixed(result), health.DivergesOften() ? divergences : null }.OfType<string>();
            yield return On("posterior_not_converged", Severity.Unusable, string.Join(' ', causes));
        }

        if (health.Divergences > 0 && !health.DivergesOften())
        {
            var severity = health.Divergences > SeriouslyDivergent * health.Draws ? Severity.Serious : Severity.Caution;
            yield return On("divergent_moves", severity, divergences);
        }

        if (health.AtMostDepth > 0)
        {
            var message = $"{health.AtMostDepth:N0} of {health.Draws:N0} moves were cut short at a tree depth of "
                + $"{result.Input.Settings.MostDepth}. That slows the mixing, and biases nothing. Raise `max_depth`.";
            yield return On("moves_cut_short", Severity.Note, message) with { Quantities = [] };
        }

        if (status.Patchy() is [_, ..] patchy)
        {
            var names = AssessmentWarnings.List([.. patchy.Take(3).Select(each => $"`{each.Name}`")]);
            var message = $"Some draws lack a reference point ({names}), and are left out of its median and interval.";
            yield return On("missing_in_some_draws", Severity.Caution, message) with
            {
                Quantities = [.. patchy.Select(each => each.Summary.Quantity).Distinct()],
            };
        }

        var carried = ofAssessment.Where(warning => warning.Quantities is not [] && !OfBestFit.Contains(warning.Code));
        foreach (var warning in carried)
        {
            yield return warning with
            {
                Analysis = AnalysisNames.Posterior,
                Message = $"From the assessment: {warning.Message}",
            };
        }
    }

    private static string? Unmixed(PosteriorResult result)
    {
        var unmixed = result.Parameters.Zip(result.Health.ByParameter, (parameter, mixing) => (parameter.Label, mixing))
            .Where(each => !ChainHealth.HasMixed(each.mixing))
            .OrderBy(each => Math.Min(each.mixing.BulkSize, each.mixing.TailSize))
            .ToList();
        if (unmixed is not [var (label, worst), ..])
        {
            return null;
        }

        var figures = double.IsFinite(worst.RHat + worst.BulkSize + worst.TailSize)
            ? $"with an R-hat of {worst.RHat:F3} and {Math.Min(worst.BulkSize, worst.TailSize):N0} effective draws"
            : "whose chains hardly move";
        return $"The chains have not mixed for {unmixed.Count} of {result.Parameters.Count} parameters. The worst is "
            + $"{label}, {figures}. Each needs an R-hat under {ChainHealth.HighestRHat} and {ChainHealth.LeastSize} "
            + "effective draws. Ask for more `draws` and `warmup`, or give priors to what the data hardly determine.";
    }

    private static Warning On(string code, Severity severity, string message) =>
        new(AnalysisNames.Posterior, Estimate.All, code, message) { EveryGroup = true, Severity = severity };
}
