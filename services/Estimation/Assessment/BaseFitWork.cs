using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <param name="Start">Null starts from the data.</param>
internal sealed record BaseStart(Solution? Start);

/// <summary>The fit that the study reports: tuned if it asks, with standard errors.</summary>
internal sealed class BaseFitWork : Work<AssessmentInput, BaseStart, AssessmentFit>
{
    public static async Task<AssessmentFit> FitAsync(
        IAnalysisContext context, AssessmentInput input, Solution? start) =>
            (await context.MapAsync(new BaseFitWork(), input, [new BaseStart(start)]))[0];

    public static AnalysisException Explain(CrossedBoundsException crossed) => new(
        $"The bound given for {AssessmentNames.Label(crossed.Value)} is far from its starting value, {crossed.Start:G4}. "
        + "Give both `lower` and `upper`.");

    public override AssessmentFit Run(AssessmentInput shared, BaseStart item, CancellationToken cancellation)
    {
        try
        {
            return new AssessmentEstimator().Fit(shared, new(), item.Start, cancellation)
                ?? throw new AnalysisException(
                    "No stock of any size could be fitted to these landings. Check the units of catch and weight, "
                    + "and that each fixed selectivity reaches some fish.");
        }
        catch (CrossedBoundsException crossed)
        {
            throw Explain(crossed);
        }
    }
}
