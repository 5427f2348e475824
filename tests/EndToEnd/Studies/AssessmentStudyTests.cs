using System.Text.Json.Nodes;

namespace Shoal.EndToEnd.Tests.Studies;

public class AssessmentStudyTests
{
    [Fact]
    public async Task The_comparison_case_gives_the_answers_of_Stock_Synthesis_and_says_what_they_mean()
    {
        using var run = await RanStudy.OfAsync(Folders.Example("sheephead-2004/ss3-comparison.yaml"));

        Close.Absolute(304.679, run.Value("assessment", "all", "objective"), 0.001);
        Close.Relative(444.96, run.Value("assessment", "all", "r0"), 1e-4);
        var biomass = run.Estimate("assessment", "all", "total_biomass", 2003);
        Close.Relative(440.66, RanStudy.Number(biomass["value"]), 1e-4);
        Close.Relative(52.56, RanStudy.Number(biomass["se"]), 1e-3);
        Close.Absolute(304.679, run.Table("assessment_likelihood").Sum(row => RanStudy.Number(row["value"]) * RanStudy.Number(row["weight"])), 0.001);
        double Recreational(string point) => run.Value("assessment", "recreational", $"selectivity_{point}");
        Close.Relative(Recreational("l50") + Recreational("l50_to_l95"), Recreational("l95"), 1e-12);
        Assert.Equal(44 * 17, run.Table("assessment_compositions").Count);
        Assert.Contains("there was overfishing in 2003, when SPR was", run.Report, StringComparison.Ordinal);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "output_failed");
    }

    [Fact]
    public async Task Refits_give_the_same_tables_on_any_number_of_threads()
    {
        using var one = await RanStudy.OfAsync(Folders.Example("sheephead-2004/life-histories.yaml"), threads: 1);
        using var three = await RanStudy.OfAsync(Folders.Example("sheephead-2004/life-histories.yaml"), threads: 3);

        one.AssertSameTablesAs(three);
        Assert.Equal(9, one.Table("assessment_refits").Count(row => row["converged"] == "true"));
        Assert.Contains("Other life histories", one.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_status_that_a_better_fitting_natural_mortality_reverses_is_not_stated_as_firm()
    {
        using var folder = new ScratchFolder();
        foreach (var table in Directory.GetFiles(Folders.Example("sheephead-2004"), "*.csv"))
        {
            File.Copy(table, folder.PathOf(Path.GetFileName(table)));
        }

        var study = File.ReadAllText(Folders.Example("sheephead-2004/ss3-comparison.yaml")).TrimEnd()
            + "\n    target_spr: 0.4\n    diagnostics: { profiles: { natural_mortality: [0.3] } }\n";

        using var run = await RanStudy.OfAsync(folder.Write("study.yaml", study));

        Assert.Contains("but some other values that were tried reverse that", run.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_standardised_index_of_the_same_study_is_fitted()
    {
        using var folder = new ScratchFolder();

        // A fifth of the trips have lost their month.
        var trips = File.ReadAllLines(Folders.Example("logbook-index/logbooks.csv")).Select(line => line.Split(',')).ToList();
        var month = Array.IndexOf(trips[0], "month");
        trips.Where((_, row) => row % 5 == 4).ToList().ForEach(trip => trip[month] = "");
        folder.Write("logbooks.csv", string.Join('\n', trips.Select(trip => string.Join(',', trip))));
        folder.Write("landings.csv", "year,catch\n" + string.Concat(Enumerable.Range(2010, 12).Select(year => $"{year},100\n")));
        var index = File.ReadAllLines(Folders.Example("logbook-index/study.yaml")).Where(line => !line.StartsWith("units:", StringComparison.Ordinal));
        var study = folder.Write("study.yaml",
            string.Join('\n', index).Replace("\ndata:", "\ndata:\n  landings: { file: landings.csv }", StringComparison.Ordinal)
            + """

              assessment:
                fleets: { fishery: { selectivity: { l50: 30, l95: 35 } } }
                surveys: { party boats: { follows: fishery, in: numbers } }
            units: { length: cm, length_type: TL, weight: kg, catch: t }
            biology:
              natural_mortality: 0.15
              plus_age: 20
              growth: { linf: 60, k: 0.2, t0: 0, cv: 0.1 }
              weight: { a: 1.0e-5, b: 3 }
              maturity: { l50: 30, slope: 0.5 }
              recruitment: { steepness: 0.7, sigma: 0.5 }
            """);

        using var run = await RanStudy.OfAsync(study);

        var fitted = run.Table("assessment_indices");
        Assert.Equal(run.Value("abundance_index", "party boats", "index", 2021), RanStudy.Number(fitted[^1]["observed"]));

        Assert.Contains("incomplete_rows", run.Estimate("assessment", "all", "total_biomass", 2021)["warnings"], StringComparison.Ordinal);

        var provenance = JsonNode.Parse(File.ReadAllText(Path.Combine(Path.GetDirectoryName(run.ReportPath)!, "provenance.json")))!;
        Assert.InRange((double)provenance["settings"]!["analyses"]!["assessment"]!["population_bins"]!["to"]!, 60, 90);

        // The simulated stock falls to 45% of where it began.
        Close.Absolute(0.45, RanStudy.Number(fitted[^1]["expected"]) / RanStudy.Number(fitted[0]["expected"]), 0.15);
    }

    [Fact]
    public async Task A_fit_with_no_errors_is_reported_as_unsure_and_names_stay_text()
    {
        const string fleet = "<img src=x>";
        using var folder = new ScratchFolder();
        var years = Enumerable.Range(2001, 12).ToList();
        folder.Write("landings.csv", "year,fleet,catch\n" + string.Concat(years.Select(year => $"{year},{fleet},100\n")));
        folder.Write("ages.csv", "year,fleet,1,2,3,4,5,6\n" + string.Concat(years.Select(year => $"{year},{fleet},9,40,31,17,9,{year - 1995}\n")));
        var study = folder.Write("study.yaml", """
            format: 1
            title: Thin data
            units: { length: mm, length_type: TL, weight: g, catch: kg }
            biology:
              natural_mortality: 0.3
              plus_age: 6
              growth: { linf: 400, k: 0.3, t0: 0, cv: 0.1 }
              weight: { a: 1.0e-5, b: 3 }
              maturity: { l50: 200, slope: 0.05 }
              recruitment: { steepness: 1, sigma: 0.5 }
            data: { landings: { file: landings.csv }, ages: { file: ages.csv } }
            analyses:
              assessment:
                fleets: { <img src=x>: { catch_in: numbers, selectivity: { by: age } } }
                estimate: { k: {} }
                diagnostics: { jitter: { runs: 2 }, retrospective: {} }
            """);

        using var run = await RanStudy.OfAsync(study);

        Assert.Contains(run.Table("warnings"), row => row["code"] == "no_standard_errors");
        Assert.Contains("the fit cannot say how surely", run.Report, StringComparison.Ordinal);
        Assert.DoesNotContain(fleet, run.Report, StringComparison.Ordinal);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "output_failed");
    }
}
