using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

internal sealed class AssessmentSection : ReportSection<AssessmentResult, AssessmentView>
{
    public override string Analysis => AnalysisNames.Assessment;

    public override string Heading => "Stock assessment";

    public override int Order => 50;

    public override AdviceSheet Sheet(SectionData<AssessmentResult> data) => new AssessmentSheet(data).Make();

    public override IEnumerable<OutputTable> Tables(SectionData<AssessmentResult> data) => new AssessmentTables(data).All();

    public override object SettledDefaults(AssessmentResult result) => new { result.Model.PopulationBins };

    public override object Details(SectionData<AssessmentResult> data) => new { data.Result.Convergence, data.Result.Model.PopulationBins };
}
