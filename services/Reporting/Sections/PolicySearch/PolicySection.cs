using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

internal sealed class PolicySection : ReportSection<PolicySearchResult, PolicyView>
{
    public override string Analysis => AnalysisNames.PolicySearch;

    public override string Heading => "Size-limit advice";

    public override int Order => 70;

    public override IEnumerable<string> Sites(PolicySearchResult result) => result.Sites.Select(site => site.Name);

    public override AdviceSheet Sheet(SectionData<PolicySearchResult> data) => new PolicySheet(data).Make();

    public override string GroupLabel(PolicySearchResult result, Warning warning)
    {
        if (warning.EveryGroup || result.Find(warning.Group) is not { } scenario)
        {
            return warning.Group;
        }

        // These say for themselves whether they concern the advice.
        var isSelfNamed = warning.Code is "optimum_on_grid_edge" or "f_more_than_doubled" or "checked_risk_too_high";
        return isSelfNamed || scenario.IsStatusQuo() ? Estimate.All
            : scenario.Name == result.Advice ? "The advice"
            : "Other options";
    }

    public override IEnumerable<OutputTable> Tables(SectionData<PolicySearchResult> data) => PolicyTables.All(data);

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
