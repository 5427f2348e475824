using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Shoal.TestSupport;
using Shoal.TestSupport.Servers;

namespace Shoal.Soak;

/// <summary>Sends many studies at once to one `shoal serve`, and watches its memory.</summary>
internal static class LoadTrial
{
    /// <summary>Within what the server lets one address send at once.</summary>
    private const int StudiesPerAddress = 125;

    private const double MostMegabytes = 1000;

    private static readonly TimeSpan StuckAfter = TimeSpan.FromMinutes(10);

    public static async Task<bool> RunAsync(ScratchFolder scratch, int count)
    {
        var studies = await KnownStudy.SmallAsync(scratch);
        await using var server = new ServerProcess(
            Processes.Shoal, ["serve", "--data", scratch.PathOf("data"), "--urls", "http://127.0.0.1:0"]);
        var address = new Uri(await server.StartAsync());
        using var api = new ApiClient(address);
        await api.UntilHealthyAsync();

        var clock = Stopwatch.StartNew();
        var runs = await Task.WhenAll(Enumerable.Range(0, count).Select(async index =>
        {
            var from = new IPAddress([127, 0, 0, (byte)(1 + index / StudiesPerAddress)]);
            using var sender = new ApiClient(address, newSocket: () => SocketAt(from));
            var study = studies[index % studies.Length];
            return (Id: await sender.SubmitAsync(study.Folder), Study: study);
        }));
        Console.WriteLine($"{count} studies were accepted in {clock.Elapsed.TotalSeconds:F0} s.");

        var identical = 0;
        foreach (var (id, study) in runs)
        {
            var waiting = Stopwatch.StartNew();
            do
            {
                // This also keeps the reads under the server's limit on their rate.
                await Task.Delay(50);
            }
            while (!ApiClient.HasEnded(await api.RunAsync(id)) && waiting.Elapsed < StuckAfter);

            identical += await study.IsMatchedByAsync(api, id) ? 1 : 0;
        }

        var megabytes = server.PeakBytes / 1e6;
        Console.WriteLine($"{identical} gave the tables of `shoal run`, in {clock.Elapsed.TotalSeconds:F0} s.");
        Console.WriteLine($"The server's peak resident memory was {megabytes:F0} MB.");
        return identical == count && megabytes < MostMegabytes;
    }

    private static Socket SocketAt(IPAddress address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Bind(new IPEndPoint(address, 0));
        return socket;
    }
}
