using System.Net;
using Shoal.Contracts.Analyses;

namespace Shoal.EndToEnd.Tests.Studies;

public sealed class PolicySearchStudyTests
{
    private const string Search = AnalysisNames.PolicySearch;

    private const string Small = """
        format: 1
        title: Two sites
        units: { length: mm, length_type: SL, weight: kg }
        biology:
          natural_mortality: 0.1
          weight: { a: 5.58e-8, b: 2.915 }
          maturity: { l50: 250, slope: 0.14 }
          recruitment: { steepness: 0.7, sigma: 0.6 }
        data: { sites: { file: sites.csv } }
        analyses:
          policy_search:
            replicates: 200
            transition: {}

        """;

    [Fact]
    public async Task The_sheephead_example_recommends_a_rule_and_gives_the_same_tables_on_one_thread_and_two()
    {
        var run = await ExampleRuns.OfAsync("sheephead-sites");
        using var alone = await RanStudy.OfAsync(Folders.Example("sheephead-sites"), threads: 1);

        run.AssertSameTablesAs(alone);
        var share = run.Value(Search, "recommended", "yield") / run.Value(Search, "regional", "yield");
        Assert.InRange(share, 0.98, 1);
        Assert.All(run.Table("policy_sites").Where(row => row["scenario"] == "recommended"), row =>
            Assert.True(
                RanStudy.Number(row["checked_risk"]) <= 0.05 && RanStudy.Number(row["checked_risk_2"]) <= 0.05));
        AssertSays(run, "for north, and keep today's rule for south", "SPR at today's rule",
            "Yield (share of today's total)");
        Assert.DoesNotContain("kg a year", run.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_papers_study_gives_its_gains()
    {
        using var run = await RanStudy.OfAsync(Folders.Example("sheephead-sites/paper.yaml"));

        Close.Absolute(0.29, run.Value(Search, "local", "gain"), 0.03);
        Close.Absolute(0.255, run.Value(Search, "regional", "gain"), 0.03);
        Close.Absolute(0.145, run.Value(Search, "global", "gain"), 0.03);
        Assert.Equal(9 * 102 * 102, run.Table("policy_surface").Count);

        // Each site's row under each scenario is a row of the surface, and the units add up to the scenario's yield.
        string[] columns = ["site", "size_limit", "f", "median_yield", "median_ssb_ratio", "risk"];
        string Key(Dictionary<string, string> row) => string.Join(',', columns.Select(column => row[column]));
        Assert.Subset(run.Table("policy_surface").Where(row => row["allowed"] == "true")
            .Select(Key).ToHashSet(), run.Table("policy_sites").Select(Key).ToHashSet());
        Assert.All(run.Table("policy_scenarios").GroupBy(row => row["scenario"]), scenario =>
            Close.Relative(run.Value(Search, scenario.Key, "yield"), scenario.Sum(row => RanStudy.Number(row["median_yield"])), 1e-6));
        Assert.Equal(
            ["f_more_than_doubled optimum_on_grid_edge", "f_more_than_doubled"],
            run.Table("policy_scenarios").Where(row => row["scenario"] == "regional").Select(row => row["warnings"]));
        AssertSays(run, "For the most yield, set a minimum size of 400 mm SL and an F of 0.450 for north",
            "Males are not protected");
        AssertSays(
            run, "Males settle at", "yield falls at Santa Catalina", "For north, the best size limit is the highest");
        Assert.DoesNotContain("best_2_zones:", run.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_example_with_every_option_keeps_its_limits_and_gives_the_same_tables_on_one_thread_and_two()
    {
        using var scratch = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Folders.Example("sheephead-options")))
        {
            scratch.Write(Path.GetFileName(file),
                File.ReadAllText(file).Replace("replicates: 500", "replicates: 64", StringComparison.Ordinal)
                .Replace("years: 100", "years: 40", StringComparison.Ordinal));
        }

        using var run = await RanStudy.OfAsync(scratch.Root);
        using var alone = await RanStudy.OfAsync(scratch.Root, threads: 1);

        run.AssertSameTablesAs(alone);
        Assert.All(run.Table("policy_sites").Where(row => row["scenario"] != "status_quo"), row =>
            Assert.True(RanStudy.Number(row["checked_risk"]) <= 0.05 && RanStudy.Number(row["checked_risk_2"]) <= 0.1
                && row["site"] == "Anacapa" == (row["f"] == "0")));
        Assert.True(run.Value(Search, "recommended", "dead_discards") > 0
            && run.Value(Search, "recommended", "uncertainty_cost_natural_mortality") > 0);
        Assert.Equal(9 * 9 * 30, run.Table("policy_transition").Count);
        AssertSays(run, "both recruitment and biology", "discounted at 5% a year",
            "the rules are a local optimum", "The sites of a zone touch", "Dead discards", "zone 1 (Santa Rosa, ");
    }

    [Fact]
    public async Task A_study_in_which_nothing_is_allowed_says_so_and_gives_no_gain()
    {
        using var run = await RunAsync(
            "size_limit: { from: 100, to: 150, points: 3, current: 100 }\n    f: { from: 1, to: 2, points: 3 }", "A,500,0.2,1\nB,400,0.2,1");

        Assert.Equal("", run.Estimate(Search, "local", "gain")["value"]);
        Assert.All(run.Table("policy_scenarios").Where(row => row["scenario"] != "status_quo"), row =>
            Assert.Equal(("", "no_allowed_policy no_status_quo_yield"), (row["f"], row["warnings"])));
        AssertSays(run, "No advice can be given: no rule that was tried keeps within the risk limits for A and B");
    }

    [Fact]
    public async Task An_overfished_stock_dips_before_it_pays_back_and_names_stay_text()
    {
        using var run = await RunAsync(
            "size_limit: { from: 200, to: 460, points: 14, current: 220 }\n    f: { from: 0, to: 1, points: 11 }", "=<img src=x>,500,0.2,0.4");

        double[] Yields(string scenario) =>
        [
            .. run.Table("policy_transition").Where(row => row["scenario"] == scenario)
                .Select(row => RanStudy.Number(row["median_yield"])),
        ];
        double[] today = Yields("status_quo"), advised = Yields("local");
        var lastYearBehind = Enumerable.Range(1, 30).Last(year => advised[..year].Sum() < today[..year].Sum());
        Close.Absolute(1 - advised[0] / today[0], run.Value(Search, "local", "dip"), 1e-6);
        Assert.Equal(lastYearBehind + 1, run.Value(Search, "local", "payback_year"));
        Assert.Equal("'=<img src=x>", run.Table("policy_surface")[0]["site"]);
        Assert.DoesNotContain("<img src=x>", run.Report, StringComparison.Ordinal);
        AssertSays(run, "For the most yield, set a minimum size of", "the loss is made good in year",
            "breaks a risk limit");
    }

    private static async Task<RanStudy> RunAsync(string grid, string sites)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("sites.csv", $"site,linf,k,f_current\n{sites}\n");
        return await RanStudy.OfAsync(scratch.Write("study.yaml", $"{Small}    {grid}\n"));
    }

    private static void AssertSays(RanStudy run, params string[] sentences)
    {
        var report = WebUtility.HtmlDecode(run.Report);
        Assert.All(sentences, sentence => Assert.True(report.Contains(sentence, StringComparison.Ordinal), sentence));
    }
}
