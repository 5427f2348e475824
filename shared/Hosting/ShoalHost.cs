using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Shoal.Hosting.Http;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Rounding;
using Shoal.Hosting.Stages;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting;

/// <summary>The names of the roles in this process.</summary>
public sealed record HostedRoles(IReadOnlyList<string> Names);

/// <summary>
/// Puts roles into a process. The builders are empty ones: no settings file or ASPNETCORE_ variable can change what it
/// listens on.
/// </summary>
public static class ShoalHost
{
    /// <summary>A process with no HTTP and no console log, for one run from the command line.</summary>
    public static IHost Embedded(IReadOnlyList<Role> roles, HostSettings settings)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new()
        {
            DisableDefaults = true,
            ContentRootPath = AppContext.BaseDirectory,
        });
        AddRoles(builder, roles, settings);
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        return builder.Build();
    }

    public static WebApplication Server(IReadOnlyList<Role> roles, HostSettings settings, IReadOnlyList<string> urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false)
            .UseUrls([.. urls]);
        ServerLogging.AddTo(builder.Logging);
        AddRoles(builder, roles, settings);
        builder.Services.AddRouting().AddProblemDetails()
            .AddSingleton<ApiKey>().AddSingleton<RequestRates>().AddSingleton<AccessGuard>();
        builder.Services.AddExceptionHandler<StoreFailureHandler>().AddHostedService<StoreUpkeep>();
        HealthRoute.AddTo(builder.Services);
        builder.Services.ConfigureHttpJsonOptions(json => UseApiStyle(json.SerializerOptions));
        foreach (var role in roles)
        {
            role.AddWebTo(builder.Services);
        }

        var app = builder.Build();
        app.UseExceptionHandler(new ExceptionHandlerOptions
        {
            StatusCodeSelector = error =>
                error is BadHttpRequestException bad ? bad.StatusCode : StatusCodes.Status500InternalServerError,
        });
        app.UseRouting();
        app.Use(app.Services.GetRequiredService<AccessGuard>().InvokeAsync);
        HealthRoute.MapTo(app);
        ArithmeticGuard.MapTo(app);
        foreach (var role in roles)
        {
            role.MapTo(app);
        }

        return app;
    }

    /// <summary>The JSON of the HTTP API, in the voice of the study file.</summary>
    public static JsonSerializerOptions UseApiStyle(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
        return options;
    }

    private static void AddRoles(IHostApplicationBuilder builder, IReadOnlyList<Role> roles, HostSettings settings)
    {
        var services = builder.Services;

        // Handlers block briefly on SQLite, and the pool would otherwise add threads only slowly on a small machine.
        ThreadPool.SetMinThreads(Math.Max(16, Environment.ProcessorCount), 4);
        services.AddSingleton(settings).AddSingleton(new HostedRoles([.. roles.Select(role => role.Name)]))
            .AddSingleton<OwnAddress>().AddSingleton(_ => new ServiceClient(settings.ApiKey))
            .AddSingleton<PayloadClient>().AddSingleton<WorkMetrics>().AddSingleton<WorkThreads>()
            .AddSingleton(TimeProvider.System).AddSingleton<ParkedMessages>().AddSingleton<ArithmeticGuard>()
            .AddSingleton<MessageBus>().AddHostedService(provider => provider.GetRequiredService<MessageBus>());
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(8));
        var isOneService = roles.All(role => role.Name.StartsWith(roles[0].Name, StringComparison.Ordinal));
        TelemetryExport.AddTo(builder, isOneService ? "shoal-" + roles[0].Name : "shoal");
        foreach (var role in roles)
        {
            role.AddTo(services);
        }
    }

    /// <summary>Leaves Ctrl-C to the command that made the host.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
