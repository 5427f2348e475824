using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

internal sealed class LengthStatusSection : ReportSection<LengthStatusResult, LengthStatusView>
{
    public override string Analysis => AnalysisNames.LengthStatus;

    public override string Heading => "Status from lengths";

    public override int Order => 40;

    public override AdviceSheet Sheet(SectionData<LengthStatusResult> data) => new LengthStatusSheet(data).Make();

    public override string GroupLabel(LengthStatusResult result, Warning warning) =>
        result.Approaches.Any(approach => approach.Name == warning.Group)
            ? LengthStatusWords.Approach(warning.Group)
            : warning.Group;

    public override object? SettledDefaults(LengthStatusResult result) =>
        result.Stock.MaxAge > 0 ? new { result.Stock.MaxAge, result.Stock.StepsPerYear, result.FishingBegan } : null;

    public override object Details(SectionData<LengthStatusResult> data)
    {
        var (result, stock) = (data.Result, data.Result.Stock);
        return new
        {
            PreferredApproach = result.Preferred,
            result.ReferenceSpr,
            result.FishingBegan,
            MaxAge = stock.MaxAge > 0 ? stock.MaxAge : (int?)null,
            StepsPerYear = stock.MaxAge > 0 ? stock.StepsPerYear : (int?)null,
        };
    }

    public override IEnumerable<OutputTable> Tables(SectionData<LengthStatusResult> data)
    {
        yield return new("length_fits", ["approach", "year", "lower_edge", "upper_edge", "observed", "expected"], rows => WriteFits(data, rows));
        if (data.Result.Approaches[0].Sensitivities.Count > 0)
        {
            string[] columns = ["approach", "year", "input", "spr_when_lower", "spr_when_higher", "sensitivity"];
            yield return new("length_sensitivity", columns, rows => WriteSensitivities(data, rows));
        }

        if (data.Result.Approaches[0].Sensitivities.Any(input => input.Mortality is not null))
        {
            string[] columns = ["approach", "year", "input", "quantity", "when_lower", "when_higher", "sensitivity"];
            yield return new("length_f_sensitivity", columns, rows => WriteMortalitySensitivities(data, rows));
        }

        if (data.Result.Approaches[0].Surfaces.Count > 0)
        {
            yield return new("length_kl_surface", ["approach", "year", "f_over_m", "selectivity_l50", "kl_above_fit"], rows =>
                WriteSurfaces(data, rows));
        }

        if (data.Result.SimulationTests is { } tests)
        {
            string[] columns = ["test", "approach", "year_of_fishing", "true_f", "f", "f_lower", "f_upper", "true_spr", "spr", "spr_lower",
                "spr_upper"];
            yield return new("length_simulation_tests", columns, rows => WriteTests(data, tests, rows));
        }
    }

    private static void WriteFits(SectionData<LengthStatusResult> data, TableRows rows)
    {
        var lengths = data.Result.Lengths;
        foreach (var approach in data.Result.Approaches)
        {
            foreach (var (year, sample) in approach.Years.Zip(lengths.Samples))
            {
                var warnings = data.WarningsOn(approach.Name, "kl", year.Year);
                for (var bin = 0; bin < sample.Counts.Length; bin++)
                {
                    var open = bin == sample.Counts.Length - 1 && (lengths.LastBinOpen || approach.Name != LengthApproaches.Lbspr);
                    rows.Text(approach.Name).Number(year.Year).Number(lengths.LowerEdges[bin]).Number(open ? double.NaN : lengths.UpperEdges[bin])
                        .Number(sample.Counts[bin]).Number(year.Expected[bin]).End(warnings);
                }
            }
        }
    }

    private static void WriteSensitivities(SectionData<LengthStatusResult> data, TableRows rows)
    {
        foreach (var approach in data.Result.Approaches)
        {
            foreach (var (index, year) in approach.Years.Index())
            {
                var warnings = data.WarningsOn(approach.Name, LengthQuantities.Spr, year.Year);
                foreach (var input in approach.Sensitivities)
                {
                    rows.Text(approach.Name).Number(year.Year).Text(input.Input)
                        .Number(input.SprWhenLower[index]).Number(input.SprWhenHigher[index]).Number(input.Sensitivity[index]).End(warnings);
                }
            }
        }
    }

    private static void WriteMortalitySensitivities(SectionData<LengthStatusResult> data, TableRows rows)
    {
        var quantity = LengthStatusWords.Mortality(data.Result.Stock).Quantity;
        foreach (var approach in data.Result.Approaches)
        {
            foreach (var (index, year) in approach.Years.Index())
            {
                var warnings = data.WarningsOn(approach.Name, quantity, year.Year);
                foreach (var input in approach.Sensitivities)
                {
                    // A run that was resumed after an upgrade can lack some inputs.
                    var mortality = input.Mortality;
                    rows.Text(approach.Name).Number(year.Year).Text(input.Input).Text(quantity)
                        .Number(mortality?.WhenLower[index]).Number(mortality?.WhenHigher[index])
                        .Number(mortality?.Sensitivity[index]).End(warnings);
                }
            }
        }
    }

    private static void WriteSurfaces(SectionData<LengthStatusResult> data, TableRows rows)
    {
        foreach (var approach in data.Result.Approaches)
        {
            foreach (var surface in approach.Surfaces)
            {
                var warnings = data.WarningsOn(approach.Name, "kl", surface.Year);
                for (var cell = 0; cell < surface.Rise.Length; cell++)
                {
                    var (row, column) = Math.DivRem(cell, surface.SelectivityL50.Length);
                    rows.Text(approach.Name).Number(surface.Year)
                        .Number(surface.FOverM[row]).Number(surface.SelectivityL50[column]).Number(surface.Rise[cell]).End(warnings);
                }
            }
        }
    }

    private static void WriteTests(SectionData data, SimulationTestResults truth, TableRows rows)
    {
        foreach (var test in truth.Tests)
        {
            // The tests use the study's biology and age grid, but none of its years.
            var warnings = data.WarningsOn(test.Approach, "aic");
            foreach (var (index, (f, spr)) in test.F.Zip(test.Spr).Index())
            {
                rows.Text(test.Test).Text(test.Approach).Number(index + 1)
                    .Number(truth.F).Number(f.Value).Number(f.Lower).Number(f.Upper)
                    .Number(truth.Spr).Number(spr.Value).Number(spr.Lower).Number(spr.Upper).End(warnings);
            }
        }
    }
}
