using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LifeHistory;

internal sealed class LifeHistorySection : ReportSection<LifeHistoryResult, LifeHistoryView>
{
    public override string Analysis => AnalysisNames.LifeHistory;

    public override string Heading => "Life history";

    public override int Order => 10;

    public override IEnumerable<string> Sites(LifeHistoryResult result) => result.Sites().Select(site => site.Name);

    public override AdviceSheet Sheet(SectionData<LifeHistoryResult> data) => new LifeHistorySheet(data).Make();

    public override string GroupLabel(LifeHistoryResult result, Warning warning) =>
        result.Groups.FirstOrDefault(group => group.Name == warning.Group)?.Label() ?? warning.Group;

    public override IEnumerable<OutputTable> Tables(SectionData<LifeHistoryResult> data) => LifeHistoryTables.All(data);

    public override object? Details(SectionData<LifeHistoryResult> data) => new
    {
        SexChange = data.Result.SexChange is { } direction ? LifeHistoryWords.Key(direction) : "none",
        Groups = data.Result.Groups.Select(group => new { group.Name, Kind = LifeHistoryWords.Key(group.Kind), group.Unusable }),
    };
}
