using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting;
using Shoal.Hosting.Http;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Ingestion.Proposals;
using Shoal.Ingestion.Uploads;

namespace Shoal.Ingestion;

internal sealed class IngestionRole : Role
{
    public override string Name => ServiceNames.Ingestion;

    public override int DefaultPort => 5081;

    public override void AddTo(IServiceCollection services)
    {
        services.AddStore(Name, typeof(IngestionRole));
        services.AddSingleton<StudyIntake>().AddSingleton<ISubscriber>(provider => provider.GetRequiredService<StudyIntake>());
    }

    public override void AddWebTo(IServiceCollection services) => services.AddSingleton<UploadRoute>();

    public override void MapTo(WebApplication app)
    {
        app.MapPost(UploadProtocol.Route, (HttpContext context, UploadRoute route) => route.HandleAsync(context)).ExcludeFromDescription();
        PayloadRoutes.MapTo(app, app.Services.GetRequiredKeyedService<PayloadStore>(Name));
        ProposalRoutes.MapTo(app);
    }
}
