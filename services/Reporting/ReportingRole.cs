using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Stores;
using Shoal.Reporting.Api;
using Shoal.Reporting.Runs;
using Shoal.Reporting.Web;

namespace Shoal.Reporting;

/// <summary>Run status and outputs, and the one address that people and programs use.</summary>
internal sealed class ReportingRole : Role
{
    public override string Name => ServiceNames.Reporting;

    public override int DefaultPort => 5080;

    public override void AddTo(IServiceCollection services)
    {
        services.AddStore(Name, typeof(ReportingRole));
        services.AddSingleton<RunStore>().AddSingleton<ISubscriber, RunSubscriber>();
    }

    public override void AddWebTo(IServiceCollection services)
    {
        services.AddHttpForwarder().AddSingleton<UploadRelay>().AddOpenApi(ApiDescription.Configure);
        services.AddHostedService<RunAgeLimit>();
        WebApp.AddTo(services);
    }

    public override void MapTo(WebApplication app)
    {
        var hasIngestion = app.Services.GetRequiredService<HostedRoles>().Names.Contains(ServiceNames.Ingestion);
        if (!hasIngestion && app.Services.GetRequiredService<HostSettings>().IngestionUrls.Count == 0)
        {
            throw new UsageException(
                "Reporting passes uploads on to Ingestion. "
                + $"Set {EnvironmentSettings.IngestionUrl} to its address, such as http://127.0.0.1:5081.");
        }

        WebApp.MapTo(app);
        RunRoutes.MapTo(app);
        app.MapOpenApi();
        if (!hasIngestion)
        {
            app.Map("/api/studies/{**rest}", (HttpContext context, UploadRelay relay) => relay.ForwardAsync(context))
                .ExcludeFromDescription();
        }
    }
}
