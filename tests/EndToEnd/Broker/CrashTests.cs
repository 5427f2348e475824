using System.Text;
using RabbitMQ.Client;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Stages;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Broker;

[Collection(nameof(OnTheCluster))]
public sealed class CrashTests(ClusterFixture fixture)
{
    private static readonly string NineSites = MidRun.Study("simulation");

    [Theory]
    [InlineData("simulation-worker", "simulation")]
    [InlineData("simulation", "simulation")]
    [InlineData("reporting", "simulation")]
    [InlineData("estimation", "simulation")]
    [InlineData("estimation", "estimation")]
    [InlineData("estimation-worker", "estimation")]
    public async Task A_run_outlives_kill_9_of(string process, string stage)
    {
        var cluster = await fixture.RunningAsync();
        var id = await MidRun.AssertOutlivesAsync(
            cluster.Api, stage, cluster[process].KillAsync, () => cluster.StartAsync(process));
        await AssertPublishedOnceAsync(cluster, id);
    }

    [Fact]
    public async Task A_run_outlives_kill_9_of_the_broker()
    {
        var (cluster, broker) = (await fixture.RunningAsync(), fixture.Broker);
        var id = await MidRun.AssertOutlivesAsync(cluster.Api, "simulation", broker.KillAsync, broker.StartAsync);
        await AssertPublishedOnceAsync(cluster, id);
    }

    /// <summary>
    /// With the broker away, the accepted study is nowhere but in Ingestion's store when Ingestion dies.
    /// </summary>
    [Fact]
    public async Task An_acknowledged_upload_outlives_kill_9_of_ingestion_and_the_broker()
    {
        var cluster = await fixture.RunningAsync();
        await fixture.Broker.KillAsync();
        string id;
        try
        {
            id = await cluster.Api.SubmitAsync(NineSites, "sent while the broker is away");
            Assert.Equal("queued", (string?)(await cluster.Api.RunAsync(id))["status"]);
            await KillIngestionAsync(cluster);
        }
        finally
        {
            await fixture.Broker.StartAsync();
        }

        await fixture.RunningAsync();
        Assert.Equal(id, await cluster.Api.SubmitAsync(NineSites, "sent while the broker is away"));
        await MidRun.AssertEmbeddedTablesAsync(cluster.Api, NineSites, id);
        await AssertPublishedOnceAsync(cluster, id);
    }

    [Fact]
    public async Task A_run_outlives_kill_9_of_ingestion_in_mid_run()
    {
        var cluster = await fixture.RunningAsync();
        var id = await MidRun.AssertOutlivesAsync(
            cluster.Api, "simulation", () => KillIngestionAsync(cluster), fixture.RunningAsync);
        await AssertPublishedOnceAsync(cluster, id);
    }

    [Fact]
    public async Task Every_message_delivered_twice_changes_nothing()
    {
        var cluster = await fixture.RunningAsync();
        await using var tap = await MessageTap.RepeatEveryMessageAsync(fixture.Broker.Url);

        // The whole example, so that the limit on a message's size is tried with large results.
        var study = Folders.Example("sheephead-sites");
        var id = await cluster.Api.SubmitAsync(study);
        await cluster.Api.CompletedAsync(id);
        await Eventually.TrueAsync("the last message is repeated", () => tap.Repeated.Any(message => message.Type == "ReportPublished"));

        await MidRun.AssertEmbeddedTablesAsync(cluster.Api, study, id);
        await AssertPublishedOnceAsync(cluster, id);
        Assert.Superset(
            new HashSet<string> { "StudyAccepted", "EstimatesCompleted", "DoSimulationWork", "SimulationWorkFinished", "RunProgressed", "SimulationsCompleted" },
            tap.Repeated.Select(message => message.Type).ToHashSet());
        Assert.All(tap.Repeated, message => Assert.InRange(message.Bytes, 1, 1024 * 1024));
    }

    /// <summary>To the broker, a channel that closes on an unacknowledged item is a worker that died of it.</summary>
    [Fact]
    public async Task An_item_that_kills_every_worker_fails_its_analysis_and_the_run_ends()
    {
        var (cluster, cancellation) = (await fixture.RunningAsync(), TestContext.Current.CancellationToken);
        await cluster["simulation-worker"].KillAsync();
        var id = await cluster.Api.SubmitAsync(Folders.Example("life-history-types"));
        await using var connection = await new ConnectionFactory { Uri = new(fixture.Broker.Url) }.CreateConnectionAsync(cancellation);
        await Eventually.TrueAsync("the broker has taken an item back often enough", async () =>
        {
            await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
            var doomed = false;
            while (await channel.BasicGetAsync(Queues.SimulationWork, autoAck: false, cancellation) is { } item)
            {
                doomed |= Encoding.UTF8.GetString(item.Body.Span).Contains(id, StringComparison.Ordinal)
                    && item.BasicProperties.Headers!.TryGetValue("x-delivery-count", out var count) && count is long and >= Worker.MostDeliveries;
            }

            return doomed;
        });

        await fixture.RunningAsync();
        var run = await cluster.Api.UntilAsync(id, ApiClient.HasEnded);
        Assert.Equal("failed", (string?)run["status"]);
        Assert.Contains("Workers stopped", await cluster.Api.Http.GetStringAsync($"/api/runs/{id}/report", cancellation));
        Assert.Equal("stage_model", (string?)Assert.Single(run["failures"]!.AsArray())!["analysis"]);
    }

    private static Task KillIngestionAsync(Cluster cluster) =>
        Task.WhenAll(cluster["ingestion"].KillAsync(), cluster["second-ingestion"].KillAsync());

    private static async Task AssertPublishedOnceAsync(Cluster cluster, string id)
    {
        IEnumerable<string> Publications() => cluster["reporting"].Lines
            .Where(line => line.Contains(id, StringComparison.Ordinal))
            .Where(line => line.EndsWith("The report is published.", StringComparison.Ordinal));
        await Eventually.TrueAsync("the log names the run", () => Publications().Any());
        Assert.Single(Publications());
    }
}
