using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <param name="Start">Null starts from the model's own values.</param>
/// <param name="Tuned">The errors that an earlier fit was tuned to. Null tunes as the study asks.</param>
internal sealed record BaseStart(Solution? Start, IReadOnlyList<TunedSource>? Tuned = null);

/// <summary>The fit that the study reports: tuned if it asks, with standard errors.</summary>
internal sealed class BaseFitWork : Work<AssessmentInput, BaseStart, AssessmentFit>
{
    public static async Task<AssessmentFit> FitAsync(IAnalysisContext context, AssessmentInput input, BaseStart start) =>
        (await context.MapAsync(new BaseFitWork(), input, [start]))[0];

    public override AssessmentFit Run(AssessmentInput shared, BaseStart item, CancellationToken cancellation)
    {
        var model = AssessmentSetup.ModelOf(shared).Tuned(item.Tuned ?? []);
        var options = new AssessmentOptions { Search = shared.Imported?.Search ?? true };
        options = item.Tuned is null ? options with { Tuning = shared.Tuning() } : options;
        return new AssessmentEstimator().Fit(model, options, item.Start, cancellation)
            ?? throw new AnalysisException(shared.Imported is null
                ? "No stock of any size could be fitted to these landings. Check the units of catch and weight, "
                    + "and that each fixed selectivity reaches some fish."
                : "The model's objective is not a number at its starting values. Check the starts of growth, "
                    + "selectivity and R0, and that each sample is of fish that its fleet can catch.");
    }
}
