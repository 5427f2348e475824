using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Sections.PolicySearch;

internal sealed class PolicySection : ReportSection<PolicySearchResult, PolicyView>
{
    private const int MostSummaryRows = 20;

    public override string Analysis => AnalysisNames.PolicySearch;

    public override string Heading => "Size-limit advice";

    public override int Order => 70;

    public override IEnumerable<string> Sites(PolicySearchResult result) => result.Sites.Select(site => site.Name);

    public override string? Headline(SectionData<PolicySearchResult> data) => new AdviceText(data).Headline();

    public override IEnumerable<OutputTable> Tables(SectionData<PolicySearchResult> data) => PolicyTables.All(data);

    public override IEnumerable<SummaryTable> Summary(SectionData<PolicySearchResult> data)
    {
        var (result, advice) = (data.Result, data.Result.Advised());
        var division = result.Sites.Count > 1 ? $": {advice.Label().ToLowerInvariant()}" : "";
        var rules = new List<IReadOnlyList<string>>();
        foreach (var unit in advice.Units.Take(MostSummaryRows))
        {
            var mark = data.WarningsOn(advice, unit).Count > 0 ? "*" : "";
            rules.Add([unit.Label(), unit.Rule.Sizes() + mark, result.Rate(unit.Rule?.F) + mark, Format.Change(unit.Outcome.Gain) + mark]);
        }

        if (advice.Units.Count > MostSummaryRows)
        {
            rules.Add([$"and {advice.Units.Count - MostSummaryRows} more", "", "", ""]);
        }

        return
        [
            new($"Size-limit advice{division}", ["Where", $"Size limit ({data.LengthUnit})", "F", "Gain"], rules),
            new("Gain over today's rule", ["Scenario", $"Yield ({data.Units.Weight})", "Gain", "Monte Carlo error"],
            [
                .. result.Scenarios.Select(scenario => new[]
                {
                    scenario.Label(),
                    data.Marked(Format.Number(scenario.Total.Yield), scenario.Name, "yield"),
                    scenario.IsStatusQuo() ? "" : data.Marked(Format.Change(scenario.Total.Gain, 1), scenario.Name, "gain"),
                    scenario.IsStatusQuo() ? "" : Format.Fixed(100 * scenario.Total.GainError, 1),
                }),
            ]),
        ];
    }

    public override object? Details(SectionData<PolicySearchResult> data) => new
    {
        data.Result.Advice,
        Rules = data.Result.Advised().Units.Select(unit => new
        {
            Unit = unit.Name,
            Sites = data.Result.NamesOf(unit),
            unit.Rule?.SizeLimit,
            unit.Rule?.MaxSize,
            unit.Rule?.F,
        }).ToList(),
        LeftOut = data.Result.LeftOut.Select(site => site.Name).ToList(),
    };
}
