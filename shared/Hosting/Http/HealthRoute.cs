using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Http;

/// <summary>Answers 200 and "healthy" when every health check passes, and otherwise 503 and what is wrong.</summary>
internal static class HealthRoute
{
    public const string Path = "/health";

    public static void AddTo(IServiceCollection services) =>
        services.AddHealthChecks().AddCheck<MessageBus>("bus").AddCheck<StoreHealth>("stores");

    public static void MapTo(WebApplication app)
    {
        var writer = WriteAsync;

        // OpenAPI lists only the routes that name an HTTP method and a handler.
        app.MapHealthChecks(Path, new() { ResponseWriter = writer })
            .WithMetadata(new HttpMethodMetadata([HttpMethods.Get]), writer.Method)
            .WithName("Health")
            .WithTags(app.Environment.ApplicationName)
            .WithSummary("200 once the process is connected to its bus, and 503 otherwise. Needs no key.")
            .WithDescription("Also 503 while one of its stores cannot be written.");
    }

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        var lines = report.Entries.Values
            .Where(check => check.Status != HealthStatus.Healthy)
            .Select(check => check.Description + "\n")
            .DefaultIfEmpty("healthy\n");
        return Results.Text(string.Concat(lines)).ExecuteAsync(context);
    }
}
