using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Sections.LifeHistory;

internal sealed class LifeHistorySection : ReportSection<LifeHistoryResult, LifeHistoryView>
{
    private const int MostSummaryRows = 20;

    public override string Analysis => AnalysisNames.LifeHistory;

    public override string Heading => "Life history";

    public override int Order => 10;

    public override IEnumerable<string> Sites(LifeHistoryResult result) => result.Sites().Select(site => site.Name);

    public override string? Headline(SectionData<LifeHistoryResult> data) => string.Join(" ", LifeHistoryWords.Findings(data).Take(2));

    public override IEnumerable<OutputTable> Tables(SectionData<LifeHistoryResult> data) => LifeHistoryTables.All(data);

    public override IEnumerable<SummaryTable> Summary(SectionData<LifeHistoryResult> data)
    {
        var becomes = data.Result.Becomes();
        (string Header, string Quantity)[] wanted =
            [("Linf", "linf"), ("K", "k"), ("t0", "t0"), ("L50 mature", "l50_mature"), ($"L50 {becomes}", $"l50_{becomes}"), ("Z", "z")];
        var columns = wanted.Where(column => data.Find(Estimate.All, column.Quantity) is not null).ToList();
        var unit = data.LengthUnit.Length > 0 ? $", lengths in {data.LengthUnit}" : "";
        yield return new($"Life history{unit}", ["Group", "Fish", .. columns.Select(column => column.Header)],
        [
            .. data.Result.Groups.Take(MostSummaryRows).Select(IReadOnlyList<string> (group) =>
            [
                group.Label(),
                Format.Fixed(group.Fish),
                .. columns.Select(column => data.Marked(Format.Number(data.Find(group.Name, column.Quantity)?.Value), group.Name, column.Quantity)),
            ]),
        ]);
    }

    public override object? Details(SectionData<LifeHistoryResult> data) => new
    {
        SexChange = data.Result.SexChange is { } direction ? LifeHistoryWords.Key(direction) : "none",
        Groups = data.Result.Groups.Select(group => new { group.Name, Kind = LifeHistoryWords.Key(group.Kind), group.Unusable }),
    };
}
