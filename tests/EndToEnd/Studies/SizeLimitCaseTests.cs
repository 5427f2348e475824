using System.Net;
using static Shoal.EndToEnd.Tests.Studies.AdviceCase;
using static Shoal.EndToEnd.Tests.Studies.RanStudy;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>
/// Invented studies on which one step a year gives dangerous advice. Their true values come from another program, with
/// monthly steps and 15 growth groups.
/// </summary>
public sealed class SizeLimitCaseTests
{
    private const string FastGrowth = "annual-step-hides-risk", UnderLimit = "catch-curve-under-limit",
        NoGear = "no-limit-no-gear";

    private static readonly (string, string) Format2 = ("format: 1", "format: 2");

    [Fact]
    public async Task Format_1_keeps_its_rule_and_says_in_the_headline_that_it_fails_the_check()
    {
        using var run = await RunAsync(FastGrowth);

        var rule = Row(run, "local");
        Assert.Equal(("450", "1.3", "0.038"), (rule["size_limit"], rule["f"], rule["risk"]));
        Close.Absolute(0.69, Number(rule["checked_risk"]), 0.03);
        Assert.Contains("checked_risk_too_high", rule["warnings"], StringComparison.Ordinal);
        Assert.Matches("class=\"headline\">Do not adopt[^<]*which breaks the limit of 5%",
            WebUtility.HtmlDecode(run.Report));
    }

    [Fact]
    public async Task Format_2_has_the_true_risks_and_recommends_a_safe_rule()
    {
        using var run = await RunAsync(FastGrowth, Format2);
        var surface = run.Table("policy_surface");
        double At(string f, string column) =>
            Number(surface.Single(row => row["size_limit"] == "450" && row["f"] == f)[column]);

        Close.Absolute(0.69, At("1.3", "risk"), 0.03);
        Close.Absolute(0.21, At("1.3", "median_ssb_ratio"), 0.01);
        Close.Absolute(0.015, At("0.7", "risk"), 0.01);
        Assert.True(Number(Row(run, "recommended")["checked_risk"]) <= 0.05);
        Assert.Contains("class=\"headline\">Set a minimum size of 450 mm TL", run.Report, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_steady_recruitment_format_2_has_the_true_gain()
    {
        using var run = await RunAsync(FastGrowth, Format2, ("sigma: 0.6", "sigma: 0"));

        var rule = run.Table("policy_surface").Single(row => row["size_limit"] == "450" && row["f"] == "1.3");
        Close.Absolute(0.17, Number(rule["median_yield"]) / Number(Row(run, "status_quo")["median_yield"]) - 1, 0.01);
    }

    [Fact]
    public async Task Either_format_can_ask_for_the_others_behaviour()
    {
        const string Last = "replicates: 1000";
        using var one = await RunAsync(FastGrowth);
        using var two = await RunAsync(FastGrowth, Format2);
        using var oneAsTwo = await RunAsync(
            FastGrowth, (Last, $"{Last}\n    steps_per_year: 12\n    advice: recommended"));
        using var twoAsOne = await RunAsync(
            FastGrowth, Format2, (Last, $"{Last}\n    steps_per_year: 1\n    advice: local"));

        two.AssertSameTablesAs(oneAsTwo);
        Assert.Equal(one.Table("policy_scenarios"),
            twoAsOne.Table("policy_scenarios").Where(row => row["scenario"] != "recommended"));
    }

    [Fact]
    public async Task A_catch_curve_that_starts_under_the_limit_is_warned_of_in_format_1_and_allowed_for_in_format_2()
    {
        using var one = await RunAsync(UnderLimit);
        using var two = await RunAsync(UnderLimit, Format2);

        Close.Absolute(0.19, Number(Row(one, "status_quo")["f"]), 0.005);
        Assert.Contains("catch_curve_under_limit", Row(one, "local")["warnings"], StringComparison.Ordinal);

        // The true F is 0.60. A sample of 1,000 gives it to about 0.07.
        var today = Row(two, "status_quo");
        Close.Absolute(0.6, Number(today["f"]), 0.1);
        Close.Absolute(0.07, Number(today["median_ssb_ratio"]), 0.03);
        Assert.True(Number(today["risk"]) > 0.99);
    }

    [Fact]
    public async Task An_F_from_old_fish_asks_for_the_gear_and_with_it_gives_the_truth()
    {
        using var one = await RunAsync(NoGear);
        using var two = await RunAsync(NoGear, Format2);
        using var withGear = await RunAsync(
            NoGear, Format2, ("replicates: 400", "replicates: 400\n    gear: { l50: 350, slope: 0.05 }"));

        Assert.All([one, two],
            run => Assert.Contains("young_fish_not_caught", Row(run, "local")["warnings"], StringComparison.Ordinal));
        Assert.All([one, two], run => Assert.DoesNotMatch("class=\"headline\">[^<]*long-run yield", run.Report));
        var today = Row(withGear, "status_quo");
        Assert.Equal("", today["warnings"]);
        Close.Absolute(0.25, Number(today["f"]), 0.02);
        Close.Absolute(0.17, Number(today["median_ssb_ratio"]), 0.02);
        Close.Absolute(0.27, Number(Row(withGear, "local")["gain"]), 0.04);
    }

    [Fact]
    public async Task A_current_limit_in_inches_leaves_no_gain_in_the_headline_and_no_firm_verdict()
    {
        using var run = await RunAsync(FastGrowth, Format2, ("current: 300", "current: 13"));

        var report = WebUtility.HtmlDecode(run.Report);
        Assert.Contains("class=\"headline\">Check the study's units", report, StringComparison.Ordinal);
        Assert.DoesNotMatch("class=\"headline\">[^<]*long-run yield", report);
        Assert.DoesNotContain("lands more than today's rule in", report, StringComparison.Ordinal);
        Assert.Contains("the risk limit, if the units are right", report, StringComparison.Ordinal);
        Assert.DoesNotContain("verfishing", run.Process.Output, StringComparison.Ordinal);
    }

    private static Dictionary<string, string> Row(RanStudy run, string scenario) =>
        run.Table("policy_scenarios").Single(row => row["scenario"] == scenario);
}
