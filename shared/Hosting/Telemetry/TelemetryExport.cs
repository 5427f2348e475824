using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Shoal.Hosting.Http;

namespace Shoal.Hosting.Telemetry;

internal static class TelemetryExport
{
    /// <summary>Only signals with a collector: the exporter would otherwise call its default address.</summary>
    public static void AddTo(IHostApplicationBuilder builder, string serviceName)
    {
        var traces = SignalExport.Of("TRACES", EnvironmentSettings.Read);
        var metrics = SignalExport.Of("METRICS", EnvironmentSettings.Read);
        var logs = SignalExport.Of("LOGS", EnvironmentSettings.Read);
        if ((traces ?? metrics ?? logs) is not null)
        {
            AddSignals(builder, serviceName, traces, metrics, logs);
        }
    }

    private static void AddSignals(
        IHostApplicationBuilder builder, string serviceName,
        SignalExport? traces, SignalExport? metrics, SignalExport? logs)
    {
        // The SDK reads its other variables from the host's configuration, which starts empty.
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));
        ExportFailures.Listen();
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService(serviceName, serviceVersion: Product.Version)
            .AddEnvironmentVariableDetector());
        if (traces is not null)
        {
            telemetry.WithTracing(provider => provider
                .AddSource(Spans.SourcePrefix + "*", "MassTransit", "System.Net.Http")
                .AddAspNetCoreInstrumentation(requests =>
                    requests.Filter = context => context.Request.Path != HealthRoute.Path)
                .AddOtlpExporter(traces.Signal, traces.ApplyTo));
        }

        if (metrics is not null)
        {
            telemetry.WithMetrics(provider => provider
                .AddMeter(WorkMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddOtlpExporter(metrics.Signal, metrics.ApplyTo));
        }

        if (logs is not null)
        {
            telemetry.WithLogging(
                provider => provider.AddOtlpExporter(logs.Signal, logs.ApplyTo),
                options => options.IncludeScopes = options.IncludeFormattedMessage = true);
        }
    }
}
