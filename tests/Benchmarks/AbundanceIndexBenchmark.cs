using System.Diagnostics;
using System.Globalization;
using System.Text;
using Shoal.Benchmarks.Harness;
using Shoal.Biology;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Estimation.AbundanceIndex;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Ingestion.Studies;
using Shoal.Numerics.Sampling;

namespace Shoal.Benchmarks;

/// <summary>A delta-gamma index from simulated logbooks with 100 levels: 25 years, 12 months, 48 blocks and 15 ports.</summary>
internal sealed class AbundanceIndexBenchmark : IBenchmark
{
    private const int Rows = 200_000;

    private const string Settings = """
        format: 1
        title: Simulated logbooks
        simulated: true
        data:
          logbooks: { file: logbooks.csv }
        analyses:
          abundance_index:
            surveys:
              boats: { distribution: gamma, factors: [month, block, port] }
        """;

    public string Name => "abundance-index";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var study = Write(bench, Rows);
        var large = await bench.RunStudyAsync(study);
        yield return new($"{Rows:N0} logbook rows, whole command", $"{large}", Target: "under 1 GB");

        var input = StudyReader.Read(StudyFiles.FromPath(study)).Accepted!.Input<AbundanceIndexInput>();
        var fit = new FitArea().Run(input, new(0, 0), CancellationToken.None);
        yield return new("Refits for its jackknife", $"{fit.Refits:N0}", $"one for each row: {Rows:N0}", $"{(double)fit.Refits / Rows:G2}", "far under 1");

        var area = input.Surveys[0].Areas[0];
        var model = new DeltaModel(area, new(PositiveCatches.Gamma, 2), start: null, CancellationToken.None);
        var fitting = Seconds(() => new FitArea().Run(input, new(0, 0), CancellationToken.None));
        var testing = Seconds(() => TrendTest.Of(model));
        yield return new(
            "Its test of trends", $"{testing:F3} s", $"the rest of the fit: {fitting - testing:F2} s",
            $"{testing / (fitting - testing):F3}", "under 0.1");

        var tenfold = await bench.RunStudyAsync(Write(bench, 10 * Rows), runs: 1);
        yield return new("10 times the rows", $"{tenfold}", $"{Rows:N0} rows: {large.Wall:F2} s", $"{tenfold.Wall / large.Wall:F1}", "at most about 10");
    }

    private static double Seconds(Action action) => Enumerable.Range(0, 3).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });

    private static string Write(Bench bench, int rows)
    {
        var random = new RandomStream(1, "logbook benchmark", 0);
        var text = new StringBuilder("year,month,block,port,effort,catch\n");
        for (var row = 0; row < rows; row++)
        {
            int year = random.NextIndex(25), month = random.NextIndex(12), block = random.NextIndex(48);
            int port = random.NextIndex(15), effort = 1 + random.NextIndex(40);
            var conditions = 0.4 * Math.Sin(month) + 0.5 * Math.Sin(block) + 0.2 * Math.Sin(port) - 0.03 * year;
            var caught = random.NextUniform() < Ogive.Logistic(conditions) ? Math.Ceiling(effort * Math.Exp(conditions) * random.NextGamma(2)) : 0;
            text.Append(CultureInfo.InvariantCulture, $"{2000 + year},{1 + month},{700 + block},P{port},{effort},{caught}\n");
        }

        bench.Scratch.Write($"logbooks-{rows}/logbooks.csv", text.ToString());
        return bench.Scratch.Write($"logbooks-{rows}/study.yaml", Settings);
    }
}
