using System.Text;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;
using Shoal.Reporting.Sections.Assessment.Ss3;

namespace Shoal.Reporting.Sections.Assessment;

internal sealed class AssessmentSection : ReportSection<AssessmentResult, AssessmentView>
{
    public override string Analysis => AnalysisNames.Assessment;

    public override string Heading => "Stock assessment";

    public override int Order => 50;

    public override AdviceSheet Sheet(SectionData<AssessmentResult> data) =>
        data.Result.Ss3 is null ? new AssessmentSheet(data).Make() : new Ss3Sheet(data).Make();

    public override IEnumerable<OutputTable> Tables(SectionData<AssessmentResult> data) =>
        new AssessmentTables(data).All().Concat(data.Result.Details is { } details ? new DetailTables(data, details).All() : []);

    public override IEnumerable<OutputFile> Files(SectionData<AssessmentResult> data) => data.Result.Ss3 is null ? [] :
    [
        new("ss3.par", Encoding.UTF8.GetBytes(ParFile.Of(data.Result))),
        new("ss_summary.sso", Encoding.UTF8.GetBytes(new SummaryFile(data).Write())),
    ];

    public override object? SettledDefaults(AssessmentResult result) =>
        result.Ss3 is null ? new { result.Model.PopulationBins } : null;

    public override object Details(SectionData<AssessmentResult> data) => new { data.Result.Convergence, data.Result.Model.PopulationBins };
}
