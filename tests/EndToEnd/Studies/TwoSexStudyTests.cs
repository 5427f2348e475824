using static Shoal.EndToEnd.Tests.Studies.TwoSexFishery;

namespace Shoal.EndToEnd.Tests.Studies;

public sealed class TwoSexStudyTests
{
    private static readonly TwoSexFishery Truth = new();

    [Fact]
    public async Task Exact_data_give_back_the_males_the_curves_and_both_size_limits()
    {
        using var folder = new ScratchFolder();

        using var run = await RanStudy.OfAsync(Truth.Write(folder));

        double Value(string group, string quantity, int? year = null) => run.Value("assessment", group, quantity, year);
        Close.Relative(R0, Value("all", "r0"), 0.005);
        Close.Relative(Truth.LastBiomass, Value("all", "total_biomass", LastYear), 0.005);
        Close.Relative(Truth.LastEggs, Value("all", "spawning_output", LastYear), 0.005);
        Close.Relative(MaleM, Value("all", "male_natural_mortality"), 0.005);
        Close.Relative(MaleLinf, Value("all", "male_linf"), 0.005);
        Close.Relative(OldCv, Value("all", "old_growth_cv"), 0.02);
        Close.Absolute(TrawlL50, Value("trawl", "selectivity_l50"), 0.1);
        Close.Absolute(TrawlFall, Value("trawl", "selectivity_falling_midpoint"), 0.3);
        Close.Absolute(OldLimit, Value("trawl", "retention_l50"), 0.1);
        Close.Absolute(NewLimit, Value("trawl", "retention_l50", NewLimitYear), 0.1);
        Close.Absolute(LinePeak, Value("line", "selectivity_peak"), 0.3);
        Assert.Equal(25, run.Table("assessment_measurements").Count(row => row["source"] == "trawl"));
        Assert.Equal(3 * 2 * 7, run.Table("assessment_ages_at_length").Count);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] is "output_failed" or "not_converged");
    }

    [Fact]
    public async Task The_ends_of_a_double_normal_a_bias_ramp_and_a_Dirichlet_weight_reach_the_model()
    {
        using var folder = new ScratchFolder();
        var study = File.ReadAllText(Truth.Write(folder, """
                weights: { lengths: { line: dirichlet } }
                recruitment_deviations: { bias_adjustment: 0.8, bias_ramp: [2000, 2004, 2012, 2020] }
            """));
        var ended = study.Replace("top_logit: -6", "top_logit: -6, first_logit: -9, last_logit: -1", StringComparison.Ordinal);

        using var run = await RanStudy.OfAsync(folder.Write("study.yaml", ended));

        double Value(string quantity, int? year = null) => run.Value("assessment", "all", quantity, year);
        var curve = run.Table("assessment_selectivity").Where(row => row["source"] == "line" && row["length"] != "");
        Close.Absolute(1 / (1 + Math.E), RanStudy.Number(curve.Last()["selectivity"]), 1e-6);
        Assert.InRange(run.Value("assessment", "line", "lengths_log_theta"), 0, 20);
        foreach (var (year, adjustment) in new[] { (1999, 0), (2002, 0.4), (2008, 0.8), (2018, 0.2) })
        {
            // Beverton-Holt at a steepness of 0.8, and a sigma of 0.4.
            var depletion = Value("spawning_output", year) / Value("unfished_spawning_output");
            var onCurve = Value("r0") * 3.2 * depletion / (0.2 + 3 * depletion);
            var strength = Math.Exp(Value("recruitment_deviation", year) - adjustment * 0.4 * 0.4 / 2);
            Close.Relative(onCurve * strength, Value("recruits", year), 1e-9, $"the recruits of {year}");
        }
    }

    [Theory]
    [InlineData("    males: { natural_mortality: 0.25, growth: { linf: 72, k: 0.25, t0: -0.5 } }", "", "data.female_lengths", "add males: {}")]
    [InlineData("males: { ", "males: { maturity: { l50: 3 }, ", "males.maturity", "Males cannot have their own")]
    [InlineData("male_linf:", "male_lnif:", "has no male_lnif", "male_linf")]
    [InlineData("blocks: [2011]", "blocks: [2031]", "retention_l50.blocks", "from 1997 to 2020")]
    [InlineData("old_growth_cv: { estimate: true }", "old_growth_cv: { blocks: [2011] }", "the same in every year", "Delete its `blocks`")]
    [InlineData("male_linf: { ", "male_linf: { lower: 90, upper: 80, ", "parameters.male_linf", "not in that order")]
    [InlineData("        retention: { discard_mortality: 0.4 }", "", "discards", "retention")]
    [InlineData("retention: { ", "retention: { l95: 40, ", "retention.l95", "needs a lower l50")]
    [InlineData("b: 3.5", "b: 35", "fecundity", "exponent over 10")]
    [InlineData("2001,trawl,", "2000,trawl,", "discards.csv", "2000")]
    public async Task A_setting_that_cannot_hold_is_refused_with_its_place_and_cure(string from, string to, string place, string words)
    {
        using var folder = new ScratchFolder();
        var study = Truth.Write(folder);
        foreach (var file in new[] { study, folder.PathOf("discards.csv") })
        {
            folder.Write(Path.GetFileName(file), File.ReadAllText(file).Replace(from, to, StringComparison.Ordinal));
        }

        var result = await InProcessCommand.RunAsync("run", study, "--out", folder.PathOf("out"));

        Assert.NotEqual(0, result.ExitCode);
        Assert.Contains(place, result.Error, StringComparison.Ordinal);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }
}
