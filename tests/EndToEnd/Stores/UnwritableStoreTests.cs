using System.Net;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Stores;

public sealed class UnwritableStoreTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_upload_that_cannot_be_stored_gets_the_cure_and_health_fails_until_the_disk_takes_writes()
    {
        Assert.SkipWhen(Processes.Find("prlimit") is null, "Linux's prlimit is not installed.");
        using var folder = new ScratchFolder();

        // With its signal ignored, a limit on file size fails every write, as a broken disk does.
        const string script = """trap '' XFSZ; printf $$ >"$1/pid"; exec "$0" serve --data "$1/data" --urls "$2" """;
        await using var server = new ServerProcess(
            "bash", ["-c", script, Processes.Shoal, folder.Root, "http://127.0.0.1:0"]);
        using var api = new ApiClient(new(await server.StartAsync()));
        await api.UntilHealthyAsync();
        var processId = File.ReadAllText(folder.PathOf("pid"));
        async Task LimitFilesAsync(string bytes) =>
            (await Processes.RunAsync("prlimit", ["--pid", processId, $"--fsize={bytes}:"])).EnsureSuccess();
        var study = SmallStudy.Write(folder);

        await LimitFilesAsync("1");
        using var refused = await api.PostStudyAsync(ApiClient.Form(study), "one-key");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        Assert.NotNull(refused.Headers.RetryAfter);
        Assert.Contains("disk of its --data folder", await refused.Content.ReadAsStringAsync(Cancellation));
        using var health = await api.Http.GetAsync("/health", Cancellation);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, health.StatusCode);
        Assert.Contains("ingestion store cannot be written", await health.Content.ReadAsStringAsync(Cancellation));
        await Eventually.TrueAsync(
            "the refusal is logged",
            () => server.Lines.Any(line => line.Contains("A request was refused", StringComparison.Ordinal)));
        Assert.DoesNotContain(server.Lines, line => line.Contains("   at ", StringComparison.Ordinal));
        Assert.DoesNotContain(server.Lines, SaysAccepted);

        await LimitFilesAsync("unlimited");
        await api.UntilHealthyAsync();
        await api.CompletedAsync(await api.SubmitAsync(study, "one-key"));
        await Eventually.TrueAsync("the acceptance is logged", () => server.Lines.Any(SaysAccepted));
    }

    private static bool SaysAccepted(string line) => line.Contains("The study is accepted", StringComparison.Ordinal);
}
