using System.Text.Json.Nodes;
using Shoal.EndToEnd.Tests.Ss3;

namespace Shoal.EndToEnd.Tests.Broker;

[Collection(nameof(OnTheCluster))]
public sealed class ChainTests(ClusterFixture fixture)
{
    private const int Chains = 8;

    [Fact]
    public async Task Chains_outlive_kill_9_of_their_worker_and_a_strategy_evaluation_follows_over_the_broker()
    {
        using var study = ModelStudy.Of("rung1-herring", $$"""
            assessment: { ss3: { folder: . }, posterior: { chains: {{Chains}}, draws: 60, warmup: 60 } },
            strategy_evaluation: { years: 4, replicates: 14,
                procedures: { assessed: { estimator: assessment, interval: 2, target_spr: 0.4 } } }
            """);
        var cluster = await fixture.RunningAsync();
        var id = await cluster.Api.SubmitAsync(study.Root);
        Assert.True(IsAmongChains(await cluster.Api.UntilAsync(id, IsAmongChains)));

        await cluster["estimation-worker"].KillAsync();
        Assert.True(IsAmongChains(await cluster.Api.RunAsync(id)));
        await cluster.StartAsync("estimation-worker");

        await cluster.Api.CompletedAsync(id);
        await MidRun.AssertEmbeddedTablesAsync(cluster.Api, study.Root, id);
    }

    /// <summary>Only the chains are so many items, and some of them are still to do.</summary>
    private static bool IsAmongChains(JsonNode run) =>
        MidRun.IsIn(run, "estimation")
        && (int)run["progress"]!["items_total"]! > Chains
        && (int)run["progress"]!["items_done"]! < Chains;
}
