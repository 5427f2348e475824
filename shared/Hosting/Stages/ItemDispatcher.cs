using System.Data.Common;
using System.Diagnostics;
using System.Text;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Stages;

/// <summary>
/// One run's work items in one stage: sends a window of them, takes their results, and sends again those that fail,
/// are handed back or are lost.
/// </summary>
internal sealed class ItemDispatcher : IDisposable
{
    public const int MostAttempts = 4;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly Lock _lock = new();
    private readonly Guid _runId;
    private readonly StageServices _services;
    private readonly StageStore _store;
    private readonly LeaseTable _leases;
    private readonly CancellationTokenSource _cancellation;
    private readonly Dictionary<string, PendingItem> _pending = [];
    private readonly Queue<PendingItem> _unsent = new();
    private readonly HashSet<PendingItem> _inFlight = [];

    // These keep their place in the window, so a fault that hits every item is found after a few, and not after all.
    private readonly Dictionary<PendingItem, DateTimeOffset> _resendAt = [];
    private ITimer? _timer;
    private string? _traceParent;

    public ItemDispatcher(Guid runId, StageServices services, CancellationToken stopping)
    {
        (_runId, _services, _store) = (runId, services, services.Store);
        _leases = new(services.Clock);
        _cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Cancellation = _cancellation.Token;
        Progress = new(runId, services.Stage.Name, services.Clock);
    }

    public CancellationToken Cancellation { get; }

    public StageProgress Progress { get; }

    public int Waiting => _pending.Count;

    public void Begin()
    {
        _traceParent = Activity.Current?.Id;
        _timer ??= _services.Clock.CreateTimer(_ => OnTick(), null, TimeSpan.Zero, TickInterval);
    }

    public void Cancel() => _ = _cancellation.CancelAsync();

    /// <summary>
    /// The items' values, in order, read one at a time. The first to fail for good ends the wait, and the rest are
    /// dropped.
    /// </summary>
    /// <exception cref="AnalysisException">An item failed.</exception>
    public async Task<IEnumerable<byte[]>> RunAsync(string kind, byte[] shared, IEnumerable<byte[]> items)
    {
        var sharedPayload = Put(shared);
        var requests = items.Select(item => ItemOf(kind, sharedPayload, Put(item))).ToList();
        var batch = new ItemBatch(requests.Count);
        lock (_lock)
        {
            Progress.Requested(requests.Count);
            requests.ForEach(item => Add(item, batch));
            Commit(null);
        }

        await batch.Done.WaitAsync(Cancellation);
        return requests.Select(item =>
            _store.FindItem(_runId, item.Key)?.Value ?? throw new OperationCanceledException());
    }

    public void Take(WorkResult result, byte[]? value)
    {
        lock (_lock)
        {
            var pending = _pending.GetValueOrDefault(result.Key);
            if (result.Key == _leases.ProbeKey)
            {
                _leases.ProbeSeen(result.Attempt);
            }
            else if (value is not null || result.Final)
            {
                Complete(result.Key, pending, new(value, value is null ? result.Failure : null));
            }
            else if (pending is not null && IsOfLatestCopy(result, pending))
            {
                Retry(pending, result);
            }
        }
    }

