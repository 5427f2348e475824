using Shoal.ExampleData;

namespace Shoal.EndToEnd.Tests.Studies;

public class ProductionStudyTests
{
    private const string Analysis = "surplus_production";

    [Fact]
    public async Task The_example_gives_ICESs_advice_with_intervals_that_hold_its_true_status()
    {
        var run = await ExampleRuns.OfAsync("catch-and-index");

        var (biomass, fishing) =
            (run.Estimate(Analysis, "all", "last_b_over_b_msy"), run.Estimate(Analysis, "all", "last_f_over_f_msy"));
        Assert.InRange(
            CatchAndIndexExample.Stock.BOverBMsy, RanStudy.Number(biomass["lower"]), RanStudy.Number(biomass["upper"]));
        Assert.InRange(
            CatchAndIndexExample.Stock.FOverFMsy, RanStudy.Number(fishing["lower"]), RanStudy.Number(fishing["upper"]));
        Assert.Contains(
            $"catch no more than {run.Value(Analysis, "all", "allowable_catch", 2021):F1} t in 2021",
            run.Process.Output);
        Assert.Equal(7, run.Table("production_options").Count);
    }

    [Fact]
    public async Task Pink_ling_from_its_tables_has_SPiCTs_numbers_and_no_headline()
    {
        using var study = new ScratchFolder();
        study.Write("landings.csv", File.ReadAllText(Folders.Reference("reference/production/pink-ling/catch.csv")));
        study.Write(
            "indices.csv",
            "year,index\n" + string.Concat(
                ProductionStocks.Rows("pink-ling", "index").Select(row => $"{row[1][..4]},{row[2]}\n")));
        study.Write("study.yaml", File.ReadAllText(Folders.Example("catch-and-index/study.yaml")));

        using var run = await RanStudy.OfAsync(study.Root);

        Close.Absolute(-0.304768, run.Value(Analysis, "all", "objective"), 1e-4);
        Assert.Contains("fit_not_accepted", run.Estimate(Analysis, "all", "allowable_catch", 2017)["warnings"]);
        Assert.All(
            ["No advice can be given", "Fix `shape` at 2"],
            text => Assert.Contains(text, run.Process.Output.ReplaceLineEndings(" ")));
        Assert.DoesNotContain("catch no more than", run.Report);
    }

    [Fact]
    public async Task It_takes_an_index_from_logbooks_and_shows_no_status_where_it_does_not_converge()
    {
        using var study = new ScratchFolder();
        File.Copy(Folders.Example("logbook-index/logbooks.csv"), study.PathOf("logbooks.csv"));
        study.Write(
            "landings.csv", "year,catch\n" + string.Concat(Enumerable.Range(2008, 14).Select(year => $"{year},100\n")));
        study.Write("study.yaml", File.ReadAllText(Folders.Example("logbook-index/study.yaml"))
            .Replace("data:", "units: { catch: t }\ndata:\n  landings: { file: landings.csv }", StringComparison.Ordinal)
            + "  surplus_production: { k: 1 }\n");

        using var run = await RanStudy.OfAsync(study.Root);

        Assert.Contains("not_converged", run.Estimate(Analysis, "party boats", "q")["warnings"]);
        Assert.Contains("the production model did not converge", run.Process.Output);
        Assert.DoesNotContain(
            "Kobe",
            run.Report[run.Report.LastIndexOf("Acceptance checks", StringComparison.Ordinal)..].Split("<script")[0]);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "output_failed");
    }

    [Fact]
    public async Task In_a_closed_loop_with_a_good_index_it_rebuilds_a_stock_that_todays_effort_leaves_low()
    {
        using var study = new ScratchFolder();
        study.Write("study.yaml", """
            format: 2
            title: A made-up fish
            units: { length: cm, catch: t }
            biology: { natural_mortality: 0.3, growth: { linf: 60, k: 0.25 }, maturity: { l50: 30, l95: 36 }, recruitment: { steepness: 0.7, sigma: 0.3 } }
            data: { landings: { file: landings.csv }, indices: { file: indices.csv } }
            analyses:
              surplus_production: { shape: 2, r: { median: 0.5, log_sd: 0.3 }, initial_depletion: { median: 0.15, log_sd: 0.3 }, peels: 0 }
              strategy_evaluation:
                years: 16
                replicates: 6
                today: { spr: 0.25, selectivity: { l50: 30, l95: 36 } }
                monitoring: { indices: { survey: { log_se: 0.1 } } }
                procedures: { fitted: { estimator: surplus_production, interval: 2, management_lag: 0 }, same: { effort: 1 } }
            """);
        Array.ForEach(
            ["landings.csv", "indices.csv"],
            table => File.Copy(Folders.Example($"catch-and-index/{table}"), study.PathOf(table)));

        using var run = await RanStudy.OfAsync(study.Root);

        double Of(string procedure, string measure) => run.Value("strategy_evaluation", procedure, measure);
        Assert.Equal(48, Of("fitted", "fits"));
        Assert.InRange(Of("fitted", "failed_fits"), 0, 4);
        Assert.True(Of("fitted", "final_depletion") > 1.5 * Of("same", "final_depletion"));
    }
}
