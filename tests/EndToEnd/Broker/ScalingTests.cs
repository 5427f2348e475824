using System.Net;
using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Broker;

[Collection(nameof(OnTheCluster))]
public sealed class ScalingTests(ClusterFixture fixture)
{
    [Theory]
    [MemberData(nameof(ExampleRuns.EachName), MemberType = typeof(ExampleRuns))]
    public async Task An_example_gives_the_embedded_tables_over_the_broker(string example)
    {
        var (cluster, study) = (await fixture.RunningAsync(), ExampleRuns.Small(example));
        string[] flags = ["--server", cluster.UrlOf("reporting")];
        OutputTables.AssertIdentical(
            (await ExampleRuns.OfFolderAsync(study)).Tables,
            await OutputTables.OfRunAsync(Processes.Shoal, study, flags, cluster.ClientEnvironment));
    }

    [Fact]
    public async Task Three_workers_of_each_pool_give_the_embedded_tables()
    {
        var cluster = await fixture.RunningAsync();
        string[] extras = ["simulation-worker 2", "simulation-worker 3", "estimation-worker 2", "estimation-worker 3"];
        string[] studies =
            [MidRun.Study("simulation"), ExampleRuns.Small("sheephead-2004"), ExampleRuns.Small("life-history-types")];
        await Task.WhenAll(extras.Select(name => cluster.StartAsync(name, name[..^2])));
        foreach (var study in studies)
        {
            await MidRun.AssertEmbeddedTablesAsync(cluster.Api, study, await cluster.Api.SubmitAsync(study));
        }

        var exitCodes = await Task.WhenAll(extras.Select(name => cluster[name].SignalAsync("TERM")));
        Assert.Equal([0, 0, 0, 0], exitCodes);
    }

    [Fact]
    public async Task A_worker_can_leave_and_another_join_during_a_run()
    {
        const string worker = "simulation-worker";
        var cluster = await fixture.RunningAsync();
        await MidRun.AssertOutlivesAsync(
            cluster.Api, "simulation", () => MidRun.AssertStopsQuietlyAsync(cluster[worker]),
            () => cluster.StartAsync(worker));
    }

    [Fact]
    public async Task Fifty_studies_sent_at_once_each_get_their_own_results()
    {
        var cluster = await fixture.RunningAsync();
        using var folder = new ScratchFolder();
        await Task.WhenAll(Enumerable.Range(1, 50).Select(async index =>
        {
            var id = await cluster.Api.SubmitAsync(SmallStudy.Write(folder, carryingCapacity: 100 * index));
            Close.Relative(SmallStudy.AdultsAt(100 * index), SmallStudy.AdultsIn((await cluster.Api.TablesAsync(id))["estimates.csv"]), 1e-5);
        }));

        // Both instances of Ingestion took a share: all 50 going to one has a chance of 2 in 2^50.
        Assert.All(["ingestion", "second-ingestion"], name => Assert.Contains(cluster[name].Lines, line => line.EndsWith("The study is accepted.", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_small_study_passes_a_huge_one_which_is_then_cancelled_and_deleted_everywhere()
    {
        var cluster = await fixture.RunningAsync();
        using var folder = new ScratchFolder();
        var huge = await cluster.Api.SubmitAsync(SmallStudy.WriteHuge(folder));
        await cluster.Api.UntilAsync(huge, run => MidRun.IsIn(run, "simulation"));
        await cluster.Api.CompletedAsync(await cluster.Api.SubmitAsync(SmallStudy.Write(folder)));
        Assert.Equal("running", (string?)(await cluster.Api.RunAsync(huge))["status"]);

        (await cluster.Api.Http.PostAsync($"/api/runs/{huge}/cancel", null, TestContext.Current.CancellationToken)).EnsureSuccessStatusCode();
        Assert.Equal("cancelled", (string?)(await cluster.Api.RunAsync(huge))["status"]);
        await Eventually.TrueAsync("the coordinator stops", () => cluster["simulation"].Lines.Any(line => line.Contains(huge, StringComparison.Ordinal) && line.EndsWith("stopped.", StringComparison.Ordinal)));

        string[] stores = ["ingestion", "second-ingestion", "estimation", "simulation", "reporting"];
        Assert.NotEqual(0, stores.Sum(name => PayloadsOf(cluster, name, huge)));
        Assert.Equal(HttpStatusCode.NoContent, (await cluster.Api.Http.DeleteAsync($"/api/runs/{huge}", TestContext.Current.CancellationToken)).StatusCode);
        await Eventually.TrueAsync("every store has dropped the run", () => stores.Sum(name => PayloadsOf(cluster, name, huge)) == 0);
        Assert.Equal(HttpStatusCode.NotFound, (await cluster.Api.Http.GetAsync($"/api/runs/{huge}", TestContext.Current.CancellationToken)).StatusCode);
    }

    [Fact]
    public async Task Uploads_go_on_while_one_instance_of_ingestion_is_down()
    {
        var cluster = await fixture.RunningAsync();
        using var folder = new ScratchFolder();
        var study = SmallStudy.Write(folder);
        string[] keys = [.. Enumerable.Range(0, 6).Select(index => $"key {index}")];
        var first = await Task.WhenAll(keys.Select(key => cluster.Api.SubmitAsync(study, key)));
        await Task.WhenAll(first.Select(cluster.Api.CompletedAsync));
        await cluster["ingestion"].KillAsync();
        Assert.Equal(first, await Task.WhenAll(keys.Select(key => cluster.Api.SubmitAsync(study, key))));
    }

    [Fact]
    public async Task The_web_forms_routes_reach_ingestion_through_the_one_address()
    {
        var (http, cancellation) = ((await fixture.RunningAsync()).Api.Http, TestContext.Current.CancellationToken);
        using var example = await http.GetAsync("/api/studies/examples/sheephead-sites", cancellation);
        Assert.Equal("sheephead-sites.zip", example.Content.Headers.ContentDisposition?.FileName);
        using var form = new MultipartFormDataContent { { new StringContent("{}"), "draft" }, { new ByteArrayContent(await example.Content.ReadAsByteArrayAsync(cancellation)), "fresh", "study.zip" } };
        using var review = await http.PostAsync("/api/studies/review", form, cancellation);
        Assert.Contains("Santa Rosa", await review.EnsureSuccessStatusCode().Content.ReadAsStringAsync(cancellation));
    }

    [Fact]
    public async Task The_key_guards_the_routes_between_services()
    {
        var cluster = await fixture.RunningAsync();
        foreach (var service in new[] { "ingestion", "estimation", "simulation" })
        {
            using var stranger = new ApiClient(new Uri(cluster.UrlOf(service)));
            var answer = await stranger.Http.GetAsync($"/internal/{service}/runs/{Guid.NewGuid()}/payloads/00", TestContext.Current.CancellationToken);
            Assert.Equal(HttpStatusCode.Unauthorized, answer.StatusCode);
        }
    }

    private static long PayloadsOf(Cluster cluster, string name, string id)
    {
        using var store = new SqliteConnection($"Data Source={Directory.GetFiles(cluster.FolderOf(name), "*.db").Single()};Mode=ReadOnly;Pooling=False");
        return store.ExecuteScalar<long>("SELECT count(*) FROM payloads WHERE run_id = @id", new { id = Guid.Parse(id) });
    }
}
