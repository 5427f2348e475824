using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting.Http;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Stages;

internal sealed class CoordinatorRole(Stage stage) : Role
{
    public override string Name => stage.Name;

    public override int DefaultPort => stage.Wiring.DefaultPort;

    public override void AddTo(IServiceCollection services)
    {
        services.AddStore(Name, typeof(Stage));
        services.AddKeyedSingleton(Name, (provider, _) => new StageStore(
            provider.GetRequiredKeyedService<Store>(Name), provider.GetRequiredKeyedService<PayloadStore>(Name)));
        services.AddSingleton<ISubscriber>(provider => ActivatorUtilities.CreateInstance<Coordinator>(
            provider, stage, provider.GetRequiredKeyedService<StageStore>(Name)));
    }

    public override void MapTo(WebApplication app)
    {
        var store = app.Services.GetRequiredKeyedService<StageStore>(Name);
        PayloadRoutes.MapTo(app, store.Payloads);
        app.MapPut(PayloadRoutes.PatternOf(Name), async (Guid runId, HttpContext context) =>
        {
            RequestBody.Limit(context, PayloadRoutes.MaxBytes);
            var content = await RequestBody.ReadAsync(context.Request.Body, context.RequestAborted);
            return store.TryPut(runId, content) is null ? Results.NotFound() : Results.NoContent();
        }).ExcludeFromDescription();
    }
}

internal sealed class WorkerRole(Stage stage) : Role
{
    public override string Name => stage.Name + "-worker";

    public override void AddTo(IServiceCollection services) => services.AddSingleton<ISubscriber>(provider =>
    {
        var results = new ResultSender(
            provider.GetKeyedService<StageStore>(stage.Name), provider.GetRequiredService<PayloadClient>());
        var runner = ActivatorUtilities.CreateInstance<ItemRunner>(provider, stage, results);
        return ActivatorUtilities.CreateInstance<Worker>(provider, stage, runner);
    });
}
