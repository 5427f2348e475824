using Microsoft.Extensions.Hosting;

namespace Shoal.Hosting.Stores;

/// <summary>Empties each store's write-ahead log soon after a change, and notices when a full disk has room.</summary>
internal sealed class StoreUpkeep(IEnumerable<Store> stores) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            foreach (var store in stores)
            {
                store.Maintain();
            }
        }
    }
}
