using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Broker;

[Collection(nameof(OnTheCluster))]
public sealed class TraceTests
{
    [Fact]
    public async Task The_local_topology_shows_a_run_as_one_trace_through_all_four_services()
    {
        Assert.SkipUnless(PrivateBroker.IsInstalled, "infra/run-local.sh needs Debian's rabbitmq-server as its broker.");
        using var folder = new ScratchFolder();
        var port = Ports.Free(9);
        await using var topology = new ServerProcess(
            "bash",
            [Path.Combine(Folders.Root, "infra/run-local.sh"), folder.Root],
            new Dictionary<string, string> { ["PORT"] = $"{port}", ["SHOAL"] = Processes.Shoal, ["SIMULATION_WORKERS"] = "1" });
        await topology.StartAsync("Shoal is at ");
        using ApiClient api = new(new($"http://127.0.0.1:{port}")), dashboard = new(new($"http://127.0.0.1:{port + 4}"));

        var id = await api.SubmitAsync(Folders.Example("life-history-types"));
        var traceId = (string)(await api.CompletedAsync(id))["trace_id"]!;

        List<(string Service, string Name)> spans = [];
        (string, string)[] expected =
        [
            ("shoal-reporting", "POST /api/runs/"), ("shoal-ingestion", "accept study"), ("shoal-ingestion", "outbox StudyAccepted"),
            ("shoal-estimation", "estimation"), ("shoal-simulation", "stage_model"), ("shoal-reporting", "report"),
        ];
        await Eventually.TrueAsync("the dashboard has the trace", async () =>
        {
            spans = await SpansAsync(dashboard, traceId);
            var items = spans.Count(span => span.Service == "shoal-simulation-worker" && span.Name.StartsWith("work ", StringComparison.Ordinal));
            return expected.All(spans.Contains) && items > 0 && items == spans.Count(span => span.Name == "outbox DoSimulationWork");
        });
        Assert.Equal(["shoal-estimation", "shoal-ingestion", "shoal-reporting", "shoal-simulation"], spans.Select(span => span.Service.Replace("-worker", "", StringComparison.Ordinal)).Distinct().Order());

        // Here because the topology is slow to start.
        var zip = folder.PathOf("all.zip");
        var backup = await InProcessCommand.RunAsync("backup", "--data", folder.Root, "--out", zip);
        Assert.Contains("reporting/reporting.db, simulation/simulation.db, with 1 run", backup.Output);
        Assert.Empty(backup.Error);
        await topology.SignalAsync("TERM");
    }

    private static async Task<List<(string Service, string Name)>> SpansAsync(ApiClient dashboard, string traceId)
    {
        using var response = await dashboard.Http.GetAsync($"/api/telemetry/traces/{traceId}");
        var resources = response.IsSuccessStatusCode ? (await response.Content.ReadFromJsonAsync<JsonNode>())!["data"]!["resourceSpans"]!.AsArray() : [];
        return
        [
            .. from resource in resources
               let service = resource["resource"]!["attributes"]!.AsArray().Single(attribute => (string?)attribute!["key"] == "service.name")!["value"]!["stringValue"]
               from scope in resource["scopeSpans"]!.AsArray()
               from span in scope["spans"]!.AsArray()
               where (string?)span["traceId"] == traceId
               select ((string)service!, (string)span["name"]!),
        ];
    }
}
