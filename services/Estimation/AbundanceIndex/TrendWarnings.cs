using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Estimation.AbundanceIndex;

/// <summary>Warns once of a survey in which the levels of a factor have trends of their own.</summary>
internal static class TrendWarnings
{
    // For the survey as a whole, shared among its factors and areas.
    private const double FalseAlarmRate = 0.01;

    // A large logbook shows up any difference, however slight. These are gains of one level on another over the years.
    private const double LeastRatio = 1.25;
    private const double SeriousRatio = 1.5;

    public static IEnumerable<Warning> Of(SurveyIndex survey)
    {
        var tests = survey.Fits.SelectMany(fit => fit.Trends.Select(trend => (fit.Area, Trend: trend))).ToList();
        var found = tests
            .Where(test => test.Trend.PValue < FalseAlarmRate / tests.Count && test.Trend.Ratio >= LeastRatio)
            .OrderBy(test => test.Trend.PValue).ThenByDescending(test => test.Trend.Ratio).ToList();
        if (found is not [var (area, clearest), ..])
        {
            yield break;
        }

        var others = found.Select(test => test.Trend.Factor).Distinct().Skip(1).ToList();
        var also = others.Count == 0 ? "" : $" The trend also differs by {string.Join(" and by ", others)}.";
        var message = Finding(area, clearest) + Cure(clearest) + also;
        yield return new(AnalysisNames.AbundanceIndex, survey.Name, "trends_differ", message)
        {
            Severity = found.Exists(test => test.Trend.Ratio >= SeriousRatio) ? Severity.Serious : Severity.Caution,
        };
    }

    private static string Finding(string? area, TrendDifference trend)
    {
        var place = area is null ? "" : $" in area '{area}'";
        var years = trend.Years == 1 ? "a year" : $"{trend.Years} years";
        var ratio = trend.Ratio < 10 ? $"about {trend.Ratio:F1}" : "more than 10";
        var pValue = trend.PValue < 0.001 ? "p < 0.001" : $"p = {trend.PValue:F3}";
        return $"The trend differs by {trend.Factor}{place}, so the index follows where the effort went and can rise "
            + $"while the stock falls. In {years}, catch rates of '{trend.Rising}' gained on those of "
            + $"'{trend.Falling}' by a factor of {ratio} ({pValue}).";
    }

    private static string Cure(TrendDifference trend) =>
        $" If each {trend.Factor} is a place, fit them apart: make it the `area` column, and weight each by its size "
        + "under `areas`. If not, give each its own survey.";
}
