using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;

namespace Shoal.Reporting.Sections.Assessment;

internal static class AssessmentSeries
{
    /// <summary>In the years of the data.</summary>
    public static YearSeries Series(this AssessmentResult result, string quantity, string group = Estimate.All) =>
        YearSeries.Of([.. result.Derived.Where(each =>
            (each.Quantity, each.Group) == (quantity, group) && each.Year <= result.Stock.LastYear)]);

    /// <summary>In the years of a model's own forecast.</summary>
    public static YearSeries Forecast(this AssessmentResult result, string quantity) =>
        YearSeries.Of([.. result.Derived.Where(each =>
            (each.Quantity, each.Group) == (quantity, Estimate.All) && each.Year > result.Stock.LastYear)]);

    public static double[] Years(this AssessmentResult result) =>
        [.. Enumerable.Range(result.Stock.FirstYear, result.Stock.LastYear - result.Stock.FirstYear + 1)];
}
