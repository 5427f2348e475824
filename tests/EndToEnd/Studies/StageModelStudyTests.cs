namespace Shoal.EndToEnd.Tests.Studies;

public class StageModelStudyTests
{
    [Fact]
    public async Task The_example_gives_the_same_atlas_on_any_number_of_threads()
    {
        using var run = await RanStudy.OfAsync(Folders.Example("life-history-types"), threads: 1);
        var again = await ExampleRuns.OfAsync("life-history-types");

        Close.Relative(48.1917, run.Value("stage_model", "semelparous", "msy"), 1e-5);
        Close.Relative(0.154, run.Value("stage_model", "long-lived", "cv"), 0.05);
        var atlas = run.Table("stage_atlas");
        Assert.Equal(27 * 40 * 39, atlas.Count);
        Assert.Equal(["collapsed", "not_viable", "persists"], atlas.Select(cell => cell["state"]).Distinct().Order());
        Assert.All(atlas, cell =>
            Assert.True(cell["state"] == "persists" ? RanStudy.Number(cell["adults"]) > 0 && RanStudy.Number(cell["cv"]) > 0 : cell["yield"] == ""));
        Assert.Contains("Resilience at a juvenile survival of 0.1", run.Report);
        Assert.Empty(run.Table("warnings"));
        run.AssertSameTablesAs(again);
    }

    [Fact]
    public async Task A_population_with_no_equilibrium_is_named_so_in_every_output()
    {
        using var study = new ScratchFolder();
        study.Write("study.yaml", """
            format: 1
            title: Too hard
            analyses:
              stage_model:
                cases:
                  <b>cod: { juvenile_survival: 0.5, maturation: 0.5, adult_survival: 0, max_fertility: 6, harvest: 0.6 }
                atlas: { juvenile_survival: 0.1, maturation: 0.1, adult_survival: 0 }
            """);

        using var run = await RanStudy.OfAsync(study.Root);

        var adults = run.Estimate("stage_model", "<b>cod", "adults");
        Assert.Equal(("", "collapsed"), (adults["value"], adults["warnings"]));
        Assert.Equal("", run.Estimate("stage_model", "<b>cod", "msy")["warnings"]);
        Assert.Contains("Collapsed", run.Process.Output);
        Assert.Contains(">collapsed<", run.Report);
        Assert.DoesNotContain("<b>cod", run.Report);
        Assert.Single(run.Table("warnings"));
    }
}
