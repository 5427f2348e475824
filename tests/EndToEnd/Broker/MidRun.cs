using System.Text.Json.Nodes;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Broker;

internal static class MidRun
{
    private const int MostAttempts = 6;

    public static bool IsIn(JsonNode run, string stage) =>
        (string?)run["stage"] == stage
        && run["progress"] is { } progress
        && (int)progress["items_done"]! > 0
        && (int)progress["items_done"]! < (int)progress["items_total"]!;

    /// <summary>A study with about a second of work in the stage, in many items, times the scale.</summary>
    public static string Study(string stage, int scale = 1) => stage == "simulation"
        ? ExampleRuns.Copy("sheephead-sites", $"times-{scale}", study => study
            .Replace("points: 101", "points: 41", StringComparison.Ordinal)
            .Replace("replicates: 1000", $"replicates: {1500 * scale}", StringComparison.Ordinal))
        : ExampleRuns.Copy("sheephead-lengths", $"times-{scale}", study => study
            .Replace("bootstrap: 1000", $"bootstrap: {48 * scale}", StringComparison.Ordinal));

    /// <summary>
    /// Crashes something while a stage's items are being done, and holds the run's tables against those of an
    /// undisturbed run. Gives the run's id.
    /// </summary>
    public static async Task<string> AssertOutlivesAsync(
        ApiClient api, string stage, Func<Task> kill, Func<Task> restart)
    {
        // A run that ends before the crash shows nothing, so the next has twice the work.
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var study = Study(stage, scale: 1 << attempt);
            var id = await api.SubmitAsync(study);
            if (!IsIn(await api.UntilAsync(id, run => IsIn(run, stage)), stage))
            {
                continue;
            }

            await kill();
            var killed = DateTimeOffset.UtcNow;
            await restart();
            if ((DateTimeOffset)(await api.CompletedAsync(id))["finished_at"]! > killed)
            {
                await AssertEmbeddedTablesAsync(api, study, id);
                return id;
            }
        }

        throw new InvalidOperationException($"No crash fell inside the {stage} stage.");
    }

    public static async Task AssertStopsQuietlyAsync(ServerProcess process)
    {
        var earlier = process.Faults.Count;
        Assert.Equal(0, await process.SignalAsync("TERM"));
        Assert.Empty(process.Faults.Skip(earlier));
    }

    public static async Task AssertEmbeddedTablesAsync(ApiClient api, string study, string id) =>
        OutputTables.AssertIdentical((await ExampleRuns.OfFolderAsync(study)).Tables, await api.TablesAsync(id));
}