    /// <summary>Gives the worker that is to drop the item, if any is.</summary>
    public Guid? Renew(WorkLease heartbeat)
    {
        lock (_lock)
        {
            if (!_pending.TryGetValue(heartbeat.Key, out var pending))
            {
                // After a restart, the analysis may not yet have asked for it again.
                return _store.FindItem(_runId, heartbeat.Key) is null ? null : heartbeat.Worker.Id;
            }

            if (pending.IsAbandoned)
            {
                return heartbeat.Worker.Id;
            }

            _inFlight.Add(pending);
            _resendAt.Remove(pending);
            pending.LostWorkers.Remove(heartbeat.Worker.Id);
            var loser = _leases.Renew(heartbeat);
            Progress.PartlyDone(_leases.ItemsPartlyDone);
            return loser;
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        _cancellation.Dispose();
    }

    private Payload Put(byte[] content) => _store.TryPut(_runId, content) ?? throw new OperationCanceledException();

    private WorkItem ItemOf(string kind, Payload shared, Payload item)
    {
        // A coordinator that has moved to an unlike machine must not reuse the results that it brought along.
        var work = $"{Product.Version}{_services.Arithmetic} {kind} {shared.Sha256} {item.Sha256}";
        var key = PayloadStore.Hash(Encoding.UTF8.GetBytes(work));
        return new(key, Attempt: 1, Product.Version, kind, shared, item, _store.Payloads.Owner)
        {
            Arithmetic = _services.Arithmetic,
        };
    }

    private WorkItem Probe(int number)
    {
        var nothing = Put([]);
        return ItemOf(WorkItem.ProbeKind, nothing, nothing) with { Key = _leases.ProbeKey, Attempt = number };
    }

    private void Add(WorkItem item, ItemBatch batch)
    {
        if (_store.FindItem(_runId, item.Key) is { } stored)
        {
            Progress.Finished(1);
            batch.Add(stored);
            return;
        }

        if (!_pending.TryGetValue(item.Key, out var pending))
        {
            _unsent.Enqueue(_pending[item.Key] = pending = new(item));
        }

        pending.Waiters.Add(batch);
    }

    // A message can come twice, and a spare copy of an item can fail while its holder goes on.
    private bool IsOfLatestCopy(WorkResult result, PendingItem pending) => _leases.HolderOf(result.Key) is { } holder
        ? holder == result.Worker.Id
        : _inFlight.Contains(pending) && pending.Item.Attempt == result.Attempt;

    // A result can come before the analysis, run again after a restart, has asked for it. It is stored all the same.
    private void Complete(string key, PendingItem? pending, ItemOutcome outcome)
    {
        if (pending is not null)
        {
            _inFlight.Remove(pending);
        }

        Commit(transaction => StageStore.SaveItem(transaction, _runId, key, outcome));
        if (pending is not null)
        {
            Forget(pending);
            pending.Waiters.ForEach(batch => batch.Add(outcome));
        }
    }

    private void Retry(PendingItem pending, WorkResult result)
    {
        if (result.HandedBack)
        {
            Resend(pending, TimeSpan.Zero);
        }
        else if (++pending.Failures < MostAttempts)
        {
            Resend(pending, BackOff.After(pending.Failures));
        }
        else
        {
            var cause = result.Failure ?? "Its result was lost.";
            var reason = $"A work item ({pending.Item.Kind}) failed {MostAttempts} times. {cause}";
            Complete(pending.Key, pending, new(Value: null, reason));
        }
    }

    private void Expire(PendingItem pending, Guid? workerId)
    {
        _services.Metrics.RecordExpired(_services.Stage.Name);
        if (workerId is { } lost && pending.LostWorkers.Add(lost) && pending.LostWorkers.Count >= Worker.MostDeliveries)
        {
            Complete(pending.Key, pending, new(Value: null, Worker.KillsWorkers(pending.Item)));
            return;
        }

        Resend(pending, TimeSpan.Zero);
    }

    private void Resend(PendingItem pending, TimeSpan delay)
    {
        if (pending.IsAbandoned)
        {
            Forget(pending);
            return;
        }

        EndLease(pending);
        pending.Item = pending.Item with { Attempt = pending.Item.Attempt + 1 };
        _resendAt[pending] = _services.Clock.GetUtcNow() + delay;
    }

    private void Forget(PendingItem pending)
    {
        EndLease(pending);
        _pending.Remove(pending.Key);
        _inFlight.Remove(pending);
        _resendAt.Remove(pending);
        Progress.Finished(pending.Waiters.Count);
    }

    private void EndLease(PendingItem pending)
    {
        _leases.Remove(pending.Key);
        Progress.PartlyDone(_leases.ItemsPartlyDone);
    }

    /// <summary>One transaction for a change and for the items that it makes room for.</summary>
    private void Commit(Action<Transaction>? change)
    {
        var room = _services.Roster.Window - _inFlight.Count;
        var next = new List<PendingItem>();
        while (next.Count < room && _unsent.TryDequeue(out var pending))
        {
            // After a restart, a worker may have finished it or may hold it.
            if (_pending.GetValueOrDefault(pending.Key) != pending || _inFlight.Contains(pending))
            {
                continue;
            }

            if (pending.IsAbandoned)
            {
                Forget(pending);
                continue;
            }

            next.Add(pending);
        }

        try
        {
            Send(next, change);
        }
        catch
        {
            next.ForEach(_unsent.Enqueue);
            throw;
        }
    }

    private void Send(List<PendingItem> items, Action<Transaction>? change)
    {
        if (items.Count == 0 && change is null)
        {
            return;
        }

        _store.WhileOpen(_runId, transaction =>
        {
            change?.Invoke(transaction);
            items.ForEach(pending => Publish(transaction, pending.Item));
        });
        foreach (var pending in items)
        {
            _inFlight.Add(pending);
            _resendAt.Remove(pending);
            _leases.Sent(pending.Key);
        }
    }

    private void Publish(Transaction transaction, WorkItem item) =>
        transaction.Publish(_services.Stage.Wiring.DoWork(_runId, item), _traceParent);

    private void OnTick()
    {
        try
        {
            lock (_lock)
            {
                Tick();
            }
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            // The store is full, or closed with the process. The next tick tries again.
        }
    }

    private void Tick()
    {
        foreach (var (key, workerId) in _leases.Expired())
        {
            Expire(_pending[key], workerId);
        }

        if (_leases.NextProbe() is { } probe)
        {
            Send([], transaction => Publish(transaction, Probe(probe)));
        }

        var now = _services.Clock.GetUtcNow();
        List<PendingItem> due = [.. _resendAt.Where(pair => pair.Value <= now).Select(pair => pair.Key)];
        var update = Progress.TakeUpdate(_services.Roster.Count);
        Send(due, update is null ? null : transaction => transaction.Publish(update, _traceParent));
        Commit(null);
    }
}
