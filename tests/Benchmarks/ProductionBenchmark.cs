using Shoal.Benchmarks.Harness;
using Shoal.Estimation.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.TestSupport;

namespace Shoal.Benchmarks;

/// <summary>
/// A production model's fit with its intervals beside SPiCT's, and how it does on simulated stocks. R must find the
/// package spict, as R_LIBS can tell it to.
/// </summary>
internal sealed class ProductionBenchmark : IBenchmark
{
    private const int Stocks = 200;

    private const string TimeSpict = """
        suppressMessages(library(spict))
        folder <- commandArgs(TRUE)[1]
        landed <- read.csv(file.path(folder, "catch.csv"))
        seen <- read.csv(file.path(folder, "index.csv"))
        inp <- list(obsC = landed$catch, timeC = landed$year,
                    obsI = unname(split(seen$index, seen$series)), timeI = unname(split(seen$time, seen$series)))
        times <- replicate(2, sum(system.time(fit <<- fit.spict(inp))[1:2]))
        cat(min(times), fit$opt$objective)
        """;

    public string Name => "production";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        foreach (var figure in Coverage("default", new()).Concat(Coverage("Schaefer", new() { Shape = new(2, 0) })))
        {
            yield return figure;
        }

        var (rscript, script) = (Bench.Require("Rscript"), bench.Scratch.Write("spict.R", TimeSpict));
        foreach (var stock in ProductionStocks.ReferenceNames)
        {
            var peer = await Processes.RunAsync(rscript, [script, Bench.Reference($"reference/production/{stock}")]);
            var printed = peer.ExitCode == 0
                ? Array.ConvertAll(peer.Output.Split('\n')[^1].Split(' '), ProductionStocks.Number)
                : throw new BenchmarkSkippedException("R has no package spict.");
            var data = ProductionStocks.Reference(stock);
            var (ours, objective) = (Measure.Warm(() => FitWithIntervals(data)).Cpu, FitWithIntervals(data));
            yield return Math.Abs(objective - printed[1]) < 1e-3
                ? new($"{stock}: a warm fit with intervals, CPU", $"{1000 * ours:F1} ms", $"SPiCT {printed[0]:F2} s", $"{printed[0] / ours:F0} times as fast", "at least 50")
                : throw new InvalidOperationException($"For {stock}, {objective} is not SPiCT's {printed[1]}.");
        }

        yield return new(
            "The example as a whole command, with every check",
            $"{await bench.RunStudyAsync(Folders.Example("catch-and-index"))}");
    }

    /// <summary>From the usual start, with intervals for the reference points and for every step's states.</summary>
    private static double FitWithIntervals(ProductionData data)
    {
        var fit = ProductionEstimator.Fit(data, new(), ProductionEstimator.UsualStart(data, new()), CancellationToken.None)!;
        var times = Enumerable.Range(0, data.StepOf(data.AdviceYear + 1))
            .Select(step => data.FirstYear + (double)step / ProductionData.StepsInYear);
        LogEstimate[] intervals =
        [
            fit.Of(each => each.Msy),
            fit.Of(each => each.BMsy),
            fit.Of(each => each.FMsy),
            new ProductionAdvice(fit).Catch(1),
            .. times.SelectMany(time => (LogEstimate[])[fit.Biomass(time), fit.F(time), fit.BOverBMsy(time), fit.FOverFMsy(time)]),
        ];
        return intervals.All(each => each.LogSe > 0) ? fit.Objective : double.NaN;
    }

    private static IEnumerable<Figure> Coverage(string shape, ProductionPriors priors)
    {
        var runs = Enumerable.Range(1, Stocks).Select(ProductionStocks.Simulate).AsParallel().AsOrdered()
            .Select(
                truth => (Truth: truth, Outcome: new ProductionWork().Run(truth.Data, new(priors, Peels: 5), CancellationToken.None)))
            .ToList();
        var converged = runs.FindAll(run => run.Outcome.Result.Converged);
        foreach (var (name, among) in new[] { ("converge", converged), ("are accepted", converged.FindAll(run => !run.Outcome.Result.Failures().Any())) })
        {
            string Covered(string quantity, Func<SimulatedProduction, double> truth) => among
                .Average(
                    run => run.Outcome.Estimates.First(each => each.Quantity == quantity) is var row && row.Lower <= truth(run.Truth) && truth(run.Truth) <= row.Upper ? 1.0 : 0)
                .ToString("0%", null);
            yield return new(
                $"Of {Stocks} simulated stocks, with the {shape} shape: those that {name}",
                $"{among.Count}",
                Ratio: $"95% intervals cover B/Bmsy in {Covered("last_b_over_b_msy", each => each.BOverBMsy)}, F/Fmsy in {Covered("last_f_over_f_msy", each => each.FOverFMsy)}");
        }
    }
}
