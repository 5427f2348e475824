using Shoal.EndToEnd.Tests.Contract;

namespace Shoal.EndToEnd.Tests.Studies;

public class StrategyStudyTests
{
    private const string Analysis = "strategy_evaluation";

    private const string LifeHistory = """
        format: 2
        title: A made-up fish
        simulated: true
        units: { length: cm, length_type: TL }
        biology:
          natural_mortality: 0.25
          growth: { linf: 60, k: 0.17, t0: -0.5, cv: 0.1 }
          maturity: { l50: 32, l95: 38 }
          sex_change: { l50: 48, slope: 0.3 }
          recruitment: { steepness: 0.8, sigma: 0 }
        analyses:
          strategy_evaluation:

        """;

    /// <summary>Every year's median and interval, to the seven digits that are reported.</summary>
    internal static void AssertIsProjection(RanStudy run, string name)
    {
        var rows = run.Table("estimates").FindAll(
            row => row["analysis"] == Analysis && row["group"] == name && row["year"] != "");
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var projected = run.Estimate("projection", name, row["quantity"], (int)RanStudy.Number(row["year"]));
            Assert.All(["value", "lower", "upper"], column =>
                Close.Relative(
                    RanStudy.Number(projected[column]),
                    RanStudy.Number(row[column]),
                    1e-6,
                    $"{name} {row["quantity"]} {row["year"]}"));
        }
    }

    [Theory]
    [InlineData("recruitment: { autocorrelation: 0.4 }, natural_mortality: { sigma: 0.1 }", 0.2)]
    [InlineData("recruitment: { resample: { from: 1969, to: 1994 } }, parameter_uncertainty: false", 0)]
    public async Task With_perfect_knowledge_the_loop_is_the_projection(string future, double catchError)
    {
        (string Name, string Keys)[] policies =
        [
            ("fixed", "f: current"),
            ("quota", "catch: 130"),
            ("rule", "target_spr: 0.5, of: male, upper: 0.6, lower: 0.2, ramp: catch, buffer: 0.9"),
        ];
        string Each(string more) =>
            string.Join(", ", policies.Select(policy => $"{policy.Name}: {{ {policy.Keys}{more} }}"));
        var (common, error) = ($"years: 25, replicates: 70, {future}", $"catch_error: {{ sigma: {catchError} }}");
        using var study = Example("sheephead-2004/study.yaml", text => $$"""
            {{text[..text.IndexOf("    diagnostics:", StringComparison.Ordinal)]}}
              projection: { {{common}}, {{error}}, decision_table: { natural_mortality: [] }, policies: { {{Each("")}} } }
              strategy_evaluation: { {{common}}, procedures: { {{Each($", estimator: perfect{(catchError > 0 ? $", {error}" : "")}")}} } }
            """);

        using var run = await RanStudy.OfAsync(study.Root);

        foreach (var (name, _) in policies)
        {
            AssertIsProjection(run, name);
            Close.Absolute(run.Value("projection", name, "chance_below_limit"), run.Value(Analysis, name, "risk_2"), 1e-9);
        }

        Assert.Contains("No procedure is advised", run.Process.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_noise_each_lever_and_variant_has_its_known_effect()
    {
        using var study = new ScratchFolder();
        study.Write("study.yaml", LifeHistory + """
                years: 120
                replicates: 2
                today: { spr: 0.4, sigma: 0, catch: 50, selectivity: { l50: 25, l95: 30 } }
                catch_error: { sigma: 0 }
                monitoring: { catch: { sigma: 0 }, lengths: { boats: { sample_size: 1000000 } } }
                procedures:
                  same: { effort: 1 }
                  target: { estimator: perfect, target_spr: 0.4 }
                  closed: { effort: 0 }
                  released: { effort: 1, size_limit: { minimum: 200, release_mortality: 0 } }
                  wasted: { effort: 1, size_limit: { minimum: 200, release_mortality: 1 } }
                  quota: { catch: 20, catch_error: { mean: 1.1 } }
                  slow: { catch: 10, max_decrease: 0.2 }
                  capped: { catch: 500, max_effort: 1 }
                  prompt: { estimator: perfect, f: 0.6 }
                  late: { estimator: perfect, f: 0.6, data_lag: 1, interval: 3 }
                  lengths: { estimator: lbspr, target_spr: 0.6, max_increase: 0.1, max_decrease: 0.1, interval: 4 }
                variants:
                  cheating: { reported_share: 0.8 }
                  males: { fertilisation: 0.3 }
            """);

        using var run = await RanStudy.OfAsync(study.Root);

        double In(string procedure, string quantity, int year) => run.Value(Analysis, procedure, quantity, year);
        double Under(string variant, string procedure, string measure) => RanStudy.Number(run.Table("strategy_variants")
            .Single(row => (row["procedure"], row["variant"], row["measure"]) == (procedure, variant, measure))["value"]);
        Assert.All(["same", "target", "capped"], name => Close.Relative(50, In(name, "catch", 120), 1e-5, name));
        Assert.All(["closed", "released"], name => Close.Relative(1, In(name, "depletion", 120), 1e-4, name));
        Close.Relative(In("same", "depletion", 1), In("wasted", "depletion", 120), 1e-5);
        Close.Absolute(0, In("wasted", "catch", 120), 1e-3);
        Close.Relative(22, In("quota", "catch", 7), 1e-6);
        Close.Relative(22 / 0.8, Under("cheating", "quota", "mean_catch"), 1e-6);
        Assert.All(
            [1, 2, 9], year => Close.Relative(Math.Max(10, 50 * Math.Pow(0.8, year)), In("slow", "catch", year), 1e-5));
        Assert.All([1, 2, 3], year => Close.Relative(In("prompt", "catch", 1), In("late", "catch", year), 1e-5));
        Assert.InRange(Under("males", "same", "final_depletion") / Under("base", "same", "final_depletion"), 0.8, 0.97);
        Close.Relative(1, Under("males", "closed", "final_depletion"), 1e-3);

        // The truth has ages and a spread of lengths at each, and LB-SPR has groups of growth, so it is only near.
        Close.Absolute(0, run.Value(Analysis, "lengths", "status_error"), 0.15);
        Assert.InRange(In("lengths", "depletion", 120), 0.45, 0.65);
    }

    [Theory]
    [InlineData("sheephead-2004", "The assessment, refitted")]
    [InlineData("sheephead-lengths", "What monitoring is worth")]
    public async Task An_example_with_few_replicates_gives_the_same_tables_on_one_thread_and_two(string example, string part)
    {
        using var study = Example($"{example}/strategies.yaml", text => text
            .Replace("replicates: 200", "replicates: 14", StringComparison.Ordinal)
            .Replace("years: 30", "years: 17", StringComparison.Ordinal)
            .Replace("interval: 5,", "interval: 9,", StringComparison.Ordinal));

        using var run = await RanStudy.OfAsync(study.Root);
        using var alone = await RanStudy.OfAsync(study.Root, threads: 1);

        run.AssertSameTablesAs(alone);
        Snapshot.MatchColumns($"tables-of-{example}-strategies.txt", run);
        Assert.All(
            [part, "Kobe status through time", "Estimated against true status", "the risk limit"],
            text => Assert.Contains(text, run.Report));
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] == "output_failed");
        Assert.Contains(run.Table("warnings"), row => row["code"] == "few_replicates");
        Assert.All(
            run.Table("strategy_variants"),
            row => Assert.Equal(row["measure"] is "fits" or "failed_fits", row["se"] == ""));
    }

    private static ScratchFolder Example(string file, Func<string, string> edit)
    {
        var (study, path) = (new ScratchFolder(), Folders.Example(file));
        foreach (var table in Directory.GetFiles(Path.GetDirectoryName(path)!, "*.csv"))
        {
            File.Copy(table, study.PathOf(Path.GetFileName(table)));
        }

        study.Write("study.yaml", edit(File.ReadAllText(path)));
        return study;
    }
}
