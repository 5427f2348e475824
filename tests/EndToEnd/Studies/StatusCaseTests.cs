using System.Net;
using System.Text.RegularExpressions;
using static Shoal.EndToEnd.Tests.Studies.AdviceCase;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>Invented studies whose truth breaks an assumption of the index, or of the status from lengths.</summary>
public sealed class StatusCaseTests
{
    // Block A falls by 90%, block B of the same size is steady, and the effort moves from A to B.
    private const string TwoTrends = "index-year-by-area";

    [Fact]
    public async Task An_index_that_rises_while_the_stock_falls_has_a_serious_warning()
    {
        using var run = await RunAsync(TwoTrends);

        Close.Absolute(1.29, Index(run, 2014) / Index(run, 2009), 0.01);
        var warning = Assert.Single(run.Table("warnings"));
        Assert.Equal(("trends_differ", "serious"), (warning["code"], warning["severity"]));
        Assert.Matches("differs by block.*'B' gained on those of 'A'.*`areas`", warning["message"]);
        Assert.Equal("trends_differ", run.Estimate("abundance_index", "boats", "index", 2014)["warnings"]);
        Assert.Contains("Not very: serious caveats apply", run.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_warnings_cure_gives_the_true_decline()
    {
        using var run = await RunAsync(
            TwoTrends,
            ("factors: [block]", "areas: { A: 1, B: 1 }"),
            ("file: logbooks.csv", "file: logbooks.csv, columns: { area: block }"));

        Close.Relative(0.42, Index(run, 2009) / Index(run, 2000), 0.2);
        Close.Relative(0.325, Index(run, 2014) / Index(run, 2000), 0.2);
        Assert.True(Index(run, 2014) < Index(run, 2009));
        Assert.Empty(run.Table("warnings"));
    }

    [Fact]
    public async Task A_low_SPR_from_a_domed_gear_says_once_that_a_dome_looks_the_same()
    {
        using var run = await RunAsync("dome-read-as-overfishing", ("bootstrap: 100", "bootstrap: 0"));

        // The true SPR is 59%, and no fit to the lengths can tell.
        var spr = run.Estimate("length_status", "shared_equilibrium", "spr", 2022);
        Close.Absolute(0.15, RanStudy.Number(spr["value"]), 0.03);
        Assert.Contains("optimistic_if_collapsing", spr["warnings"], StringComparison.Ordinal);
        const string Dome = "misses large fish (a dome), or too high a Linf, looks the same";
        var report = WebUtility.HtmlDecode(run.Report);
        Assert.Single(Regex.Matches(Regex.Replace(report, "<[^>]*>", ""), Regex.Escape(Dome)));
        Assert.Contains("A low SPR may be biased", run.Process.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Large fish are taken to be caught", report, StringComparison.Ordinal);

        // Too high a Linf does read as more fishing.
        var linf = run.Table("length_f_sensitivity").Where(row => row["input"] == "linf").ToList();
        Assert.NotEmpty(linf);
        Assert.All(linf, row => Assert.True(row["quantity"] == "f" && RanStudy.Number(row["sensitivity"]) > 0));
        Assert.Contains("Sensitivity of F to each input", report, StringComparison.Ordinal);
    }

    private static double Index(RanStudy run, int year) => run.Value("abundance_index", "boats", "index", year);
}
