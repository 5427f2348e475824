using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Shoal.Hosting.Http;

namespace Shoal.Hosting.Telemetry;

internal static class TelemetryExport
{
    /// <summary>
    /// Only for a process that was given a collector: the exporter would otherwise call its default address.
    /// </summary>
    public static void AddTo(IHostApplicationBuilder builder, string serviceName)
    {
        // The exporter reads its variables from the host's configuration, which starts empty.
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));
        AddSignals(builder.Services, serviceName);
    }

    private static void AddSignals(IServiceCollection services, string serviceName) => services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService(serviceName, serviceVersion: Product.Version).AddEnvironmentVariableDetector())
        .WithTracing(tracing => tracing
            .AddSource(Spans.SourcePrefix + "*", "MassTransit", "System.Net.Http")
            .AddAspNetCoreInstrumentation(requests =>
                requests.Filter = context => context.Request.Path != HealthRoute.Path))
        .WithMetrics(metrics => metrics.AddMeter(WorkMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime"))
        .WithLogging(null, logs => logs.IncludeScopes = logs.IncludeFormattedMessage = true)
        .UseOtlpExporter();
}
