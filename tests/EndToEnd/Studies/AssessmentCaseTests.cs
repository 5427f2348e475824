using static Shoal.EndToEnd.Tests.Studies.AdviceCase;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>Invented stocks whose truth breaks a default of format 1's assessment.</summary>
public sealed class AssessmentCaseTests
{
    // The true stock has 70 ages, and the study's plus age is 15.
    private const string StillGrowing = "plus-age-too-low";

    // M is 0.8, and the last three year classes are 40% of the usual.
    private const string WeakRecruits = "short-lived-last-recruits";

    private static readonly (string, string) Format2 = ("format: 1", "format: 2"), Fewer = ("replicates: 200", "replicates: 100");

    [Fact]
    public async Task Format_1_keeps_a_plus_group_that_does_not_grow_and_warns()
    {
        using var run = await RunAsync(StillGrowing, Fewer);

        var spr = run.Estimate("assessment", "all", "spr_mature", 2023);
        Close.Absolute(0.418, RanStudy.Number(spr["value"]), 0.001);
        Assert.Contains("plus_group_still_growing", spr["warnings"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Format_2_lets_the_plus_group_grow_and_covers_the_truth()
    {
        using var run = await RunAsync(StillGrowing, Format2, Fewer);

        AssertCovers(0.284, run.Estimate("assessment", "all", "spr_mature", 2023));
        AssertCovers(7435, run.Estimate("assessment", "all", "total_biomass", 2023));
        AssertCovers(378, FirstCatch(run));
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "plus_group_still_growing");
    }

    [Fact]
    public async Task Format_1_keeps_the_last_year_classes_on_the_curve_and_warns()
    {
        using var run = await RunAsync(WeakRecruits, Fewer);

        var depletion = run.Estimate("assessment", "all", "depletion_mature", 2023);
        Close.Absolute(0.51, RanStudy.Number(depletion["value"]), 0.01);
        Assert.Contains("recent_recruits_assumed", depletion["warnings"], StringComparison.Ordinal);
        Close.Absolute(95.4, RanStudy.Number(FirstCatch(run)["value"]), 0.2);
        Assert.NotEmpty(FirstCatch(run)["warnings"]);
    }

    [Fact]
    public async Task Format_2_estimates_the_last_year_classes_and_covers_the_truth()
    {
        using var run = await RunAsync(WeakRecruits, Format2);

        AssertCovers(0.259, run.Estimate("assessment", "all", "depletion_mature", 2023));
        AssertCovers(0.459, run.Estimate("assessment", "all", "spr_mature", 2023));
        AssertCovers(37, FirstCatch(run));
        Assert.True(run.Value("assessment", "all", "spr_mature", 2023) < 0.5);
    }

    private static Dictionary<string, string> FirstCatch(RanStudy run) => run.Estimate("projection", "40-10", "allowable_catch", 2024);

    private static void AssertCovers(double truth, Dictionary<string, string> estimate) =>
        Assert.InRange(truth, RanStudy.Number(estimate["lower"]), RanStudy.Number(estimate["upper"]));
}
