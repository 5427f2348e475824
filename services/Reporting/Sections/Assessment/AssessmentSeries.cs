using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;

namespace Shoal.Reporting.Sections.Assessment;

internal static class AssessmentSeries
{
    public static YearSeries Series(this AssessmentResult result, string quantity, string group = Estimate.All) =>
        YearSeries.Of([.. result.Derived.Where(estimate => estimate.Quantity == quantity && estimate.Group == group)]);
}
