using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Stages;

/// <summary>
/// Competes with the rest of its pool for work items, and stores nothing. Within a heartbeat of taking an item it has
/// sent its result, handed it back, or taken a lease on it. Only then is the item's message acknowledged.
/// </summary>
internal sealed partial class Worker(Stage stage, ItemRunner runner, TimeProvider clock, ILogger<Worker> log)
    : ISubscriber
{
    /// <summary>An item that has lost this many workers is probably what kills them.</summary>
    public const int MostDeliveries = 8;

    private readonly WorkerIdentity _identity = new(Guid.NewGuid(), runner.Threads);
    private readonly ConcurrentDictionary<(Guid RunId, string Key), HeldItem> _leased = new();

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(stage.Wiring.WorkQueue, ItemsHeld(runner.Threads)).On(stage.Wiring.Items, TakeAsync),
        new Subscription($"{stage.Wiring.WorkQueue}-{_identity.Id:N}", concurrency: 4) { Temporary = true }
            .On<RunCancelled>(End).On<RunDeleted>(End).On<RunFailed>(End).On<ReportPublished>(End)
            .On<LeaseRevoked>(Revoke),
    ];

    /// <summary>One item on each thread and one ready behind it, so that no thread waits for the bus.</summary>
    public static int ItemsHeld(int threads) => 2 * threads;

    public static string KillsWorkers(WorkItem item) =>
        $"Workers stopped {MostDeliveries} times while they held a work item ({item.Kind}). "
        + "They may be out of memory: see their logs.";

    public Task DrainAsync() => Task.WhenAll(_leased.Values.Select(held => held.Released.Task));

    private void End(RunMessage message) => runner.End(message.RunId);

    private void Revoke(LeaseRevoked message)
    {
        if (message.WorkerId == _identity.Id)
        {
            _leased.GetValueOrDefault((message.RunId, message.Key))?.Revoke();
        }
    }

    private async Task TakeAsync(Guid runId, WorkItem item, Delivery delivery)
    {
        // A coordinator that has restarted sends its items again. The next heartbeat answers for this copy.
        if (_leased.GetValueOrDefault((runId, item.Key)) is { IsAnswered: false })
        {
            return;
        }

        var held = new HeldItem(runId, item, delivery, runner.EndOf(runId));
        await Task.WhenAny(HoldAsync(held), held.Leased.Task).Unwrap().WaitAsync(delivery.Cancellation);
    }

    private async Task HoldAsync(HeldItem held)
    {
        try
        {
            var result = await AttemptAsync(held);
            await SendAsync(held, stage.Wiring.WorkFinished(held.RunId, result));
        }
        catch (Exception) when (held.Unwanted.IsCancellationRequested)
        {
            // Nobody waits for an answer.
        }
        finally
        {
            _leased.TryRemove(KeyValuePair.Create(held.Id, held));
            held.Dispose();
        }
    }

    private async Task<WorkResult> AttemptAsync(HeldItem held)
    {
        var (item, stopping) = (held.Item, held.Delivery.Bus.Stopping);
        var result = new WorkResult(item.Key, item.Attempt, _identity, null, null, Final: false);
        if (item.Kind == WorkItem.ProbeKind)
        {
            return result with { HandedBack = true };
        }

        if (held.Delivery.EarlierDeliveries >= MostDeliveries)
        {
            return result with { Failure = KillsWorkers(item), Final = true };
        }

        using var span = Spans.Start(stage.Name, $"work {item.Kind[(item.Kind.LastIndexOf('.') + 1)..]}", held.RunId);
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(held.Unwanted, stopping);
        try
        {
            var value = await RunWithHeartbeatsAsync(held, cancellation.Token);
            return result with { Value = value, HandedBack = value is null };
        }
        catch (Exception) when (stopping.IsCancellationRequested && held.Leased.Task.IsCompleted)
        {
            return result with { HandedBack = true };
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            var isExpected = error is AnalysisException or OtherServiceException;
            LogFailed(isExpected ? null : error, item.Kind, item.Attempt, error.Message);
            return result with { Failure = Failures.Describe(error), Final = error is AnalysisException };
        }
    }

    private async Task<Payload?> RunWithHeartbeatsAsync(HeldItem held, CancellationToken cancellation)
    {
        var taken = clock.GetTimestamp();
        using var heartbeat = new PeriodicTimer(LeaseTable.Heartbeat, clock);
        var running = runner.RunAsync(held.RunId, held.Item, held.Job, cancellation);
        while (await Task.WhenAny(running, heartbeat.WaitForNextTickAsync(CancellationToken.None).AsTask()) != running)
        {
            // An item that still has no thread could wait here for an hour, while another worker is idle.
            if (held.Job.TryWithdraw())
            {
                break;
            }

            await RenewAsync(held, clock.GetElapsedTime(taken), cancellation);
        }

        return await running;
    }

    private async Task RenewAsync(HeldItem held, TimeSpan elapsed, CancellationToken cancellation)
    {
        // Two copies of one item were taken together.
        if (_leased.GetOrAdd(held.Id, held) != held)
        {
            held.Revoke();
            return;
        }

        var lease = new WorkLease(held.Item.Key, _identity, elapsed.TotalSeconds, held.Job.ShareDone);
        if (await TryPublishAsync(held, stage.Wiring.LeaseRenewed(held.RunId, lease), cancellation))
        {
            held.Leased.TrySetResult();
        }
    }

    // An hour's result is worth keeping until the broker is back.
    private async Task SendAsync(HeldItem held, RunMessage result)
    {
        held.IsAnswered = true;
        for (var failures = 1; !await TryPublishAsync(held, result, held.Unwanted); failures++)
        {
            await Task.Delay(BackOff.After(failures), clock, held.Delivery.Bus.Stopping);
        }
    }

    private async Task<bool> TryPublishAsync(HeldItem held, RunMessage message, CancellationToken cancellation)
    {
        try
        {
            await held.Delivery.Bus.PublishAsync(message, cancellation);
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogNotSent(error.GetBaseException().Message);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A {Kind} item failed at attempt {Attempt}: {Reason}")]
    private partial void LogFailed(Exception? error, string kind, int attempt, string reason);

    [LoggerMessage(LogLevel.Warning, "The broker did not take news of an item, and will be tried again: {Reason}")]
    private partial void LogNotSent(string reason);
}
