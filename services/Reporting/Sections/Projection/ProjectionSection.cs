using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Projection;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Projection;

internal sealed class ProjectionSection : ReportSection<ProjectionResult, ProjectionView>
{
    private static readonly string[] PercentileColumns = ["p2_5", "p10", "p25", "median", "p75", "p90", "p97_5"];

    public override string Analysis => AnalysisNames.Projection;

    public override string Heading => "Projections";

    public override int Order => 60;

    /// <summary>
    /// A refit's own doubts reach its rows. So do the assessment's, since the refit shares its data. The table uses no
    /// draws.
    /// </summary>
    public static IReadOnlyList<Warning> WarningsOn(SectionData data, StateOfNature state, string policy) =>
    [
        .. state.Doubts.Where(doubt => doubt.Group == policy || doubt.Group == Estimate.All),
        .. data.Warnings.Where(warning => warning is { EveryGroup: true, Code: not "draws_in_doubt" }),
    ];

    public override AdviceSheet? Sheet(SectionData<ProjectionResult> data) =>
        data.Earlier<AssessmentResult>() is { } assessment ? new ProjectionSheet(data, assessment).Make() : null;

    public override object SettledDefaults(ProjectionResult result) => new
    {
        DecisionTable = new
        {
            NaturalMortality = result.DecisionTable.Where(row => !row.IsAssessment).Select(row => row.NaturalMortality),
        },
    };

    public override IEnumerable<OutputTable> Tables(SectionData<ProjectionResult> data)
    {
        yield return new("projection_percentiles", ["policy", "year", "quantity", .. PercentileColumns],
            rows => WritePercentiles(rows, data));
        yield return new("projection_chances", ["policy", "year", "below_limit", "closed", "capped"],
            rows => WriteChances(rows, data));
        if (data.Result.DecisionTable.Count > 0)
        {
            yield return new(
                "projection_decisions",
                [
                    "policy", "natural_mortality", "objective_change", "allowable_catch", "catch_before_ramp",
                    "long_run_catch", "long_run_depletion", "long_run_below_limit", "years_to_rebuild",
                ],
                rows => WriteDecisions(rows, data));
        }
    }

    private static void WritePercentiles(TableRows rows, SectionData<ProjectionResult> data)
    {
        foreach (var policy in data.Result.Policies)
        {
            (string Quantity, IReadOnlyList<Percentiles> Years, LongRun? LongRun)[] series =
            [
                ("total_biomass", policy.TotalBiomass, policy.Summary.TotalBiomass),
                ("catch", policy.Catch, policy.Summary.Catch),
                ("depletion", policy.Depletion, policy.Summary.Depletion),
                ("f", policy.F, null),
                ("male_share", policy.MaleShare, null),
            ];
            foreach (var (quantity, years, longRun) in series)
            {
                var warnings = data.WarningsOn(policy.Policy.Name, quantity);
                var lines = years.Select((values, year) => (Year: (int?)data.Result.FirstYear + year, Values: values));
                foreach (var (year, values) in longRun is null ? lines : lines.Append((null, longRun.Percentiles)))
                {
                    rows.Text(policy.Policy.Name).Number(year).Text(quantity)
                        .Number(values.Lower).Number(values.P10).Number(values.P25).Number(values.Median)
                        .Number(values.P75).Number(values.P90).Number(values.Upper).End(warnings);
                }
            }
        }
    }

    private static void WriteChances(TableRows rows, SectionData<ProjectionResult> data)
    {
        foreach (var policy in data.Result.Policies)
        {
            var warnings = data.WarningsOn(policy.Policy.Name, "long_run_below_limit");
            for (var year = 0; year < policy.BelowLimit.Length; year++)
            {
                rows.Text(policy.Policy.Name).Number(data.Result.FirstYear + year)
                    .Number(policy.BelowLimit[year]).Number(policy.Closed[year]).Number(policy.Capped[year])
                    .End(warnings);
            }
        }
    }

    private static void WriteDecisions(TableRows rows, SectionData<ProjectionResult> data)
    {
        foreach (var (place, policy) in data.Result.Settings.Policies.Index())
        {
            foreach (var state in data.Result.DecisionTable)
            {
                var summary = state.Policies[place];
                rows.Text(policy.Name).Number(state.NaturalMortality).Number(state.ObjectiveChange)
                    .Number(summary.NextYear.Catch.Median).Number(summary.NextYear.CatchBeforeRamp.Median)
                    .Number(summary.Catch.Percentiles.Median).Number(summary.Depletion.Percentiles.Median)
                    .Number(summary.LongRunBelowLimit).Number(summary.YearsToRebuild)
                    .End(WarningsOn(data, state, policy.Name));
            }
        }
    }
}
