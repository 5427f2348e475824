using System.Globalization;
using OpenTelemetry.Exporter;

namespace Shoal.Hosting.Telemetry;

/// <summary>
/// Where one signal goes, from the OTEL_ variables. The exporter's own reading of them cannot switch a signal off, and
/// sends to localhost what has no address.
/// </summary>
/// <param name="Signal">TRACES, METRICS or LOGS.</param>
internal sealed record SignalExport(string Signal, Uri Endpoint, OtlpExportProtocol Protocol)
{
    private const string Prefix = "OTEL_EXPORTER_OTLP_";
    private const int UsualHttpPort = 4318;

    public string? Headers { get; init; }

    public int? TimeoutMilliseconds { get; init; }

    public OtlpExportCompression? Compression { get; init; }

    /// <summary>Null where the signal has no address or is switched off.</summary>
    /// <param name="read">Gives a variable's value, or null.</param>
    public static SignalExport? Of(string signal, Func<string, string?> read)
    {
        string NameOf(string option) => read($"{Prefix}{signal}_{option}") is null
            ? Prefix + option
            : $"{Prefix}{signal}_{option}";

        var endpointName = NameOf("ENDPOINT");
        if (read(endpointName) is not { } address || !IsOn($"OTEL_{signal}_EXPORTER", read))
        {
            return null;
        }

        var endpoint = EnvironmentSettings.Address(endpointName, address, "http");
        var protocol = ProtocolOf(NameOf("PROTOCOL"), read, endpoint);

        // Over HTTP, the shared address is a base for each signal's path. A signal's own is used as it stands.
        if (protocol == OtlpExportProtocol.HttpProtobuf && endpointName == EnvironmentSettings.Collector)
        {
            var path = $"{endpoint.AbsolutePath.TrimEnd('/')}/v1/{signal.ToLowerInvariant()}";
            endpoint = new UriBuilder(endpoint) { Path = path }.Uri;
        }

        var hasTimeout = int.TryParse(read(NameOf("TIMEOUT")), CultureInfo.InvariantCulture, out var timeout);
        var hasCompression =
            Enum.TryParse<OtlpExportCompression>(read(NameOf("COMPRESSION")), true, out var compression);
        return new(signal, endpoint, protocol)
        {
            Headers = read(NameOf("HEADERS")),
            TimeoutMilliseconds = hasTimeout ? timeout : null,
            Compression = hasCompression ? compression : null,
        };
    }

    public void ApplyTo(OtlpExporterOptions options)
    {
        options.Endpoint = Endpoint;
        options.Protocol = Protocol;
        options.Headers = Headers;
        options.TimeoutMilliseconds = TimeoutMilliseconds ?? options.TimeoutMilliseconds;
        options.Compression = Compression ?? options.Compression;
    }

    private static bool IsOn(string name, Func<string, string?> read)
    {
        var exporters = (read(name) ?? "otlp").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        if (exporters is ["none"])
        {
            return false;
        }

        return exporters.Contains("otlp")
            ? true
            : throw new UsageException($"{name} is '{read(name)}', which Shoal does not have. Set it to otlp or none.");
    }

    // A gRPC address has no path.
    private static OtlpExportProtocol ProtocolOf(string name, Func<string, string?> read, Uri endpoint) =>
        read(name)?.ToLowerInvariant() switch
        {
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            null when endpoint.Port == UsualHttpPort || endpoint.AbsolutePath != "/" => OtlpExportProtocol.HttpProtobuf,
            null or "grpc" => OtlpExportProtocol.Grpc,
            var other => throw new UsageException(
                $"{name} is '{other}', which Shoal does not speak. Set it to grpc or http/protobuf."),
        };
}
