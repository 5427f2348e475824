using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Api;

/// <summary>`shoal serve` with every role in one process, on a loopback port that it keeps over a restart.</summary>
public class ServerFixture : IAsyncLifetime
{
    public ServerFixture()
        : this([])
    {
    }

    internal ServerFixture(Dictionary<string, string> environment)
    {
        Key = environment.GetValueOrDefault("SHOAL_API_KEY");
        Api = new(new(Address), Key);
        string[] arguments = ["serve", "--data", Folder.PathOf("data"), "--urls", Address, "--threads", "1"];
        Process = new(Processes.Shoal, arguments, environment);
    }

    public string Address { get; } = $"http://127.0.0.1:{Ports.Free()}";

    public string? Key { get; }

    /// <summary>For a test's own files. The stores are in `data`.</summary>
    public ScratchFolder Folder { get; } = new();

    public ApiClient Api { get; }

    public ServerProcess Process { get; }

    /// <summary>Starts it, or starts it again.</summary>
    public async ValueTask InitializeAsync()
    {
        await Process.StartAsync();
        await Api.UntilHealthyAsync();
    }

    /// <summary>Runs a study to its end, and gives the run's id.</summary>
    public async Task<string> RunAsync(string studyFolder)
    {
        var id = await Api.SubmitAsync(studyFolder);
        await Api.CompletedAsync(id);
        return id;
    }

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        Api.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }
}

public sealed class KeyedServerFixture() : ServerFixture(new() { ["SHOAL_API_KEY"] = "a-key-for-these-tests-only" });
