using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.SurplusProduction;

internal sealed class ProductionSection : ReportSection<SurplusProductionResult, ProductionView>
{
    public override string Analysis => AnalysisNames.SurplusProduction;

    public override string Heading => "Surplus production";

    public override int Order => 45;

    public override AdviceSheet Sheet(SectionData<SurplusProductionResult> data) => new ProductionSheet(data).Make();

    public override object Details(SectionData<SurplusProductionResult> data) =>
        new { data.Result.Converged, Accepted = !data.Result.Failures().Any(), data.Result.Data.AdviceYear };

    public override IEnumerable<OutputTable> Tables(SectionData<SurplusProductionResult> data)
    {
        var result = data.Result;
        void Options(TableRows rows)
        {
            var warnings = data.WarningsOn(Estimate.All, ProductionNames.AllowableCatch, result.Data.AdviceYear);
            foreach (var (key, option) in result.Options)
            {
                rows.Text(key).Number(result.Data.AdviceYear).Number(option.Catch)
                    .Number(option.FOverFMsy).Number(option.BOverBMsy).End(warnings);
            }
        }

        void Checks(TableRows rows)
        {
            foreach (var check in result.Checks)
            {
                rows.Text(check.Name).Text(check.Subject).Flag(check.Passed).Text(check.Finding).End();
            }
        }

        void Residuals(TableRows rows)
        {
            foreach (var (name, times, values) in result.Residuals)
            {
                foreach (var (time, value) in times.Zip(values))
                {
                    rows.Text(name is null ? "catch" : "index").Text(name).Number(time).Number(value).End();
                }
            }
        }

        return
        [
            new("production_options", ["option", "year", "catch", "f_over_f_msy", "b_over_b_msy_after"], Options),
            new("production_checks", ["check", "subject", "passed", "finding"], Checks) { HasWarnings = false },
            new("production_residuals", ["data", "survey", "time", "residual"], Residuals) { HasWarnings = false },
        ];
    }
}
