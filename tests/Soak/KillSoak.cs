using System.Diagnostics;
using Shoal.TestSupport;
using Shoal.TestSupport.Servers;

namespace Shoal.Soak;

/// <summary>Kills a random process or the broker, again and again, under a stream of studies.</summary>
internal static class KillSoak
{
    private const string Broker = "broker";
    private const int Clients = 4, LongestPauseMilliseconds = 1500;

    private static readonly string[] Workers =
        ["estimation-worker 1", "estimation-worker 2", "simulation-worker 1", "simulation-worker 2"];

    private static readonly string[] Shoals =
        ["reporting", "ingestion", "second-ingestion", "estimation", "simulation", .. Workers];

    public static async Task<bool> RunAsync(ScratchFolder scratch, int kills)
    {
        var studies = await KnownStudy.SmallAsync(scratch);
        await using var broker = new PrivateBroker();
        await broker.StartAsync();
        await using var cluster = new Cluster(broker.Url, _ => [Processes.Shoal, "serve"]);
        await cluster.StartServicesAsync();
        await Task.WhenAll(Workers.Select(name => cluster.StartAsync(name, role: name.Split(' ')[0])));

        using var enough = new CancellationTokenSource();
        var (clock, stream) = (Stopwatch.StartNew(), new StudyStream(cluster.Api, studies));
        var streaming = stream.RunAsync(Clients, enough.Token);
        string[] candidates = [Broker, .. Shoals];
        var victims = Random.Shared.GetItems(candidates, kills);
        foreach (var (index, victim) in victims.Index())
        {
            await Task.Delay(Random.Shared.Next(LongestPauseMilliseconds));
            await Eventually.TrueAsync("a run is under way", () => stream.UnderWay > 0 || streaming.IsCompleted);
            await (victim == Broker ? broker.KillAsync() : cluster[victim].KillAsync());
            Console.WriteLine($"Kill {index + 1}: {victim}, with {stream.Verdicts.Count} runs ended.");
            await (victim == Broker ? broker.StartAsync() : cluster.StartAsync(victim));
        }

        await enough.CancelAsync();
        await streaming;
        var parked = Shoals.SelectMany(name => cluster[name].Lines)
            .Where(line => line.Contains("Parked: ", StringComparison.Ordinal)).ToList();
        var crashed = Shoals.Where(name => !cluster[name].IsRunning).ToList();
        var byVictim = victims.CountBy(victim => victim).Select(pair => $"{pair.Key}: {pair.Value}").Order();
        var byVerdict = Enum.GetValues<Verdict>().Select(kind => $"{kind}: {stream.Verdicts.Count(v => v == kind)}");
        parked.ForEach(Console.WriteLine);
        Console.WriteLine($"{kills} kills in {clock.Elapsed.TotalMinutes:F1} minutes. {string.Join(", ", byVictim)}.");
        Console.WriteLine($"{stream.Verdicts.Count} runs. {string.Join(", ", byVerdict)}.");
        Console.WriteLine($"Messages parked: {parked.Count}. Processes down at the end: {crashed.Count}.");
        return stream.Verdicts.All(verdict => verdict == Verdict.Identical) && parked.Count + crashed.Count == 0;
    }
}
