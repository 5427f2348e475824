using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting.Http;
using Shoal.Hosting.Payloads;

namespace Shoal.Hosting.Stores;

public static class StoreRegistration
{
    /// <summary>
    /// A service's store and payloads, keyed by its name, and listed for the bus and for payload fetches.
    /// </summary>
    public static void AddStore(this IServiceCollection services, string service, Type migrationOwner)
    {
        services.AddKeyedSingleton(service, (provider, _) =>
            new Store(service, provider.GetRequiredService<HostSettings>(), migrationOwner));
        services.AddKeyedSingleton(service, (provider, _) => new PayloadStore(
            provider.GetRequiredKeyedService<Store>(service), provider.GetRequiredService<OwnAddress>()));
        services.AddSingleton(provider => provider.GetRequiredKeyedService<Store>(service));
        services.AddSingleton(provider => provider.GetRequiredKeyedService<PayloadStore>(service));
    }
}
