using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Dynamics.Outlook;
using Shoal.Estimators.Integrated.Results;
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

    /// <summary>The first of a model's forecast whose catch comes from a benchmark, and is no input, or else null.</summary>
    public static int? AdviceYear(this AssessmentResult result) =>
        result.Ss3?.Forecast is { Basis: not (ForecastBasis.Recent or ForecastBasis.Given) } forecast
            ? result.Forecast(StockQuantities.Ofl).Years.Select(year => (int?)year)
                .FirstOrDefault(year => !forecast.GivenYears.Contains(year!.Value))
            : null;

    public static double[] Years(this AssessmentResult result) =>
        [.. Enumerable.Range(result.Stock.FirstYear, result.Stock.LastYear - result.Stock.FirstYear + 1)];
}
