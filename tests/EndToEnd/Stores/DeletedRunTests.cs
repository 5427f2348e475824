using System.Net;
using System.Text;
using Shoal.EndToEnd.Tests.Api;
using Shoal.Hosting.Stores;
using Shoal.Reporting;
using Shoal.Reporting.Runs;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Stores;

public sealed class DeletedRunTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_deleted_run_can_be_read_in_no_file_of_a_live_server()
    {
        await using var server = new ServerFixture();
        await server.InitializeAsync();
        var id = await server.RunAsync(SmallStudy.Write(server.Folder, 987654));
        await server.RunAsync(SmallStudy.Write(server.Folder, 123456));
        bool IsOnDisk(string text) => Directory.GetFiles(server.Folder.PathOf("data"), "*.db*")
            .Any(path => Text(path).Contains(text, StringComparison.Ordinal));
        Assert.True(IsOnDisk("A stock of 987654"));

        (await server.Api.Http.DeleteAsync($"/api/runs/{id}", Cancellation)).EnsureSuccessStatusCode();

        await Eventually.TrueAsync("no file holds the run's title", () => !IsOnDisk("A stock of 987654"));
        Assert.True(IsOnDisk("A stock of 123456"));
    }

    [Fact]
    public async Task The_age_limit_deletes_only_the_runs_that_ended_before_it()
    {
        await using var server = new ServerFixture(new() { ["SHOAL_KEEP_DAYS"] = "30" });
        Guid recent, unfinished, old;
        var data = server.Folder.PathOf("data");
        using (var store = new Store("reporting", new() { DataFolder = data }, typeof(ReportingRole)))
        {
            var runs = new RunStore(store);
            recent = AddRunOfLastYear(runs, endedDaysAgo: 29);
            unfinished = AddRunOfLastYear(runs, endedDaysAgo: null);
            old = AddRunOfLastYear(runs, endedDaysAgo: 31);
        }

        await server.InitializeAsync();
        async Task<bool> IsKeptAsync(Guid id) =>
            (await server.Api.Http.GetAsync($"/api/runs/{id}", Cancellation)).StatusCode != HttpStatusCode.NotFound;

        await Eventually.TrueAsync("the old run is deleted", async () => !await IsKeptAsync(old));
        Assert.True(await IsKeptAsync(recent));
        Assert.True(await IsKeptAsync(unfinished));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("30d")]
    public async Task An_age_limit_that_is_no_number_of_days_is_refused(string days)
    {
        using var folder = new ScratchFolder();
        var settings = new Dictionary<string, string> { ["SHOAL_KEEP_DAYS"] = days };
        var result = await Processes.RunAsync(
            Processes.Shoal, ["serve", "--urls", "http://127.0.0.1:0"], settings, folder.Root);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains("whole number of days", result.Error);
    }

    private static Guid AddRunOfLastYear(RunStore runs, int? endedDaysAgo) => runs.Change(Guid.NewGuid(), (run, _) =>
        run with
        {
            AcceptedAt = DateTimeOffset.UtcNow.AddYears(-1),
            Status = endedDaysAgo is null ? RunStatus.Running : RunStatus.Completed,
            FinishedAt = endedDaysAgo is { } days ? DateTimeOffset.UtcNow.AddDays(-days) : null,
        })!.Id;

    private static string Text(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false).ReadToEnd();
    }
}
