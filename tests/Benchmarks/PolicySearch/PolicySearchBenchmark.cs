using Shoal.Benchmarks.Harness;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimation.SiteBiology;
using Shoal.Ingestion.Studies;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Surfaces;
using Shoal.TestSupport;

namespace Shoal.Benchmarks.PolicySearch;

/// <summary>The nine sheephead sites: 91,809 policies of 1,000 replicates over 100 years.</summary>
internal sealed class PolicySearchBenchmark : IBenchmark
{
    private const int Policies = 9 * 101 * 101, RGridPoints = 7, RPolicies = 9 * (RGridPoints * RGridPoints + 1);

    private static readonly string Example = Folders.Example("sheephead-sites"),
        Paper = Path.Combine(Example, "paper.yaml");

    public string Name => "policy_search";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var (plain, c) = await bench.RunBesidePolicyGridCAsync(Paper, pairs: 5);
        yield return new("Nine sites, whole command, two threads", $"{plain}",
            $"C, one thread: {c.Wall:F2} s", $"{plain.Wall / c.Wall:F2}", "0.45, under 500 MB");
        var alone = await bench.RunStudyAsync(Paper, threads: 1);
        yield return new("The same with one worker thread", $"{alone}", $"C: {c.Wall:F2} s", $"{alone.Wall / c.Wall:F2}");

        yield return await FormatsAsync(bench);

        await foreach (var figure in KernelAsync(c))
        {
            yield return figure;
        }

        Figure Beside(string what, Cost cost, string target = "") =>
            new(what, $"{cost}", $"nine sites: {plain.Wall:F2} s", $"{cost.Wall / plain.Wall:F1}", target);
        var uncertain = Variant(bench, "uncertain", "    years:", "    uncertainty: { natural_mortality: { cv: 0.3 }, steepness: { sd: 0.1 } }\n    years:");
        yield return Beside("Uncertain M and steepness", await bench.RunStudyAsync(uncertain), "6, under 500 MB");
        yield return Beside("Ten times the sites", await bench.RunStudyAsync(TenTimesTheSites(bench), runs: 1));
        yield return Beside(
            "Ten times the replicates", await bench.RunStudyAsync(Variant(bench, "replicates", "replicates: 1000", "replicates: 10000"), runs: 1));
        yield return Beside("Ten times the years", await bench.RunStudyAsync(Variant(bench, "years", "years: 100", "years: 1000"), runs: 1));

        string[] arguments = [Bench.Reference("baselines/policy_grid.R"), Path.Combine(Example, "sites.csv"), $"{RGridPoints}", "1000"];
        var r = await Measure.ProcessAsync(Bench.Require("Rscript"), arguments, runs: 1);
        var scaled = r.Wall * Policies / RPolicies;
        yield return new(
            "Nine sites, whole command, beside R", $"{plain.Wall:F2} s",
                $"R: {scaled:F0} s, scaled from {r.Wall:F1} s for {RPolicies} policies", $"{scaled / plain.Wall:F0} times faster");
    }

    // The same grid in turn under each format. Format 2 also follows the males, and recommends a rule.
    private static async Task<Figure> FormatsAsync(Bench bench)
    {
        var second = Variant(bench, "format2", "format: 1", "format: 2");
        List<Cost> ones = [], twos = [];
        for (var pair = 0; pair < 3; pair++)
        {
            ones.Add(await bench.RunStudyAsync(Paper, runs: 1));
            twos.Add(await bench.RunStudyAsync(second, runs: 1));
        }

        var (one, two) = (Measure.Summarise(ones), Measure.Summarise(twos));
        return new("Nine sites under format 2", $"{two}", $"format 1: {one}",
            $"{two.Wall / one.Wall:F2} (CPU {two.Cpu / one.Cpu:F2})", "1.5");
    }

    private static async IAsyncEnumerable<Figure> KernelAsync(Cost c)
    {
        var input = StudyReader.Read(StudyFiles.FromPath(Paper)).Accepted!.Input<PolicySearchInput>();
        var (resolved, _) = await new LocalContext(input).RunAsync<ResolvedSites>(new SiteBiologyAnalysis());
        var model = SearchModel.Of(1, input.Settings, resolved.Sites);
        static Cost Surfaces(SearchModel model, int sites) => Measure.Once(() =>
        {
            for (var site = 0; site < sites; site++)
            {
                new SurfaceWork().Run(model, new(site, 0, model.Grid.Cells), default);
            }
        });

        Surfaces(model, 1);
        var seconds = Measure.Median(Enumerable.Range(0, 3).Select(_ => Surfaces(model, 9).Cpu));
        var (rate, peak) = (MultiplyAdds.InSurfaces(model) / seconds, MultiplyAdds.PeakRate());
        yield return new($"Kernel and medians, CPU time, {VectorWidth.Bits} bits", $"{seconds:F2} s", $"C: {c.Cpu:F2} s", $"{seconds / c.Cpu:F2}");
        yield return new("Its multiply-adds a second", $"{rate / 1e9:F0} billion", $"measured peak: {peak / 1e9:F0} billion", $"{rate / peak:P0}");

        yield return VectorWidth.Run(new TunedCatch(model));

        // One site is enough for the narrower widths, and for a grid on which every policy collapses the stock.
        var oneSite = Surfaces(model, 1).Cpu;
        foreach (var bits in VectorWidth.All.Where(bits => bits < VectorWidth.Bits))
        {
            using var width = VectorWidth.Use(bits);
            var narrower = Surfaces(model, 1).Cpu;
            yield return new($"One site, {(bits == 0 ? "scalar" : $"{bits} bits")}", $"{narrower:F2} s", $"widest: {oneSite:F2} s", $"{narrower / oneSite:F1}");
        }

        var collapsing = Surfaces(SearchModel.Of(1, input.Settings with { SizeLimit = new(50, 150, 101), F = new(1, 10, 101) }, resolved.Sites), 1).Cpu;
        yield return new("One site, every policy a collapse", $"{collapsing:F2} s", $"the study's grid: {oneSite:F2} s", $"{collapsing / oneSite:F1}");
    }

    private static string Variant(Bench bench, string name, string from, string to)
    {
        var study = File.ReadAllText(Paper);
        bench.Scratch.Write($"{name}/sites.csv", File.ReadAllText(Path.Combine(Example, "sites.csv")));
        return study.Contains(from, StringComparison.Ordinal)
            ? bench.Scratch.Write($"{name}/study.yaml", study.Replace(from, to, StringComparison.Ordinal))
            : throw new InvalidOperationException($"The example no longer holds \"{from}\".");
    }

    private static string TenTimesTheSites(Bench bench)
    {
        var study = Variant(bench, "sites", "nine sites", "ninety sites");
        var lines = File.ReadAllLines(Path.Combine(Example, "sites.csv"));
        bench.Scratch.Write(
            "sites/sites.csv", string.Join('\n', [lines[0], .. Enumerable.Range(1, 10).SelectMany(copy => lines[1..].Select(line => $"{copy} {line}"))]));
        return study;
    }
}
