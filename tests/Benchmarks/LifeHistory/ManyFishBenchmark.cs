using Shoal.Benchmarks.Harness;
using Shoal.Numerics.Sampling;
using Shoal.TestSupport;

namespace Shoal.Benchmarks.LifeHistory;

/// <summary>The whole command on simulated fish from nine sites: reading, every fit without bootstrap, and the report.</summary>
internal sealed class ManyFishBenchmark : IBenchmark
{
    private const string Study = """
        format: 1
        title: Many fish
        simulated: true
        units: { length: mm, length_type: SL, weight: kg }
        data: { fish: { file: fish.csv } }
        analyses: { life_history: { bootstrap: 0 } }
        """;

    public string Name => "many-fish";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        var tenth = await RunAsync(bench, 100_000);
        yield return new("100,000 fish, read and fitted", $"{tenth}");
        var million = await RunAsync(bench, 1_000_000);
        yield return new("1,000,000 fish, read and fitted", $"{million}", $"100,000 fish: {tenth}",
            $"{million.Wall / tenth.Wall:F1} times ({million.Cpu:F1} s of CPU against {tenth.Cpu:F1} s)", "about 10 times, under 1 GB");
    }

    private static async Task<Cost> RunAsync(Bench bench, int count)
    {
        var fish = SimulatedStock.Wrasse.Draw(count, new RandomStream(1, "many fish", 0)).Select((one, index) => one with { Site = $"Site {index % 9}" });
        bench.Scratch.Write($"fish-{count}/fish.csv", SimulatedStock.Csv(fish));
        return await bench.RunStudyAsync(bench.Scratch.Write($"fish-{count}/study.yaml", Study));
    }
}
