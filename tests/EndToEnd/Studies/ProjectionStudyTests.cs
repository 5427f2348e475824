namespace Shoal.EndToEnd.Tests.Studies;

public class ProjectionStudyTests
{
    [Fact]
    public async Task The_sheephead_study_runs_whole_with_the_same_tables_on_any_number_of_threads()
    {
        using var run = await RanStudy.OfAsync(Folders.Example("sheephead-2004"), threads: 1);
        var again = await ExampleRuns.OfAsync("sheephead-2004");

        string[] harderAndHarder = ["no fishing", "60-20", "F 0.2", "F 0.5"];
        var biomass = harderAndHarder.Select(policy => run.Value("projection", policy, "total_biomass", 2103))
            .ToArray();
        Assert.Equal(biomass.OrderDescending(), biomass);
        Close.Relative(1, run.Value("projection", "no fishing", "long_run_depletion"), 0.02);
        double Value(string policy, string quantity, int year) => run.Value("projection", policy, quantity, year);
        Assert.True(Value("F 0.5", "male_share", 2103) < 0.7 * Value("no fishing", "male_share", 2103));
        Assert.True(Value("60-20", "allowable_catch", 2004) < Value("60-20", "catch_before_ramp", 2004));
        Assert.Contains("ramp_assumed", run.Estimate("projection", "60-20", "allowable_catch", 2004)["warnings"]);
        Assert.All(["fragile_depletion", "profile_disagrees", "retrospective_pattern", "poor_hindcast",
            "unfished_level_in_doubt"],
            code => Assert.Contains(code, run.Estimate("projection", "F 0.2", "catch", 2050)["warnings"]));
        Assert.Contains("profile_disagrees", run.Estimate("assessment", "all", "f_target_mature")["warnings"]);
        Assert.Contains("the catch limit (ACL) for 2004 is 0 t", run.Process.Output);
        Assert.Contains("On that level 60-20 would allow about 29.9 t, not 0 t.", run.Report);
        Assert.Equal(
            ["0.15", "0.2", "0.3"], run.Table("projection_decisions").Where(row => row["policy"] == "60-20")
                .Select(row => row["natural_mortality"]));
        Assert.All(["Decision table", "Yield against risk", "Where the stock stands on each rule", "Males among"],
            part => Assert.Contains(part, run.Report));
        run.AssertSameTablesAs(again);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public async Task Without_noise_it_settles_on_the_assessments_own_reference_points(int spawningMonth)
    {
        using var study = Sheephead($"spawning_month: {spawningMonth}", """
            years: 400, replicates: 1, recruitment: { sigma: 0 }, decision_table: { natural_mortality: [] },
            parameter_uncertainty: false, policies: { none: { f: 0 }, target: { target_spr: 0.5 } }
            """);

        using var run = await RanStudy.OfAsync(study.Root);

        Close.Relative(run.Value("assessment", "all", "unfished_total_biomass"),
            run.Value("projection", "none", "long_run_biomass"), 1e-6);
        Close.Relative(
            run.Value("assessment", "all", "f_target_mature"), run.Value("projection", "target", "f_target"), 1e-6);
        Close.Relative(run.Value("assessment", "all", "yield_target_mature"),
            run.Value("projection", "target", "long_run_catch"), 1e-6);
    }

    [Fact]
    public async Task In_format_2_draws_spread_the_first_year_about_the_fit()
    {
        using var study = Sheephead("spawning_month: 1", "years: 2, policies: { a: { f: 0.2 } }");

        using var run = await RanStudy.OfAsync(study.Root);

        var catches = run.Estimate("projection", "a", "allowable_catch", 2004);
        var atFit = run.Table("projection_decisions").Single(row => row["natural_mortality"] == "0.2");
        Close.Relative(RanStudy.Number(atFit["allowable_catch"]), RanStudy.Number(catches["value"]), 0.1);
        Assert.InRange(RanStudy.Number(catches["upper"]) / RanStudy.Number(catches["lower"]), 1.5, 4);
        Assert.Contains("draws_in_doubt", catches["warnings"]);
    }

    // The example without its diagnostics, and with another projection.
    private static ScratchFolder Sheephead(string assessmentKey, string projection)
    {
        var (study, example) = (new ScratchFolder(), Folders.Example("sheephead-2004"));
        foreach (var table in Directory.GetFiles(example, "*.csv"))
        {
            File.Copy(table, study.PathOf(Path.GetFileName(table)));
        }

        var settings = File.ReadAllText(Path.Combine(example, "study.yaml"));
        study.Write(
            "study.yaml",
            $"{settings[..settings.IndexOf("    diagnostics:", StringComparison.Ordinal)]}    {assessmentKey}\n  " +
            "projection: " +
            $"{{ {projection.ReplaceLineEndings(" ")} }}\n");
        return study;
    }
}
