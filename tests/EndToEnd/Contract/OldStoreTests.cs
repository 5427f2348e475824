using System.IO.Compression;
using Shoal.EndToEnd.Tests.Api;
using Shoal.ExampleData;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Reporting;
using Shoal.Reporting.Runs;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Contract;

public sealed class OldStoreTests
{
    public static TheoryData<string> Releases => [.. Directory.GetFiles(StoreFixture.Folder, "stores-*").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_releases_stores_open_whole_and_its_unfinished_runs_finish(string fixture)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await using var server = new ServerFixture();
        var runs = StoreFixture.Unpack(fixture, server.Folder.PathOf("data"));
        await server.InitializeAsync();
        Assert.Contains(runs, run => run is { Status: "completed", Outputs.Count: 0 });

        foreach (var kept in runs)
        {
            var run = await server.Api.UntilAsync(kept.Id, ApiClient.HasEnded);
            Assert.Equal((kept.Title, kept.Status), ((string?)run["title"], (string?)run["status"]));
            var search = $"/api/runs?search={Uri.EscapeDataString(kept.Title.ToUpperInvariant())}";
            Assert.Contains(kept.Id, await server.Api.Http.GetStringAsync(search, cancellation));
            foreach (var (path, sha256) in kept.Outputs)
            {
                Assert.Equal(sha256, PayloadStore.Hash(await server.Api.Http.GetByteArrayAsync($"/api/runs/{kept.Id}/files/{path}", cancellation)));
            }

            using var study = new ZipArchive(await server.Api.Http.GetStreamAsync($"/api/runs/{kept.Id}/study", cancellation));
            Assert.NotNull(study.GetEntry("study.yaml"));

            // The page is drawn afresh from the stored records, so it fails where one of them can no longer be read.
            var page = await server.Api.Http.GetStringAsync($"/runs/{kept.Id}", cancellation);
            Assert.Equal(kept.Status == "completed", page.Contains("<table", StringComparison.Ordinal) && !page.Contains("notice bad", StringComparison.Ordinal));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_releases_runs_are_aged_from_when_they_ended(string fixture)
    {
        using var folder = new ScratchFolder();
        StoreFixture.Unpack(fixture, folder.PathOf("data"));
        using var store = new Store("reporting", new() { DataFolder = folder.PathOf("data") }, typeof(ReportingRole));
        var runs = new RunStore(store);
        var ended = runs.List().Where(run => run.HasEnded()).ToList();
        Assert.InRange(ended.Count, 1, runs.List().Count - 1);

        Assert.Empty(runs.EndedBefore(ended.Min(run => run.FinishedAt!.Value).AddSeconds(-1)));
        Assert.Equal(
            ended.Select(run => run.Id).Order(),
            runs.EndedBefore(ended.Max(run => run.FinishedAt!.Value).AddSeconds(1)).Order());
    }
}
