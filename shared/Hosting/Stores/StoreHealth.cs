using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Shoal.Hosting.Stores;

internal sealed class StoreHealth(IEnumerable<Store> stores) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken)
    {
        var failures = stores.Select(store => store.Failure).OfType<string>().ToList();
        return Task.FromResult(failures.Count == 0
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy(string.Join('\n', failures)));
    }
}
