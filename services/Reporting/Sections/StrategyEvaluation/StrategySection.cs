using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.StrategyEvaluation;

internal sealed class StrategySection : ReportSection<StrategyEvaluationResult, StrategyView>
{
    public override string Analysis => AnalysisNames.StrategyEvaluation;

    public override string Heading => "Strategy evaluation";

    public override int Order => 65;

    public override AdviceSheet Sheet(SectionData<StrategyEvaluationResult> data) => new StrategySheet(data).Make();

    public override object Details(SectionData<StrategyEvaluationResult> data) => new
    {
        data.Result.Best,
        MeetRiskLimit = data.Result.Procedures.Where(each => data.Result.MeetsLimit(each.Measures))
            .Select(each => each.Procedure.Name),
    };

    public override IEnumerable<OutputTable> Tables(SectionData<StrategyEvaluationResult> data)
    {
        yield return new(
            "strategy_variants",
            ["procedure", "variant", "set", "measure", "value", "se"],
            rows => WriteVariants(rows, data));
        yield return new(
            "strategy_years",
            ["procedure", "year", "below_limit", "kobe_green", "kobe_orange", "kobe_yellow", "kobe_red"],
            rows => WriteYears(rows, data));
        if (data.Result.Procedures.Any(each => each.Options.Count > 0))
        {
            yield return new(
                "strategy_monitoring",
                ["procedure", "sampling", "interval", "tuned", "probability", "mean_catch", "gain", "gain_se"],
                rows => WriteMonitoring(rows, data));
        }
    }

    private static void WriteVariants(TableRows rows, SectionData<StrategyEvaluationResult> data)
    {
        var lines =
            from each in data.Result.Procedures
            from variant in data.Result.Settings.Variants.Zip(each.ByVariant)
            from measure in variant.Second
            select (each.Procedure.Name, Variant: variant.First, measure.Key, measure.Value);
        foreach (var (procedure, variant, measure, (value, error)) in lines)
        {
            rows.Text(procedure).Text(variant.Name).Text(variant.IsRobustness ? "robustness" : "reference")
                .Text(measure).Number(value).Number(error).End(data.WarningsOn(procedure, measure));
        }
    }

    private static void WriteYears(TableRows rows, SectionData<StrategyEvaluationResult> data)
    {
        foreach (var (procedure, _, _, course) in data.Result.Procedures)
        {
            var warnings = data.WarningsOn(procedure.Name, StrategyMeasures.Risk3);
            for (var step = 0; step < course.BelowLimit.Length; step++)
            {
                rows.Text(procedure.Name).Number(data.Result.FirstYear + step).Number(course.BelowLimit[step]);
                foreach (var quadrant in course.Kobe)
                {
                    rows.Number(quadrant[step]);
                }

                rows.End(warnings);
            }
        }
    }

    private static void WriteMonitoring(TableRows rows, SectionData<StrategyEvaluationResult> data)
    {
        foreach (var each in data.Result.Procedures.Where(each => each.Options.Count > 0))
        {
            foreach (var (option, tuned, probability, meanCatch, gain) in StrategyWords.AllOptions(each))
            {
                rows.Text(each.Procedure.Name).Number(option.Sampling).Number(option.Interval).Number(tuned.Value)
                    .Number(probability.Value).Number(meanCatch.Value).Number(gain.Value).Number(gain.Error)
                    .End(data.WarningsOn(each.Procedure.Name, StrategyMeasures.MeanCatch));
            }
        }
    }
}
