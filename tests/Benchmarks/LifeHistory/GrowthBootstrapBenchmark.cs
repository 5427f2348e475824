using System.Globalization;
using Shoal.Benchmarks.Harness;
using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators.LifeHistory;
using Shoal.Ingestion.Studies;
using Shoal.TestSupport;

namespace Shoal.Benchmarks.LifeHistory;

/// <summary>The work item that a run uses, beside R's nls on the same sea bass. Both are CPU time in process, on one thread.</summary>
internal sealed class GrowthBootstrapBenchmark : IBenchmark
{
    private const int Resamples = 1000;

    public string Name => "growth-bootstrap";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var study = Bench.Reference("reference/r-packages/data/sea-bass.yaml");
        var script = Path.Combine(Folders.Root, "tests/Benchmarks/LifeHistory/growth_bootstrap.R");
        var peer = await Processes.RunAsync(Bench.Require("Rscript"),
            [script, Bench.Reference("reference/r-packages/data/BSB_2008_2010.csv"), "Age", "TL", $"{Resamples}"]);
        double[] inR = [.. peer.EnsureSuccess().Output.Trim().Split(' ').Select(field => double.Parse(field, CultureInfo.InvariantCulture))];

        var fish = StudyReader.Read(StudyFiles.FromPath(study)).Accepted!.Input<LifeHistoryInput>().Fish;
        var aged = new FishRecords(fish.File, fish.Row) { Age = fish.Age, Length = fish.Length };
        double[] linf = [];
        var cold = Measure.Once(() => linf = Resample(aged)[Drawn.Linf]);
        var warm = Measure.Warm(() => Resample(aged));
        var everything = Measure.Warm(() => Resample(fish));

        Figure Beside(string what, Cost cost, string target = "") =>
            new(what, $"{cost.Cpu:G3} s of CPU", $"R nls, growth alone: {inR[0]:F2} s", $"{inR[0] / cost.Cpu:F0} times faster", target);

        yield return Beside($"{Resamples:N0} bootstrap growth fits to {fish.Row.Length:N0} sea bass", warm, "50 times");
        yield return Beside("The same on its first call, compiling included", cold, "50 times");
        yield return Beside("With four ogives, weight and the catch curve too", everything);
        yield return new("Median Linf of the resamples",
            $"{Measure.Median(linf):F0} mm, {linf.Count(value => !double.IsFinite(value))} not finite", $"{inR[2]:F0} mm, {inR[1]} failed");
        yield return new("The whole sea-bass study, on one thread", $"{await bench.RunStudyAsync(study, threads: 1)}");
    }

    private static BootstrapDraws Resample(FishRecords fish)
    {
        var everyFish = new FishGroup("all", GroupKind.Pooled, FishSex.Unknown, [.. Enumerable.Range(0, fish.Row.Length)]);
        var job = new BootstrapJob(1, "all", everyFish.Sample(fish, new(fish, new(), SexChangeDirection.FemaleToMale)), new(), new());
        return new(new BootstrapWork().Run(job, new(0, Resamples), CancellationToken.None));
    }
}
