using System.Globalization;
using System.Text.RegularExpressions;
using Shoal.Benchmarks.Harness;
using Shoal.Contracts.Assessment;
using Shoal.Estimation.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Studies;
using Shoal.TestSupport;

namespace Shoal.Benchmarks;

/// <summary>The sheephead comparison case beside TMB. SHOAL_TMB_BUILD_DIR names a folder in which TMB's compiled model is kept between runs.</summary>
internal sealed partial class AssessmentBenchmark : IBenchmark
{
    public string Name => "assessment";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var study = Folders.Example("sheephead-2004/ss3-comparison.yaml");
        var input = StudyReader.Read(StudyFiles.FromPath(study)).Accepted!.Input<AssessmentInput>();
        var (tmbCpu, tmbObjective, tmbProcess) = await TmbAsync(bench);

        var first = Measure.Once(() => Fit(input));
        var warm = Warm(input);
        var objective = Fit(input).Objective;
        if (!(Math.Abs(objective - tmbObjective) < 0.005))
        {
            throw new InvalidOperationException($"The two did not find the same fit: {objective} against TMB's {tmbObjective}.");
        }

        yield return new("Warm fit with standard errors, CPU", $"{warm:F3} s", $"TMB {tmbCpu:F3} s", $"{warm / tmbCpu:F2}", "at most 0.33");
        yield return new("First fit in this process, with its compiling, CPU", $"{first.Cpu:F3} s", $"TMB {tmbCpu:F3} s", $"{first.Cpu / tmbCpu:F2}");

        var cold = await bench.RunStudyAsync(study);
        yield return new("Cold `shoal run` with its report, CPU", $"{cold.Cpu:F2} s", $"Rscript, model compiled, {tmbProcess.Cpu:F2} s",
            $"{cold.Cpu / tmbProcess.Cpu:F2}");

        // Ten copies of each sample at a tenth of the weight leave the same fit to find.
        var samples = Warm(input with
        {
            Compositions = [.. input.Compositions.Select(set =>
                set with { Samples = [.. set.Samples.SelectMany(each => Enumerable.Repeat(each, 10))], Weight = 0.1 })],
        });
        yield return new("Ten times the length samples, CPU", $"{samples:F3} s", $"{warm:F3} s", $"{samples / warm:F1}", "at most 10");

        var bins = Warm(input with { PopulationBins = new(2, 101.8, 0.2) });
        yield return new("Ten times the population bins, CPU", $"{bins:F3} s", $"{warm:F3} s", $"{bins / warm:F1}", "at most 10");
    }

    /// <summary>The whole analysis from its default start: model, search, Hessian, every derived error, and the records' wire forms.</summary>
    private static AssessmentResult Fit(AssessmentInput input) =>
        new LocalContext(input).RunAsync<AssessmentResult>(new AssessmentAnalysis()).GetAwaiter().GetResult().Result;

    private static double Warm(AssessmentInput input) => Measure.Warm(() => Fit(input), runs: 15).Cpu;

    private static async Task<(double Cpu, double Objective, Cost Process)> TmbAsync(Bench bench)
    {
        var rscript = Bench.Require("Rscript");
        if ((await Processes.RunAsync(rscript, ["-e", "library(TMB)"])).ExitCode != 0)
        {
            throw new BenchmarkSkippedException("R has no TMB package. Debian's is r-cran-tmb, with r-base-dev.");
        }

        var build = Environment.GetEnvironmentVariable("SHOAL_TMB_BUILD_DIR") is { Length: > 0 } kept ? kept : bench.Scratch.PathOf("tmb");
        string[] arguments = [Bench.Reference("baselines/assessment_tmb.R"), Bench.Reference("studies/sheephead-2004"), build];
        (await Processes.RunAsync(rscript, arguments)).EnsureSuccess();
        var runs = new List<Cost>();
        for (var run = 0; run < 3; run++)
        {
            runs.Add(await Measure.ProcessAsync(rscript, arguments, runs: 1));
        }

        static double Printed(Cost run, string name) => double.Parse(TmbOutput().Match(run.Output).Groups[name].Value, CultureInfo.InvariantCulture);
        return (Measure.Median(runs.Select(run => Printed(run, "cpu"))), Printed(runs[0], "objective"), runs.OrderBy(run => run.Cpu).ElementAt(1));
    }

    [GeneratedRegex(@"objective (?<objective>\S+).* total (?<cpu>\S+)", RegexOptions.Singleline)]
    private static partial Regex TmbOutput();
}
