using System.Text.Json;

namespace Shoal.EndToEnd.Tests.Studies;

public class LengthStatusStudyTests
{
    private const string Analysis = "length_status";

    [Fact]
    public async Task The_sheephead_example_gives_the_independent_fit_with_intervals()
    {
        using var folder = new ScratchFolder();
        File.Copy(Folders.Example("sheephead-lengths/lengths.csv"), folder.PathOf("lengths.csv"));
        var study = File.ReadAllText(Folders.Example("sheephead-lengths/study.yaml"));
        using var run = await RanStudy.OfAsync(folder.Write("study.yaml", study.Replace("bootstrap: 1000", "bootstrap: 40", StringComparison.Ordinal)));

        Close.Absolute(0.1788, run.Value(Analysis, "yearly_equilibrium", "f", 1977), 5e-5);
        Close.Absolute(8.530, run.Value(Analysis, "yearly_equilibrium", "kl", 1977), 5e-4);
        Close.Absolute(0.2454, run.Value(Analysis, "shared_equilibrium", "spr", 2003), 5e-5);
        Close.Absolute(309.10, run.Value(Analysis, "shared_equilibrium", "kl"), 5e-3);
        var spr = run.Estimate(Analysis, "yearly_equilibrium", "spr", 2003);
        Assert.InRange(0.2073, RanStudy.Number(spr["lower"]) + 0.01, RanStudy.Number(spr["upper"]) - 0.01);
        Assert.Contains("optimistic_if_collapsing", spr["warnings"]);
        Assert.Contains("in 2003 is 21%, below the reference of 35%.", run.Report);
        Assert.Equal(2 * 25 * 8, run.Table("length_sensitivity").Count);
    }

    [Fact]
    public async Task The_dusky_kob_example_finds_the_fishery_that_it_was_simulated_from()
    {
        var run = await ExampleRuns.OfAsync("dusky-kob");

        Close.Relative(0.5, run.Value(Analysis, "shared_since_onset", "f", 2013), 0.25);
        Close.Relative(792, run.Value(Analysis, "shared_since_onset", "selectivity_l50", 2013), 0.05);
        Assert.True(run.Value(Analysis, "shared_equilibrium", "spr", 2005) > 0.5);
        Assert.Equal(4 * 5 * 25, run.Table("length_simulation_tests").Count);
        Assert.All(run.Table("estimates"), row => Assert.Equal("true", row["simulated"]));
    }

    [Fact]
    public async Task The_leerfish_example_gives_the_same_tables_on_one_thread_and_on_two()
    {
        using var one = await RanStudy.OfAsync(Folders.Example("leerfish"), threads: 1);
        var two = await ExampleRuns.OfAsync("leerfish");
        one.AssertSameTablesAs(two);
    }

    [Fact]
    public async Task LBSPRs_file_of_single_fish_gives_the_packages_spr()
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Folders.Reference("reference/r-packages/expected.json")));
        using var folder = new ScratchFolder();
        File.Copy(Folders.Reference("reference/r-packages/data/LRaw_MultiYrHead.csv"), folder.PathOf("lengths.csv"));
        using var run = await RanStudy.OfAsync(folder.Write("study.yaml", """
            format: 1
            units: { length: mm }
            biology: { growth: { linf: 100 }, maturity: { l50: 66, l95: 70 } }
            data: { lengths: { file: lengths.csv, bin_width: 5 } }
            analyses: { length_status: { m_over_k: 1.5, bootstrap: 0 } }
            """));

        var peer = expected.RootElement.GetProperty("lbspr").GetProperty("cases").EnumerateArray()
            .Single(each => each.GetProperty("label").GetString() == "LRaw_MultiYrHead");
        foreach (var (index, year) in peer.GetProperty("years").EnumerateArray().Index())
        {
            Close.Absolute(year.GetProperty("polished").GetProperty("SPR").GetDouble(), run.Value(Analysis, "lbspr", "spr", 2010 + index), 2e-5);
        }
    }

    [Fact]
    public async Task Biology_fitted_to_sea_bass_gives_the_status_that_the_same_values_give_when_typed_in()
    {
        using var folder = new ScratchFolder();
        File.Copy(Folders.Reference("reference/r-packages/data/BSB_2008_2010.csv"), folder.PathOf("fish.csv"));
        using var fitted = await RanStudy.OfAsync(folder.Write("fitted.yaml", """
            format: 1
            units: { length: mm, length_type: TL, weight: g }
            biology: { natural_mortality: 0.38, growth: { cv: 0.15 } }
            data:
              fish:
                file: fish.csv
                columns: { length: TL, age: Age, weight: WholeWt, sex: Sex, stage: Mat }
                codes: { sex: { I: unknown }, stage: { Immature: immature, Transitional: transitional, other: mature } }
              lengths: { file: fish.csv }
            analyses:
              life_history: { bootstrap: 0 }
              length_status: { approaches: [shared_equilibrium], bootstrap: 0, sensitivity: false }
            """));
        string Fit(string quantity) => fitted.Estimate("life_history", "all", quantity)["value"];
        using var typed = await RanStudy.OfAsync(folder.Write("typed.yaml", $$"""
            format: 1
            units: { length: mm, length_type: TL }
            biology:
              natural_mortality: 0.38
              growth: { linf: {{Fit("linf")}}, k: {{Fit("k")}}, t0: {{Fit("t0")}}, cv: 0.15 }
              maturity: { l50: {{Fit("l50_mature")}}, slope: 0.05 }
            data: { lengths: { file: fish.csv } }
            analyses: { length_status: { approaches: [shared_equilibrium], bootstrap: 0, sensitivity: false } }
            """));

        Close.Relative(typed.Value(Analysis, "shared_equilibrium", "f", 2010), fitted.Value(Analysis, "shared_equilibrium", "f", 2010), 1e-3);
        Assert.True(fitted.Value(Analysis, "shared_equilibrium", "spr_male", 2010) < fitted.Value(Analysis, "shared_equilibrium", "spr_female", 2010));
    }
}
