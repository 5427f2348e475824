using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Telemetry;

/// <summary>Against a collector that takes only HTTP. `shoal run` exports all that it has as it ends.</summary>
public sealed class CollectorTests : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();
    private readonly ConcurrentQueue<string> _paths = new();
    private WebApplication _collector = null!;

    private string Address => _collector.Urls.Single();

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _collector = builder.Build();
        _collector.Run(context =>
        {
            _paths.Enqueue(context.Request.Path);
            return context.Request.Body.CopyToAsync(Stream.Null);
        });
        await _collector.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _collector.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_signal_that_is_switched_off_is_not_sent()
    {
        await RunAsync(new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Address,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_TRACES_EXPORTER"] = "none",
        });
        Assert.Equal(["/v1/logs", "/v1/metrics"], _paths.Distinct().Order());
    }

    [Fact]
    public async Task A_signal_with_an_address_of_its_own_is_the_only_one_sent()
    {
        var result = await RunAsync(new() { ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{Address}/spans" });
        Assert.Equal(["/spans"], _paths.Distinct());
        Assert.DoesNotContain("collector", result.Error);
    }

    [Fact]
    public async Task A_collector_that_does_not_speak_gRPC_is_reported_with_the_cure()
    {
        var result = await RunAsync(new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Address });
        Assert.Contains($"The collector at {Address}", result.Error);
        Assert.Contains("OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf", result.Error);
        Assert.DoesNotContain("   at ", result.Error);
    }

    private async Task<ProcessResult> RunAsync(Dictionary<string, string> settings)
    {
        settings["no_proxy"] = "127.0.0.1";
        var study = SmallStudy.Write(_folder);
        var result = await Processes.RunAsync(Processes.Shoal, ["run", study], settings, _folder.Root);
        return result.EnsureSuccess();
    }
}
