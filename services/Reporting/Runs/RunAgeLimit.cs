using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Shoal.Hosting;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Reporting.Runs;

/// <summary>Deletes the runs that ended more than SHOAL_KEEP_DAYS ago, at the start and then every hour.</summary>
internal sealed partial class RunAgeLimit(
    RunStore runs, HostSettings settings, TimeProvider clock, ILogger<RunAgeLimit> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromHours(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (settings.KeepDays is not { } days)
        {
            return;
        }

        using var timer = new PeriodicTimer(Interval, clock);
        do
        {
            DeleteOlderThan(days, stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private void DeleteOlderThan(int days, CancellationToken stopping)
    {
        try
        {
            foreach (var id in runs.EndedBefore(clock.GetUtcNow().AddDays(-days)))
            {
                stopping.ThrowIfCancellationRequested();
                using var scope = log.ForRun(id);
                runs.Delete(id);
                LogDeleted(days);
            }
        }
        catch (StoreWriteException error)
        {
            LogNotDeleted(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Information, "The run is deleted, since it ended more than {Days} days ago.")]
    private partial void LogDeleted(int days);

    [LoggerMessage(LogLevel.Warning, "Old runs could not be deleted, and will be tried again in an hour. {Reason}")]
    private partial void LogNotDeleted(string reason);
}
