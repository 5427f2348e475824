using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Estimation.AbundanceIndex;

internal static class IndexWarnings
{
    private const int FewPositives = 5;
    private const int MostNamed = 12;

    // Leaving out a few thin levels is routine. Past this share of the catches, the index describes another fishery.
    private const double ShareLeftOutInDoubt = 0.1;

    public static IEnumerable<Warning> Of(SurveyIndex survey) =>
        [.. ForYears(survey), .. survey.Fits.SelectMany(fit => ForFit(survey.Name, fit)), .. TrendWarnings.Of(survey)];

    private static IEnumerable<Warning> ForYears(SurveyIndex survey)
    {
        (string Code, Func<IndexYear, bool> Applies, string Message)[] checks =
        [
            ("year_not_estimated", year => double.IsNaN(year.Index),
                "There is no index for {0}: an area has no rows then, or every catch is in a level that was left out. " +
                "Add rows, or merge areas or levels."),
            ("no_catch", year => year.Index == 0,
                "Nothing was caught in {0}, so the index is zero and has no standard error. An assessment cannot use such a year."),
            ("no_standard_error", year => year.Index > 0 && double.IsNaN(year.StandardError),
                "The index for {0} rests on a single positive catch, or on identical ones, so it has no standard error. " +
                "An assessment cannot use such a year."),
            ("few_positives", year => year.StandardError >= 0 && year.PositiveRows < FewPositives,
                $"There are fewer than {FewPositives} positive catches in {{0}}, so the index and its standard error are rough there."),
        ];
        foreach (var (code, applies, message) in checks)
        {
            if (survey.Years.Where(applies).Select(year => year.Year).ToArray() is { Length: > 0 } years)
            {
                yield return new(AnalysisNames.AbundanceIndex, survey.Name, code, message.Replace("{0}", List(years))) { Years = years };
            }
        }
    }

    private static IEnumerable<Warning> ForFit(string survey, AreaFit fit)
    {
        var place = fit.Area is null ? "" : $" in area '{fit.Area}'";
        if (fit.Effects.Where(effect => double.IsNaN(effect.CatchRatio)).ToArray() is { Length: > 0 } thin)
        {
            var lost = thin.GroupBy(effect => effect.Factor).Max(factor => factor.Sum(effect => effect.PositiveRows));
            var message = $"These levels{place} have too few positive catches, and their rows were left out: " +
                $"{List([.. thin.Select(effect => $"{effect.Factor} '{effect.Level}'")])}. " +
                "The index describes the other levels. Merge thin levels to keep them.";
            yield return new(AnalysisNames.AbundanceIndex, survey, "levels_left_out", message)
            {
                Quantities = lost > ShareLeftOutInDoubt * fit.Years.Sum(year => year.PositiveRows) ? null : [],
            };
        }

        if (fit.PresenceSeparated)
        {
            yield return new(AnalysisNames.AbundanceIndex, survey, "presence_separated",
                $"Some levels{place} always or never have a catch, so the chance of a catch has no finite fit. A weak prior holds the effects finite, " +
                "and the index depends on it a little. Merge those levels with their neighbours.");
        }
    }

    private static string List<T>(T[] items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Length > MostNamed ? $" and {items.Length - MostNamed} more" : "");
}
