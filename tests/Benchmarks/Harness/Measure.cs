using System.Diagnostics;
using System.Globalization;
using Shoal.Numerics.Sampling;
using Shoal.TestSupport;

namespace Shoal.Benchmarks.Harness;

/// <summary>Median seconds, and the highest peak of resident memory, over the runs of one job.</summary>
internal sealed record Cost(double Wall, double Cpu, double PeakMegabytes, string Output = "")
{
    public override string ToString() => PeakMegabytes > 0 ? $"{Wall:F2} s, {PeakMegabytes:F0} MB" : $"{Wall:G3} s";
}

internal static class Measure
{
    /// <summary>A whole process, from outside, by GNU time.</summary>
    public static async Task<Cost> ProcessAsync(
        string program,
        IReadOnlyList<string> arguments,
        int runs = 3,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null)
    {
        var time = Bench.Require("time");
        using var scratch = new ScratchFolder();
        var costs = new List<Cost>();
        for (var run = 0; run < runs; run++)
        {
            string[] timed = ["-f", "%e %U %S %M", "-o", scratch.PathOf("cost"), program, .. arguments];
            var result = await Processes.RunAsync(time, timed, environment, folder, longest: TimeSpan.FromHours(4));
            result.EnsureSuccess();
            var fields = File.ReadAllText(scratch.PathOf("cost")).Split(' ').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray();
            costs.Add(new(fields[0], fields[1] + fields[2], fields[3] / 1024, result.Output));
        }

        return Summarise(costs);
    }

    /// <summary>A call in this process, after it has run long enough to be fully compiled.</summary>
    public static Cost Warm(Action job, int runs = 5)
    {
        var warming = Stopwatch.StartNew();
        do
        {
            job();
        }
        while (warming.Elapsed.TotalSeconds < 2);

        return Summarise([.. Enumerable.Range(0, runs).Select(_ => Once(job))]);
    }

    public static Cost Once(Action job)
    {
        var cpu = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        job();
        return new(clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds, 0);
    }

    public static double Median(IEnumerable<double> values) => Quantile.OfSorted([.. values.Order()], 0.5);

    public static Cost Summarise(List<Cost> costs) =>
        new(Median(costs.Select(cost => cost.Wall)), Median(costs.Select(cost => cost.Cpu)), costs.Max(cost => cost.PeakMegabytes), costs[^1].Output);
}
