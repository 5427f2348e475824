using MathNet.Numerics.Statistics;
using Shoal.EndToEnd.Tests.Contract;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

public sealed class PosteriorRunTests
{
    private const string Herring = "rung1-herring";

    /// <summary>Under what either program's draws are worth, for any of these quantities.</summary>
    private const double EffectiveDraws = 600;

    [Fact]
    public async Task A_models_posterior_is_that_of_Stock_Synthesiss_sampler_and_a_projection_starts_from_it()
    {
        using var folder = ModelStudy.Of(Herring, """
            assessment: { ss3: { folder: . }, posterior: { acceptance: 0.9, warmup: 200 } },
            projection: { years: 4, replicates: 500, decision_table: { natural_mortality: [] },
                policies: { rule: { target_spr: 0.45 } } }
            """);

        using var run = await RanStudy.OfAsync(folder.Root);

        var (draws, status) = (run.Table("posterior_draws"), run.Table("posterior_status"));
        double[] Column(string name) =>
            [.. (draws[0].ContainsKey(name) ? draws : status).Select(row => RanStudy.Number(row[name]))];
        var ss3 = File.ReadLines(Path.Combine(SmallModels.FolderOf(Herring), "expected", "posterior.txt"))
            .Where(line => !line.StartsWith('#')).Select(line => line.Split(' ')).ToList();
        Assert.Equal((4000, 1000, 35), (draws.Count, status.Count, ss3.Count));
        foreach (var (name, mean, sd) in ss3.Select(row => (row[0], RanStudy.Number(row[1]), RanStudy.Number(row[2]))))
        {
            Close.Absolute(mean, Column(name).Mean(), 4 * sd * Math.Sqrt(2 / EffectiveDraws), $"the mean of {name}");
            Close.Relative(sd, Column(name).StandardDeviation(), 4 / Math.Sqrt(EffectiveDraws), $"the SD of {name}");
        }

        var overfishing = Column("spr_2020").Zip(Column("spr_target_spr"), (spr, target) => spr < target ? 1.0 : 0);
        Close.Absolute(overfishing.Average(), run.Value("posterior", "all", "chance_of_overfishing", 2020), 0.002);
        Close.Relative(Column("msy").Median(), run.Value("posterior", "all", "msy"), 1e-6);
        Assert.Contains("the probability of overfishing was", run.Report, StringComparison.Ordinal);
        Close.Relative(Column("ofl_2021").Median(), run.Value("projection", "rule", "catch_before_ramp", 2021), 0.05);
        Assert.Contains(run.Table("warnings"), row => row["code"] == "draws_from_posterior");
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] is "output_failed" or "posterior_not_converged");
    }

    [Fact]
    public async Task Short_chains_give_no_headline_and_the_same_draws_on_one_thread_and_two()
    {
        using var folder = ModelStudy.Of(
            Herring, "assessment: { ss3: { folder: . }, posterior: { chains: 3, draws: 21, warmup: 20 } }");

        using var run = await RanStudy.OfAsync(folder.Root);
        using var alone = await RanStudy.OfAsync(folder.Root, threads: 1);

        run.AssertSameTablesAs(alone);
        Snapshot.MatchColumns("tables-of-a-posterior.txt", run);
        Assert.Contains("No advice can be given: the posterior has not converged", run.Process.Output, StringComparison.Ordinal);
        Assert.Contains("posterior_not_converged", run.Estimate("posterior", "all", "msy")["warnings"], StringComparison.Ordinal);
        Assert.Equal(29, run.Table("posterior_diagnostics").Count);
        Assert.DoesNotContain("the probability of overfishing", run.Report, StringComparison.Ordinal);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "output_failed");
    }

    [Fact]
    public async Task Deviations_that_sum_to_zero_are_refused_with_the_cure()
    {
        using var folder = ModelStudy.Of(Herring, "assessment: { ss3: { folder: . }, posterior: {} }");
        var control = File.ReadAllText(folder.PathOf("control.ss"));
        folder.Write("control.ss", control.Replace("2 # deviations", "1 # deviations", StringComparison.Ordinal));

        var result = await InProcessCommand.RunAsync("check", folder.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Set do_recdev to 2", result.Error + result.Output, StringComparison.Ordinal);
    }
}
