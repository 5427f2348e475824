using System.Diagnostics;
using Shoal.TestSupport;
using Shoal.TestSupport.Servers;

namespace Shoal.Soak;

/// <summary>Times SIGTERM in mid-run, on one process and on each that a run passes through over the broker.</summary>
internal static class StopTrial
{
    private const double LongestSeconds = 2;

    public static async Task<bool> RunAsync(ScratchFolder scratch, int rounds)
    {
        var study = await KnownStudy.OfExampleAsync(scratch, "sheephead-sites");
        var address = $"http://127.0.0.1:{Ports.Free()}";
        await using var whole = new ServerProcess(
            Processes.Shoal, ["serve", "--data", scratch.PathOf("data"), "--urls", address, "--threads", "1"]);
        using var api = new ApiClient(new(address));
        await whole.StartAsync();
        var passed = await TryAsync("shoal serve", api, whole, () => whole.StartAsync());

        await using var broker = new PrivateBroker();
        await broker.StartAsync();
        await using var cluster = new Cluster(broker.Url, _ => [Processes.Shoal, "serve"]);
        await cluster.StartServicesAsync();
        await Task.WhenAll(cluster.StartAsync("estimation-worker"), cluster.StartAsync("simulation-worker"));
        foreach (var name in new[] { "simulation-worker", "simulation", "reporting" })
        {
            passed &= await TryAsync(name, cluster.Api, cluster[name], () => cluster.StartAsync(name));
        }

        return passed;

        async Task<bool> TryAsync(string name, ApiClient api, ServerProcess process, Func<Task> restart)
        {
            var (slowest, isSound) = (0.0, true);
            for (var round = 0; round < rounds; round++)
            {
                var id = await api.SubmitAsync(study.Folder);
                var state = await api.UntilAsync(id, run => (int?)run["progress"]?["items_done"] > 0);
                isSound &= !ApiClient.HasEnded(state);
                var clock = Stopwatch.StartNew();
                isSound &= await process.SignalAsync("TERM") == 0;
                slowest = Math.Max(slowest, clock.Elapsed.TotalSeconds);
                await restart();
                isSound &= await study.IsMatchedByAsync(api, id);
            }

            process.Faults.ToList().ForEach(Console.WriteLine);
            Console.WriteLine(
                $"{name}: slowest stop {slowest:F2} s, {process.Faults.Count} warnings or errors, "
                + (isSound ? "exit code 0 and the same tables." : "a wrong exit code or table, or a late stop."));
            return isSound && slowest < LongestSeconds && process.Faults.Count == 0;
        }
    }
}
