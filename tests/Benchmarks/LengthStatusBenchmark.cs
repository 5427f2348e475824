using System.Text.Json;
using Shoal.Benchmarks.Harness;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimation.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Ingestion.Studies;

namespace Shoal.Benchmarks;

/// <summary>A year's fit by each approach, and the whole sheephead study with its 50,000 bootstrap year-fits.</summary>
internal sealed class LengthStatusBenchmark : IBenchmark
{
    private static readonly string[] AgeBased =
    [
        LengthApproaches.YearlyEquilibrium, LengthApproaches.SharedEquilibrium, LengthApproaches.YearlySinceOnset, LengthApproaches.SharedSinceOnset,
    ];

    public string Name => "lengths";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var study = Bench.Reference("studies/sheephead-2004/lengths-only.yaml");
        var sheephead = Problem(StudyFiles.FromPath(study));
        var package = Problem(StudyFiles.FromText(
            """
            format: 1
            units: { length: mm }
            biology: { growth: { linf: 100, cv: 0.1 }, weight: { b: 3 }, maturity: { l50: 66, l95: 70 } }
            data: { lengths: { file: lengths.csv } }
            analyses: { length_status: { m_over_k: 1.5 } }
            """,
            ("lengths.csv", File.ReadAllText(Bench.Reference("reference/r-packages/data/LFreq_MultiYr.csv")))));

        using var timings = JsonDocument.Parse(File.ReadAllText(Bench.Reference("reference/r-packages/timings.json")));
        foreach (var (label, problem, key) in new[] { ("LBSPR's example", package, "LFreq_MultiYr"), ("sheephead", sheephead, "sheephead") })
        {
            var peer = 1000 * timings.RootElement.GetProperty("LBSPR_per_year").GetProperty($"{key}_optim_and_hessian_only").GetProperty("min")
                .GetDouble();
            var ours = SearchMilliseconds(problem, LengthApproaches.Lbspr);
            yield return new(
                $"LB-SPR, a year's global fit with its Hessian: {label}", $"{ours:F2} ms",
                    $"{peer:F1} ms in R, from one start, recorded in another run",
                $"{peer / ours:F0}x faster, not from one run", key == "sheephead" ? "10x faster" : "0.4 ms");
        }

        foreach (var approach in AgeBased)
        {
            yield return new($"{approach}, a year's global fit with its Hessian: sheephead", $"{SearchMilliseconds(sheephead, approach):F2} ms");
        }

        foreach (var approach in AgeBased.Append(LengthApproaches.Lbspr))
        {
            yield return new($"{approach}, a year's bootstrap refit: sheephead", $"{RefitMilliseconds(sheephead, approach):F3} ms");
        }

        var (baseline, whole) = (await bench.PolicyGridCAsync(), await bench.RunStudyAsync(study));
        yield return new(
            "lengths-only.yaml, 50,000 bootstrap year-fits, 2 threads", $"{whole}, {whole.Cpu:F1} s of CPU",
                $"{baseline.Wall:F2} s for the C policy grid",
            $"{whole.Wall / baseline.Wall:F2}x its time", "at most 4x, under 500 MB");

        bench.Scratch.Write("lengths/lengths.csv", File.ReadAllText(Bench.Reference("studies/sheephead-2004/lengths.csv")));
        var larger = bench.Scratch.Write("lengths/study.yaml",
            File.ReadAllText(study).Replace("bootstrap: 1000", "bootstrap: 10000", StringComparison.Ordinal));
        var tenfold = await bench.RunStudyAsync(larger, runs: 1);
        yield return new("The same with 500,000 year-fits", $"{tenfold}", $"{whole} for 50,000", $"{tenfold.Wall / whole.Wall:F1}x its time",
            "at most 10x");
    }

    private static LengthProblem Problem(StudyFiles files)
    {
        var input = StudyReader.Read(files).Accepted!.Input<LengthStatusInput>();
        var (stock, _) = StockSetup.Resolve(input, new(null), _ => { });
        return new(stock, input.Lengths, input.Lengths.Samples[0].Year, 1, 1);
    }

    private static double SearchMilliseconds(LengthProblem problem, string approach)
    {
        const int Repeats = 5;
        var cost = Measure.Warm(() =>
        {
            for (var repeat = 0; repeat < Repeats; repeat++)
            {
                new FitWork().Run(problem, approach, CancellationToken.None);
            }
        });
        return 1000 * cost.Cpu / Repeats / problem.Lengths.Samples.Count;
    }

    private static double RefitMilliseconds(LengthProblem problem, string approach)
    {
        const int Resamples = 40;
        var model = problem.Model(approach);
        var fitted = new FittedProblem(problem, approach, new Approach(approach).Search(model, problem.Observe(model), CancellationToken.None));
        var cost = Measure.Warm(() => new BootstrapWork().Run(fitted, new(0, Resamples), CancellationToken.None));
        return 1000 * cost.Cpu / Resamples / problem.Lengths.Samples.Count;
    }
}
