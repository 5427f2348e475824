using OpenTelemetry.Exporter;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Tests.Telemetry;

public sealed class SignalExportTests
{
    [Theory]
    [InlineData("ENDPOINT=http://collector:4317", "Grpc http://collector:4317/")]
    [InlineData("ENDPOINT=http://collector:4318", "HttpProtobuf http://collector:4318/v1/traces")]
    [InlineData("ENDPOINT=http://collector:4318 PROTOCOL=grpc", "Grpc http://collector:4318/")]
    [InlineData("ENDPOINT=https://collector/otlp/", "HttpProtobuf https://collector/otlp/v1/traces")]
    [InlineData("ENDPOINT=http://all PROTOCOL=grpc TRACES_PROTOCOL=http/protobuf", "HttpProtobuf http://all/v1/traces")]
    [InlineData("ENDPOINT=http://all TRACES_ENDPOINT=http://own/spans", "HttpProtobuf http://own/spans")]
    [InlineData("TRACES_ENDPOINT=http://own:4317", "Grpc http://own:4317/")]
    [InlineData("LOGS_ENDPOINT=http://own:4317", null)]
    [InlineData("OTEL_TRACES_EXPORTER=otlp", null)]
    [InlineData("OTEL_TRACES_EXPORTER=zipkin", null)]
    [InlineData("ENDPOINT=http://all OTEL_TRACES_EXPORTER=none", null)]
    [InlineData("ENDPOINT=http://all OTEL_LOGS_EXPORTER=none", "Grpc http://all/")]
    public void Traces_go_only_where_they_were_told_to(string variables, string? expected) =>
        Assert.Equal(expected, Traces(variables) is { } export ? $"{export.Protocol} {export.Endpoint}" : null);

    [Fact]
    public void A_signals_own_options_come_before_the_shared_ones()
    {
        var options = new OtlpExporterOptions();
        Traces("ENDPOINT=http://all HEADERS=a=1 TRACES_HEADERS=b=2 TIMEOUT=700 TRACES_COMPRESSION=gzip")!
            .ApplyTo(options);
        Assert.Equal(
            ("b=2", 700, OtlpExportCompression.GZip),
            (options.Headers, options.TimeoutMilliseconds, options.Compression));
    }

    [Theory]
    [InlineData("TRACES_ENDPOINT=collector:4317", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT is not an address")]
    [InlineData("ENDPOINT=http://all PROTOCOL=http/json", "grpc or http/protobuf")]
    [InlineData("ENDPOINT=http://all OTEL_TRACES_EXPORTER=zipkin", "otlp or none")]
    public void A_setting_that_cannot_be_followed_is_refused(string variables, string cure) =>
        Assert.Contains(cure, Assert.Throws<UsageException>(() => Traces(variables)).Message);

    private static SignalExport? Traces(string variables)
    {
        var values = variables.Split(' ').Select(variable => variable.Split('=', 2)).ToDictionary(
            pair => pair[0].StartsWith("OTEL_", StringComparison.Ordinal) ? pair[0] : "OTEL_EXPORTER_OTLP_" + pair[0],
            pair => pair[1]);
        return SignalExport.Of("TRACES", name => values.GetValueOrDefault(name));
    }
}
