using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Rounding;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Stages;

/// <summary>Takes runs into a stage, drives a few at a time to their end, and passes them on.</summary>
internal sealed partial class Coordinator : ISubscriber
{
    private readonly Lock _lock = new();
    private readonly Stage _stage;
    private readonly StageStore _store;
    private readonly PayloadClient _payloads;
    private readonly ILogger _log;
    private readonly CancellationToken _stopping;
    private readonly StageServices _services;
    private readonly int _maxRuns;
    private readonly ConcurrentDictionary<Guid, ItemDispatcher> _inProgress = new();

    // A run that waits is only its id here. The store holds the rest.
    private readonly List<Guid> _queued = [];

    public Coordinator(
        Stage stage,
        StageStore store,
        PayloadClient payloads,
        HostSettings settings,
        WorkMetrics metrics,
        TimeProvider clock,
        IHostApplicationLifetime lifetime,
        ILogger<Coordinator> log)
    {
        (_stage, _store, _payloads, _log, _stopping) = (stage, store, payloads, log, lifetime.ApplicationStopping);
        _services = new(stage, store, metrics, clock)
        {
            Arithmetic = settings.Broker is null ? null : Arithmetic.Fingerprint,
        };
        _maxRuns = settings.MaxRuns;
        metrics.ObserveWaiting(stage.Name, () => _inProgress.Values.Sum(run => run.Waiting));
        metrics.ObserveRuns(stage.Name, () => _inProgress.Count, () => _queued.Count);
    }

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(_stage.Wiring.Queue, concurrency: 32)
            .On<ReportPublished>(Close).On<RunFailed>(Close).On<RunCancelled>(Close).On<RunDeleted>(Close)
            .On(_stage.Wiring.Requests, (_, request) => Open(request))
            .On(_stage.Wiring.Results, TakeResult)
            .On(_stage.Wiring.Leases, RenewAsync),
    ];

    public void Resume()
    {
        lock (_lock)
        {
            _queued.AddRange(_store.OpenRuns());
            StartQueued();
        }
    }

    private void Open(StageRequest request)
    {
        // With Close under the same lock, a cancellation cannot fall between the store and the start.
        lock (_lock)
        {
            if (_store.TryOpen(request, Activity.Current?.Id))
            {
                _queued.Add(request.RunId);
                StartQueued();
            }
        }
    }

    private void Close(RunMessage message)
    {
        lock (_lock)
        {
            _store.Close(message.RunId);
            _queued.Remove(message.RunId);
            _inProgress.GetValueOrDefault(message.RunId)?.Cancel();
        }
    }

    private void StartQueued()
    {
        while (_inProgress.Count < _maxRuns && _queued is [var runId, ..] && !_stopping.IsCancellationRequested)
        {
            _queued.RemoveAt(0);
            var items = _inProgress[runId] = new ItemDispatcher(runId, _services, _stopping);
            using (ExecutionContext.SuppressFlow())
            {
                _ = Task.Run(() => DriveAsync(runId, items), CancellationToken.None);
            }
        }
    }

    private async Task DriveAsync(Guid runId, ItemDispatcher items)
    {
        using var scope = _log.ForRun(runId);
        try
        {
            for (var failures = 1; !await TryFinishAsync(runId, items); failures++)
            {
                await Task.Delay(BackOff.After(failures), _services.Clock, items.Cancellation);
            }
        }
        catch (Exception) when (items.Cancellation.IsCancellationRequested)
        {
            LogStopped(_stage.Name);
        }
        finally
        {
            lock (_lock)
            {
                _inProgress.TryRemove(runId, out _);
                items.Dispose();
                StartQueued();
            }
        }
    }

    /// <summary>False where the store could not be written, as on a full disk, which is no fault of the run.</summary>
    private async Task<bool> TryFinishAsync(Guid runId, ItemDispatcher items)
    {
        try
        {
            try
            {
                await FinishAsync(runId, items);
            }
            catch (Exception error)
                when (error is not StoreWriteException && !items.Cancellation.IsCancellationRequested)
            {
                LogFailed(error, _stage.Name);
                _store.Finish(runId, _ => new RunFailed(runId, Failures.Describe(error)));
            }

            return true;
        }
        catch (Exception error) when (!items.Cancellation.IsCancellationRequested)
        {
            LogFailed(error, _stage.Name);
            return false;
        }
    }

    private async Task FinishAsync(Guid runId, ItemDispatcher items)
    {
        if (_store.FindRun(runId) is not var (request, traceParent))
        {
            return;
        }

        using var span = Spans.Start(_stage.Name, _stage.Name, runId, traceParent);
        items.Begin();
        var finished = await new StageRun(request, _stage, items, _payloads, _log).RunAsync();
        _store.Finish(runId, transaction =>
        {
            Payload Put(byte[] content) => _store.Payloads.Put(transaction, runId, content);
            return _stage.Wiring.Completed(request, finished.Outcomes(Put));
        });
        LogFinished(_stage.Name);
    }

    private void TakeResult(Guid runId, WorkResult result)
    {
        _services.Roster.Record(result.Worker);
        var value = result.Value is { } payload ? payload.Inline ?? _store.Payloads.Find(runId, payload.Sha256) : null;
        if (_inProgress.TryGetValue(runId, out var items))
        {
            items.Take(result, value);
        }
        else if (value is not null)
        {
            // The process may be stopping, and the next one should not have to ask again.
            var outcome = new ItemOutcome(value, Failure: null);
            _store.WhileOpen(runId, transaction => StageStore.SaveItem(transaction, runId, result.Key, outcome));
        }
    }

    // A revocation that is lost does no harm: the worker's next heartbeat brings another.
    private async Task RenewAsync(Guid runId, WorkLease heartbeat, Delivery delivery)
    {
        _services.Roster.Record(heartbeat.Worker);
        var loser = _inProgress.TryGetValue(runId, out var items) ? items.Renew(heartbeat)
            : _store.IsOpen(runId) ? null
            : heartbeat.Worker.Id;
        if (loser is { } workerId)
        {
            await delivery.Bus.PublishAsync(new LeaseRevoked(runId, heartbeat.Key, workerId), delivery.Cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Information, "The {Stage} stage is finished.")]
    private partial void LogFinished(string stage);

    [LoggerMessage(LogLevel.Information, "The {Stage} stage was stopped.")]
    private partial void LogStopped(string stage);

    [LoggerMessage(LogLevel.Error, "The {Stage} stage failed.")]
    private partial void LogFailed(Exception error, string stage);
}
