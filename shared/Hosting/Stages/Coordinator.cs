using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Stages;

/// <summary>Takes runs into a stage, drives each to its end, and passes it on.</summary>
internal sealed partial class Coordinator : ISubscriber
{
    private readonly Lock _lock = new();
    private readonly Stage _stage;
    private readonly StageStore _store;
    private readonly PayloadClient _payloads;
    private readonly ILogger _log;
    private readonly CancellationToken _stopping;
    private readonly WorkerRoster _roster = new();
    private readonly ConcurrentDictionary<Guid, ItemDispatcher> _open = new();

    public Coordinator(
        Stage stage,
        StageStore store,
        PayloadClient payloads,
        WorkMetrics metrics,
        IHostApplicationLifetime lifetime,
        ILogger<Coordinator> log)
    {
        (_stage, _store, _payloads, _log, _stopping) = (stage, store, payloads, log, lifetime.ApplicationStopping);
        metrics.ObserveWaiting(stage.Name, () => _open.Values.Sum(run => run.Waiting));
    }

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(_stage.Wiring.Queue, concurrency: 32)
            .On<ReportPublished>(Close).On<RunFailed>(Close).On<RunCancelled>(Close).On<RunDeleted>(Close)
            .On(_stage.Wiring.Requests, (_, request) => Open(request))
            .On(_stage.Wiring.Results, TakeResult),
    ];

    public void Resume()
    {
        foreach (var (request, traceParent) in _store.OpenRuns())
        {
            Start(request, traceParent);
        }
    }

    private void Open(StageRequest request)
    {
        // With Close under the same lock, a cancellation cannot fall between the store and the start.
        lock (_lock)
        {
            if (_store.TryOpen(request, Activity.Current?.Id))
            {
                Start(request, Activity.Current?.Id);
            }
        }
    }

    private void Close(RunMessage message)
    {
        lock (_lock)
        {
            _store.Close(message.RunId);
            _open.GetValueOrDefault(message.RunId)?.Cancel();
        }
    }

    private void Start(StageRequest request, string? traceParent)
    {
        var items = _open[request.RunId] = new ItemDispatcher(request.RunId, _stage, _store, _roster, _stopping);
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(() => DriveAsync(request, traceParent, items), CancellationToken.None);
        }
    }

    private async Task DriveAsync(StageRequest request, string? traceParent, ItemDispatcher items)
    {
        using var scope = _log.ForRun(request.RunId);
        using var span = Spans.Start(_stage.Name, _stage.Name, request.RunId, traceParent);
        try
        {
            for (var failures = 1; !await TryFinishAsync(request, items); failures++)
            {
                await Task.Delay(BackOff.After(failures), items.Cancellation);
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
                _open.TryRemove(request.RunId, out _);
                items.Dispose();
            }
        }
    }

    /// <summary>False where not even a failure could be stored, as on a full disk.</summary>
    private async Task<bool> TryFinishAsync(StageRequest request, ItemDispatcher items)
    {
        try
        {
            try
            {
                items.Begin();
                var finished = await new StageRun(request, _stage, items, _payloads, _log).RunAsync();
                _store.Finish(request.RunId, transaction =>
                {
                    Payload Put(byte[] content) => _store.Payloads.Put(transaction, request.RunId, content);
                    return _stage.Wiring.Completed(request, finished.Outcomes(Put));
                });
                LogFinished(_stage.Name);
            }
            catch (Exception error) when (!items.Cancellation.IsCancellationRequested)
            {
                LogFailed(error, _stage.Name);
                _store.Finish(request.RunId, _ => new RunFailed(request.RunId, Failures.Describe(error)));
            }

            return true;
        }
        catch (Exception error) when (!items.Cancellation.IsCancellationRequested)
        {
            LogFailed(error, _stage.Name);
            return false;
        }
    }

    private void TakeResult(Guid runId, WorkResult result)
    {
        _roster.Record(result.Worker);
        if (_open.TryGetValue(runId, out var items))
        {
            byte[]? ContentOf(Payload payload) => payload.Inline ?? _store.Payloads.Find(runId, payload.Sha256);
            items.Take(result, result.Value is null ? null : ContentOf(result.Value));
        }
    }

    [LoggerMessage(LogLevel.Information, "The {Stage} stage is finished.")]
    private partial void LogFinished(string stage);

    [LoggerMessage(LogLevel.Information, "The {Stage} stage was stopped.")]
    private partial void LogStopped(string stage);

    [LoggerMessage(LogLevel.Error, "The {Stage} stage failed.")]
    private partial void LogFailed(Exception error, string stage);
}
