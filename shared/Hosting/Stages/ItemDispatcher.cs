using System.Diagnostics;
using System.Text;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Stages;

/// <summary>
/// One run's work items in one stage: sends a window of them, takes their results, and tries failed ones again.
/// </summary>
internal sealed class ItemDispatcher : IDisposable
{
    public const int MostAttempts = 4;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>With no result from any worker for this long, the broker may have lost its queues.</summary>
    private static readonly TimeSpan SilenceLimit = TimeSpan.FromMinutes(5);

    private readonly Lock _lock = new();
    private readonly Guid _runId;
    private readonly Stage _stage;
    private readonly StageStore _store;
    private readonly WorkerRoster _roster;
    private readonly CancellationTokenSource _cancellation;
    private readonly Dictionary<string, Pending> _pending = [];
    private readonly Queue<Pending> _unsent = new();
    private readonly HashSet<Pending> _inFlight = [];
    private readonly List<Pending> _awaitingRetry = [];
    private Timer? _timer;
    private string? _traceParent;
    private DateTime _lastSent = DateTime.UtcNow;

    public ItemDispatcher(Guid runId, Stage stage, StageStore store, WorkerRoster roster, CancellationToken stopping)
    {
        (_runId, _stage, _store, _roster) = (runId, stage, store, roster);
        _cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Cancellation = _cancellation.Token;
        Progress = new(runId, stage.Name);
    }

    public CancellationToken Cancellation { get; }

    public StageProgress Progress { get; }

    public int Waiting => _pending.Count;

    public void Begin()
    {
        _traceParent = Activity.Current?.Id;
        _timer ??= new Timer(_ => OnTick(), null, TimeSpan.Zero, TickInterval);
    }

    public void Cancel() => _ = _cancellation.CancelAsync();

    /// <summary>
    /// The items' values, in order. The first to fail for good ends the wait, and the unsent rest are dropped.
    /// </summary>
    /// <exception cref="AnalysisException">An item failed.</exception>
    public async Task<byte[][]> RunAsync(string kind, byte[] shared, IEnumerable<byte[]> items)
    {
        var sharedPayload = Put(shared);
        var requests = items.Select(item => ItemOf(kind, sharedPayload, Put(item))).ToList();
        var batch = new ItemBatch(requests.Count);
        lock (_lock)
        {
            Progress.Requested(requests.Count);
            for (var index = 0; index < requests.Count; index++)
            {
                Add(requests[index], batch, index);
            }

            Commit(null);
        }

        return await batch.Values.WaitAsync(Cancellation);
    }

    public void Take(WorkResult result, byte[]? value)
    {
        lock (_lock)
        {
            var pending = _pending.GetValueOrDefault(result.Key);
            if (value is not null || result.Final)
            {
                Complete(result.Key, pending, new(value, value is null ? result.Failure : null));
            }
            else if (pending?.Item.Attempt == result.Attempt)
            {
                Retry(pending, result.Failure ?? "Its result was lost.");
            }
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        _cancellation.Dispose();
    }

    private Payload Put(byte[] content) => _store.TryPut(_runId, content) ?? throw new OperationCanceledException();

    private WorkItem ItemOf(string kind, Payload shared, Payload item) => new(
        PayloadStore.Hash(Encoding.UTF8.GetBytes($"{Product.Version} {kind} {shared.Sha256} {item.Sha256}")),
        Attempt: 1, Product.Version, kind, shared, item, _store.Payloads.Owner);

    private void Add(WorkItem item, ItemBatch batch, int index)
    {
        if (_store.FindItem(_runId, item.Key) is { } stored)
        {
            Progress.Finished(1);
            batch.Set(index, stored);
            return;
        }

        if (!_pending.TryGetValue(item.Key, out var pending))
        {
            _unsent.Enqueue(_pending[item.Key] = pending = new(item));
        }

        pending.Waiters.Add((batch, index));
    }

    // A result can come before the analysis, run again after a restart, has asked for it. It is stored all the same.
    private void Complete(string key, Pending? pending, ItemOutcome outcome)
    {
        if (pending is not null)
        {
            _inFlight.Remove(pending);
        }

        Commit(transaction => StageStore.SaveItem(transaction, _runId, key, outcome));
        if (pending is not null)
        {
            Forget(pending);
            pending.Waiters.ForEach(waiter => waiter.Batch.Set(waiter.Index, outcome));
        }
    }

    private void Retry(Pending pending, string failure)
    {
        if (pending.Item.Attempt >= MostAttempts)
        {
            var reason = $"A work item ({pending.Item.Kind}) failed {MostAttempts} times. {failure}";
            Complete(pending.Item.Key, pending, new(Value: null, reason));
            return;
        }

        pending.NotBefore = DateTime.UtcNow + BackOff.After(pending.Item.Attempt);
        pending.Item = pending.Item with { Attempt = pending.Item.Attempt + 1 };

        // It keeps its place in the window, so a fault that hits every item is found after a few
        // items, and not after all.
        _awaitingRetry.Add(pending);
    }

    private void Forget(Pending pending)
    {
        _pending.Remove(pending.Item.Key);
        _awaitingRetry.Remove(pending);
        Progress.Finished(pending.Waiters.Count);
    }

    /// <summary>One transaction for a change and for the items that it makes room for.</summary>
    private void Commit(Action<Transaction>? change)
    {
        var room = _roster.Window - _inFlight.Count;
        var next = new List<Pending>();
        while (next.Count < room && _unsent.TryDequeue(out var pending))
        {
            if (!_pending.ContainsKey(pending.Item.Key))
            {
                continue;
            }

            if (pending.Waiters.TrueForAll(waiter => waiter.Batch.Values.IsFaulted))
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

    private void Send(List<Pending> items, Action<Transaction>? change)
    {
        if (items.Count == 0 && change is null)
        {
            return;
        }

        _store.WhileOpen(_runId, transaction =>
        {
            change?.Invoke(transaction);
            items.ForEach(pending => transaction.Publish(_stage.Wiring.DoWork(_runId, pending.Item), _traceParent));
        });
        _inFlight.UnionWith(items);
        _lastSent = items.Count > 0 ? DateTime.UtcNow : _lastSent;
    }

    private void OnTick()
    {
        try
        {
            lock (_lock)
            {
                var now = DateTime.UtcNow;
                var lost = now - _lastSent > SilenceLimit && now - _roster.LastResult > SilenceLimit;
                var due = lost ? [.. _inFlight] : _awaitingRetry.FindAll(pending => pending.NotBefore <= now);
                var update = Progress.TakeUpdate(_roster.Count);
                Send(due, update is null ? null : transaction => transaction.Publish(update, _traceParent));
                _awaitingRetry.RemoveAll(due.Contains);
                Commit(null);
            }
        }
        catch (Exception error) when (error is System.Data.Common.DbException or InvalidOperationException)
        {
            // The store is full, or closed with the process. Nothing was changed, and the next tick tries again.
        }
    }

    private sealed class Pending(WorkItem item)
    {
        public WorkItem Item { get; set; } = item;

        public DateTime NotBefore { get; set; }

        public List<(ItemBatch Batch, int Index)> Waiters { get; } = [];
    }
}
