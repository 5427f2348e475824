using System.Globalization;
using Shoal.Benchmarks.Harness;
using Shoal.TestSupport;

namespace Shoal.Benchmarks;

/// <summary>The sheephead assessment in a closed loop, and ten empirical rules, as whole commands beside the C baseline.</summary>
internal sealed class StrategyBenchmark : IBenchmark
{
    private const string Assessed =
        "assessed: { estimator: assessment, management_lag: 0, target_spr: 0.5, upper: 0.4, lower: 0.1, ramp: catch }";

    private static readonly string[] Rules =
        ["rfb", "rb", "chr", "itarget1", "islope1", "ltarget1", "lstepcc1", "iratio", "gb_slope", "it10"];

    public string Name => "strategies";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var (assessed, baseline) = await bench.RunBesidePolicyGridCAsync(Study(bench, 100, 30, [Assessed]), pairs: 1);
        yield return Beside(
            "100 replicates of 30 years, assessed every year", assessed, baseline, "at most 6, in under 500 MB");
        yield return new(
            "Its fits that failed",
            $"{Quantity(bench, "failed_fits")} of {Quantity(bench, "fits")}",
            Target: "under 2%");

        string[] procedures = [.. Rules.Select(rule => $"{rule}: {{ rule: {rule} }}")];
        (var rules, baseline) = await bench.RunBesidePolicyGridCAsync(Study(bench, 1000, 50, procedures), pairs: 3);
        yield return Beside("1,000 replicates of 50 years under ten rules", rules, baseline, "at most 1");

        var tenfold = await bench.RunStudyAsync(Study(bench, 10_000, 50, procedures), runs: 1);
        yield return new(
            "Ten times the replicates of those",
            $"{tenfold}",
            $"{rules}",
            $"{tenfold.Wall / rules.Wall:F1}",
            "at most 10");
    }

    private static Figure Beside(string what, Cost cost, Cost baseline, string target) =>
        new(what, $"{cost}", $"C baseline {baseline.Wall:F2} s", $"{cost.Wall / baseline.Wall:F2}", target);

    /// <summary>The example's final model, without its diagnostics and projections.</summary>
    private static string Study(Bench bench, int replicates, int years, string[] procedures)
    {
        foreach (var table in Directory.GetFiles(Folders.Example("sheephead-2004"), "*.csv"))
        {
            bench.Scratch.Write($"strategies/{Path.GetFileName(table)}", File.ReadAllText(table));
        }

        var example = File.ReadAllText(Folders.Example("sheephead-2004/study.yaml"));
        return bench.Scratch.Write("strategies/study.yaml", $$"""
            {{example[..example.IndexOf("    diagnostics:", StringComparison.Ordinal)]}}
              strategy_evaluation:
                years: {{years}}
                replicates: {{replicates}}
                procedures: { {{string.Join(", ", procedures)}} }
            """);
    }

    private static double Quantity(Bench bench, string name) => File.ReadLines(
        bench.Scratch.PathOf("out/tables/estimates.csv"))
        .Select(line => line.Split(','))
        .Where(cells => cells[3] == name)
        .Sum(cells => double.Parse(cells[4], CultureInfo.InvariantCulture));
}
