using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimation.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Tests.Assessment;

/// <summary>A whole run of the analysis.</summary>
internal sealed record Assessed(AssessmentResult Result, IReadOnlyList<Estimate> Estimates, LocalContext Context)
{
    public IEnumerable<string> Codes => Context.Warnings.Select(warning => warning.Code);

    public FittedModel Model => (FittedModel)Context.Handover!;

    public static Task<Assessed> RunAsync(AssessmentInput input) => RunAsync(new LocalContext(input));

    public static async Task<Assessed> RunAsync(LocalContext context)
    {
        var (result, estimates) = await context.RunAsync<AssessmentResult>(new AssessmentAnalysis());
        return new(result, estimates, context);
    }

    public Estimate Find(string quantity, int? year = null, string group = Estimate.All) =>
        Estimates.Single(estimate => estimate.Group == group && estimate.Quantity == quantity && estimate.Year == year);

    public Warning Warning(string code) => Context.Warnings.First(warning => warning.Code == code);
}
