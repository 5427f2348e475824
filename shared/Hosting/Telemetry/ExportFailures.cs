using System.Collections.Concurrent;
using System.Diagnostics.Tracing;

namespace Shoal.Hosting.Telemetry;

/// <summary>
/// Says on standard error that a collector is not taking what it is sent. The exporter tells only its event source,
/// and a log line would be sent to the same collector.
/// </summary>
internal sealed class ExportFailures : EventListener
{
    private const string ExporterSource = "OpenTelemetry-Exporter-OpenTelemetryProtocol";

    private static readonly Lazy<ExportFailures> Listener = new(() => new());

    /// <summary>The collectors whose latest export failed. Each is reported once, until it works again.</summary>
    private static readonly ConcurrentDictionary<string, bool> Failing = new();

    /// <summary>For the life of the process, since the last export is made while the host is disposed.</summary>
    public static void Listen() => _ = Listener.Value;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == ExporterSource)
        {
            EnableEvents(eventSource, EventLevel.Informational);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.Payload is not [string address, .., var detail]
            || !Uri.TryCreate(address, UriKind.Absolute, out var endpoint))
        {
            return;
        }

        // Without any user name, password or query.
        var place = endpoint.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        if (eventData.EventName == "ExportSuccess")
        {
            Failing.TryRemove(place, out _);
        }
        else if (eventData.Level <= EventLevel.Warning && Failing.TryAdd(place, true))
        {
            Console.Error.WriteLine(Describe(place, $"{detail}"));
        }
    }

    private static string Describe(string place, string detail)
    {
        var isGrpc = place.Contains("/opentelemetry.proto.", StringComparison.Ordinal);
        var (used, other) = isGrpc ? ("grpc", "http/protobuf") : ("http/protobuf", "grpc");
        var cause = detail.Split('\n')[0].Trim();
        return $"The collector at {place} did not take telemetry sent as {used} ({cause}). "
            + $"Check its address, or set OTEL_EXPORTER_OTLP_PROTOCOL={other} if that is what it takes.";
    }
}
