using System.Globalization;
using Shoal.Benchmarks.Harness;
using Shoal.Ss3Corpus;
using Figure = Shoal.Benchmarks.Harness.Figure;

namespace Shoal.Benchmarks.Ss3;

/// <summary>
/// The whole command, with its standard errors, forecast and report, beside Stock Synthesis on the same files.
/// SHOAL_SS3_MODELS keeps it to some of the models, by their names with commas between.
/// </summary>
internal sealed class Ss3FitBenchmark : IBenchmark
{
    /// <summary>Seconds of Stock Synthesis's. A shorter fit is mostly start-up, and is left out of the mean.</summary>
    private const double ShortestCounted = 30;

    private static readonly (string Name, bool IsFar)[] Models =
    [
        ("Simple", true),
        ("Empirical_Wtatage_Age_Selex", false),
        ("KelpGreenling2015", true),
        ("bsai_flathead_2020", false),
        ("Hake_2018", true),
        ("vermillion_snapper", true),
        ("three_area_nomove", true),
        ("platoons", false),
        ("seasonal_with_size_comp", false),
        ("Sablefish2015", true),
        ("Widow_2015", false),
        ("petrale_2023", false),
    ];

    public string Name => "ss3";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var (ss3, chosen) = (Bench.Ss3(), Environment.GetEnvironmentVariable("SHOAL_SS3_MODELS")?.Split(','));
        List<(double Speed, double Megabytes)> counted = [];
        foreach (var (name, isFar) in Models.Where(model => chosen?.Contains(model.Name) != false))
        {
            var model = CorpusModel.Named(name);
            var files = isFar ? FromFar(model) : model.Files();
            var (ours, theirs) = (bench.Scratch.PathOf($"{name}-shoal"), bench.Scratch.PathOf($"{name}-ss3"));
            files.WriteTo(ours);
            files.WriteTo(theirs);

            var peer = await Measure.ProcessAsync(ss3, [], runs: 1, folder: theirs);
            var shoal = await bench.RunStudyAsync(ours, runs: 1);
            var speed = peer.Cpu / shoal.Cpu;
            counted.AddRange(peer.Cpu > ShortestCounted ? [(speed, shoal.PeakMegabytes)] : []);
            yield return new(
                $"{name}, rung {model.Rung}, {(isFar ? "far" : "own")} start, CPU",
                $"{shoal.Cpu:F1} s, {shoal.PeakMegabytes:F0} MB, objective {ShoalObjective(bench):F2}",
                $"{peer.Cpu:F1} s, {Ss3Outcome(theirs)}",
                $"{speed:F1} times as fast");
        }

        if (counted.Count > 0)
        {
            var what = $"The {counted.Count} that take SS3 over {ShortestCounted} s";
            var mean = Math.Exp(counted.Average(each => Math.Log(each.Speed)));
            yield return new($"{what}: geometric mean", "", "", $"{mean:F1} times as fast", "at least 20");
            yield return new($"{what}: least", "", "", $"{counted.Min(each => each.Speed):F1} times as fast", "at least 5");
            yield return new($"{what}: most memory", $"{counted.Max(each => each.Megabytes):F0} MB", Target: "at most 2 GB");
        }
    }

    private static ModelFiles FromFar(CorpusModel model)
    {
        var moved = FitComparison.MovedAway(model.AsPublished().Read().Accepted.Model, seed: 1);
        return model.Files().StartingFrom(ParText.Of(moved.Stock.Parameters, parameter => parameter.Value));
    }

    private static double ShoalObjective(Bench bench)
    {
        var rows = File.ReadLines(bench.Scratch.PathOf("out/tables/estimates.csv")).Select(line => line.Split(','));
        var row = rows.First(cells => cells.Contains("objective"));
        return double.Parse(row[Array.IndexOf(row, "objective") + 1], CultureInfo.InvariantCulture);
    }

    private static string Ss3Outcome(string folder)
    {
        var summary = Path.Combine(folder, "ss_summary.sso");
        var figures = File.Exists(summary) ? Ss3Outputs.OfSummary(File.ReadLines(summary)) : [];
        var hasErrors = figures.Values.Any(figure => figure.Se > 0);
        return figures.TryGetValue(Figures.Objective, out var total)
            ? $"objective {total.Value:F2}{(hasErrors ? "" : ", no standard errors")}"
            : "no fit";
    }
}
