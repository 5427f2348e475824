using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.AbundanceIndex;

internal sealed class AbundanceIndexSection : ReportSection<AbundanceIndexResult, AbundanceIndexView>
{
    public override string Analysis => AnalysisNames.AbundanceIndex;

    public override string Heading => "Abundance indices";

    public override int Order => 20;

    public override AdviceSheet Sheet(SectionData<AbundanceIndexResult> data) => new AbundanceIndexSheet(data).Make();

    public override IEnumerable<OutputTable> Tables(SectionData<AbundanceIndexResult> data) =>
    [
        new("abundance_index", ["year", "survey", "index", "log_se", "se", "nominal", "rows", "positive_rows"], rows => WriteYears(rows, data)),
        new("abundance_effects", ["survey", "area", "factor", "level", "rows", "positive_rows", "odds_ratio", "catch_ratio"],
            rows => WriteEffects(rows, data)),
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
