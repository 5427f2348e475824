using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>The doubts that an assessment's stock brings to every number of an analysis that runs it forward.</summary>
internal sealed class CarriedWarnings(string analysis)
{
    public Warning Doubt(string code, string message) => new(analysis, Estimate.All, code, message) { EveryGroup = true };

    // Any doubt about the assessment's numbers, or its skill at forecasting, is one about every projected number.
    // Its other remarks stay with it, as do its doubts about reference points that are not used.
    public IEnumerable<Warning> From(IAnalysisContext context, Upstream<AssessmentResult> assessment) =>
        context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.Assessment)
            .Concat(assessment.Warnings)
            .Where(warning => warning is not { Quantities: [], Code: not "poor_hindcast" })
            .Where(warning => warning.Code is not ("no_msy" or "target_out_of_reach"))
            .Select(warning => Doubt(warning.Code, $"From the assessment: {warning.Message}"))
            .Distinct();

    public IEnumerable<Warning> From(Upstream<PosteriorResult> posterior)
    {
        const string Used = "The replicates start from the posterior's draws.";
        const string Unused = "The posterior has not converged, so the replicates do not start from its draws.";
        var divergent = posterior.Warnings.Where(warning => warning.Code == "divergent_moves")
            .Select(warning => Doubt(warning.Code, $"From the posterior: {warning.Message}"));
        return posterior.Result.Health.HasConverged()
            ? [Doubt("draws_from_posterior", Used) with { Quantities = [] }, .. divergent]
            : [Doubt("posterior_not_used", Unused)];
    }

    public Warning NoDraws() => Doubt(
        "no_draws",
        "The assessment has no standard errors, so every replicate starts from its best fit, and the risks are understated.");
}
