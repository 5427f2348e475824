using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Sections.AbundanceIndex;

internal sealed class AbundanceIndexSection : ReportSection<AbundanceIndexResult, AbundanceIndexView>
{
    public override string Analysis => AnalysisNames.AbundanceIndex;

    public override string Heading => "Abundance indices";

    public override int Order => 20;

    /// <summary>The first and last years that have a standard error, or null where there are not two.</summary>
    public static (IndexYear First, IndexYear Last)? Span(SurveyIndex survey) =>
        survey.Years.Where(year => year.LogStandardError >= 0).ToArray() is [var first, .., var last] ? (first, last) : null;

    public static string Finding(SurveyIndex survey)
    {
        if (Span(survey) is not var (first, last))
        {
            return $"The {survey.Name} index has fewer than two years with a standard error, so it shows no trend.";
        }

        var ratio = last.Index / first.Index;
        var isClear = Math.Abs(Math.Log(ratio)) > 1.96 * double.Hypot(first.LogStandardError, last.LogStandardError);
        return $"The {survey.Name} index in {last.Year} is {Format.Percent(Math.Abs(ratio - 1))} " +
            $"{(ratio < 1 ? "below" : "above")} that of {first.Year}, which is {(isClear ? "more than" : "within")} the sampling error.";
    }

    public override string Headline(SectionData<AbundanceIndexResult> data) => string.Join(" ", data.Result.Surveys.Take(2).Select(Finding));

    public override IEnumerable<OutputTable> Tables(SectionData<AbundanceIndexResult> data) =>
    [
        new("abundance_index", ["year", "survey", "index", "log_se", "se", "nominal", "rows", "positive_rows"], rows => WriteYears(rows, data)),
        new("abundance_effects", ["survey", "area", "factor", "level", "rows", "positive_rows", "odds_ratio", "catch_ratio"],
            rows => WriteEffects(rows, data)),
    ];

    public override IEnumerable<SummaryTable> Summary(SectionData<AbundanceIndexResult> data) =>
    [
        new(Heading, ["Survey", "First year", "Index", "Last year", "Index"], [.. data.Result.Surveys.Select(survey =>
        {
            string[] Cells(IndexYear year) => [$"{year.Year}", data.Marked(Format.Number(year.Index), survey.Name, "index", year.Year)];
            return (string[])[survey.Name, .. Cells(survey.Years[0]), .. Cells(survey.Years[^1])];
        })]),
    ];

    private static void WriteYears(TableRows rows, SectionData<AbundanceIndexResult> data)
    {
        foreach (var (survey, year) in data.Result.Surveys.SelectMany(survey => survey.Years.Select(year => (survey.Name, year))))
        {
            rows.Number(year.Year).Text(survey).Number(year.Index).Number(year.LogStandardError).Number(year.StandardError).Number(year.Nominal)
                .Number(year.Rows).Number(year.PositiveRows).End(data.WarningsOn(survey, "index", year.Year));
        }
    }

    private static void WriteEffects(TableRows rows, SectionData<AbundanceIndexResult> data)
    {
        foreach (var (survey, fit) in data.Result.Surveys.SelectMany(survey => survey.Fits.Select(fit => (survey.Name, fit))))
        {
            var warnings = data.WarningsOn(survey, "index");
            foreach (var effect in fit.Effects)
            {
                rows.Text(survey).Text(fit.Area).Text(effect.Factor).Text(effect.Level).Number(effect.Rows).Number(effect.PositiveRows)
                    .Number(effect.OddsRatio).Number(effect.CatchRatio).End(warnings);
            }
        }
    }
}
