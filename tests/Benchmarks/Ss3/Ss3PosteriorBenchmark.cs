using System.Globalization;
using System.Text.RegularExpressions;
using Shoal.Benchmarks.Harness;
using Shoal.Numerics.Chains;
using Shoal.Ss3Corpus;
using Figure = Shoal.Benchmarks.Harness.Figure;

namespace Shoal.Benchmarks.Ss3;

/// <summary>
/// The posterior of the 2018 Pacific hake model, beside the C baseline and Stock Synthesis's no-U-turn sampler. Both
/// samplers have a dense metric, the same acceptance and depth, and a third of their moves as warm-up.
/// </summary>
internal sealed partial class Ss3PosteriorBenchmark : IBenchmark
{
    /// <summary>Of Stock Synthesis's one chain. As many moves as Shoal makes would take it hours.</summary>
    private const int Warmup = 150, Draws = 300;

    private const string Study = """
        format: 2
        title: Pacific hake
        analyses:
          assessment:
            ss3: { folder: . }
            posterior: { draws: 2000, warmup: 1000 }
        """;

    public string Name => "ss3_posterior";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        const string Control = "2018hake_control.SS";
        var files = CorpusModel.Named("Hake_2018").Files();
        files = files.With(Control, DeviationMethod().Replace(files[Control], "2"));
        files.With("study.yaml", Study).WriteTo(bench.Scratch.PathOf("hake-shoal"));

        var baseline = await bench.PolicyGridCAsync();
        var shoal = await bench.RunStudyAsync(bench.Scratch.PathOf("hake-shoal"), runs: 1);
        var ours = ShoalMixing(bench.Scratch.PathOf("out/tables/posterior_diagnostics.csv"));
        yield return new(
            "Whole command",
            $"{shoal}",
            $"C baseline {baseline.Wall:F2} s",
            $"{shoal.Wall / baseline.Wall:F1}",
            "under 90");
        yield return new("Largest R-hat", $"{ours.Max(each => each.RHat):F4}", Target: "under 1.01");
        yield return new(
            "Fewest effective draws", $"{ours.Min(each => Math.Min(each.BulkSize, each.TailSize)):F0}", Target: "400");

        var (peer, theirs) = await Ss3MixingAsync(files, bench.Scratch.PathOf("hake-ss3"));
        Figure Rate(string what, Func<IEnumerable<double>, double> among)
        {
            var ourRate = among(ours.Select(each => each.BulkSize)) / shoal.Cpu;
            var theirRate = among(theirs.Select(each => each.BulkSize)) / peer;
            return new(
                $"Bulk effective draws a CPU second, {what}",
                $"{ourRate:G3}",
                $"SS3 {theirRate:G3}",
                $"{ourRate / theirRate:F1} times as many");
        }

        yield return Rate("the median parameter", Measure.Median);
        yield return Rate("the worst parameter", Enumerable.Min);
    }

    private static Mixing[] ShoalMixing(string table) =>
    [
        .. from line in File.ReadLines(table).Skip(1)
           let cells = line.Split(',')
           select new Mixing(Number(cells[1]), Number(cells[2]), Number(cells[3])),
    ];

    /// <returns>The CPU seconds of the chain alone, without the fit that gives its metric.</returns>
    private static async Task<(double Cpu, Mixing[] Parameters)> Ss3MixingAsync(ModelFiles files, string folder)
    {
        var ss3 = Bench.Ss3();
        files.WriteTo(folder);
        await Measure.ProcessAsync(ss3, ["-hbf", "-mcmc", "1"], runs: 1, folder: folder);
        var chain = $"-hbf -nohess -maxfn 0 -phase 1000 -binp ss3.bar -mcmc {Warmup + Draws} -nuts -warmup {Warmup} "
            + "-adapt_delta 0.95 -max_treedepth 10 -mcseed 1";
        var cost = await Measure.ProcessAsync(ss3, chain.Split(' '), runs: 1, folder: folder);

        // Ranks are the same on the sampler's scale as on the parameters' own.
        double[][] moves =
        [
            .. File.ReadLines(Path.Combine(folder, "unbounded.csv")).TakeLast(Draws)
                .Select(line => line.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray()),
        ];
        return (cost.Cpu, [.. moves[0].Select((_, place) => Mixing.Of([[.. moves.Select(move => move[place])]]))]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^1(?= #do_recdev)", RegexOptions.Multiline)]
    private static partial Regex DeviationMethod();
}
