using System.Collections.Concurrent;
using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Stages;

/// <summary>
/// Competes with the rest of its pool for work items. It stores nothing: an item is acknowledged once its result is
/// sent.
/// </summary>
internal sealed partial class Worker(
    Stage stage,
    ResultSender results,
    WorkThreads threads,
    PayloadClient payloads,
    WorkMetrics metrics,
    ILogger<Worker> log) : ISubscriber
{
    /// <summary>An item that the broker has taken back this often is probably what kills its workers.</summary>
    public const int MostDeliveries = 8;

    private readonly WorkerIdentity _identity = new(Guid.NewGuid(), threads.Count);
    private readonly ConcurrentDictionary<string, WorkKind?> _kinds = new();
    private readonly RecentValues<Guid, CancellationTokenSource> _runs = new(capacity: 1024);
    private readonly RecentValues<(Guid RunId, string Kind, string Sha256), Lazy<Task<object>>> _shared =
        new(capacity: 8);

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(stage.Wiring.WorkQueue, ItemsHeld(threads.Count)).On(stage.Wiring.Items, DoAsync),
        new Subscription($"{stage.Wiring.WorkQueue}-{_identity.Id:N}", concurrency: 4) { Temporary = true }
            .On<RunCancelled>(End).On<RunDeleted>(End).On<RunFailed>(End).On<ReportPublished>(End),
    ];

    /// <summary>One item on each thread and one ready behind it, so that no thread waits for the bus.</summary>
    public static int ItemsHeld(int threads) => 2 * threads;

    private void End(RunMessage message)
    {
        _runs.GetOrAdd(message.RunId, () => new()).Cancel();
        _shared.RemoveWhere(key => key.RunId == message.RunId);
    }

    private async Task DoAsync(Guid runId, WorkItem item, ConsumeContext context)
    {
        using var span = Spans.Start(stage.Name, $"work {item.Kind[(item.Kind.LastIndexOf('.') + 1)..]}", runId);
        var runEnded = _runs.GetOrAdd(runId, () => new()).Token;
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(
            runEnded, context.CancellationToken, threads.ShutdownDeadline);
        var result = new WorkResult(item.Key, item.Attempt, _identity, null, null, Final: false);
        try
        {
            var headers = context.ReceiveContext.TransportHeaders;
            if (headers.TryGetHeader("x-delivery-count", out var count) && count is long and >= MostDeliveries)
            {
                throw new AnalysisException(
                    $"Workers stopped {MostDeliveries} times while they held a work item ({item.Kind}). "
                    + "They may be out of memory: see their logs.");
            }

            var value = await ComputeAsync(runId, item, runEnded, cancellation.Token);
            var payload = await results.SendAsync(runId, item.Coordinator, value, cancellation.Token);
            result = result with { Value = payload };
        }
        catch (Exception) when (runEnded.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            var isExpected = error is AnalysisException or OtherServiceException;
            LogFailed(isExpected ? null : error, item.Kind, item.Attempt, error.Message);
            result = result with { Failure = Failures.Describe(error), Final = error is AnalysisException };
        }

        await context.Publish((object)stage.Wiring.WorkFinished(runId, result), context.CancellationToken);
    }

    private async Task<byte[]> ComputeAsync(
        Guid runId, WorkItem item, CancellationToken runEnded, CancellationToken cancellation)
    {
        var kind = _kinds.GetOrAdd(item.Kind, name => WorkKind.Find(stage.GetType().Assembly, name));
        if (item.Version != Product.Version || kind is null)
        {
            throw new OtherServiceException(
                $"A worker of version {Product.Version} cannot do the work "
                + $"of a coordinator of version {item.Version}. Upgrade them together.");
        }

        var shared = await SharedAsync(runId, item, kind, runEnded).WaitAsync(cancellation);
        var input = await payloads.FetchAsync(runId, item.Item, cancellation);
        return await threads.RunAsync(
            () =>
            {
                var started = Stopwatch.GetTimestamp();
                var (value, simulatedYears) = kind.Run(shared, input, cancellation);
                metrics.RecordItem(item.Kind, Stopwatch.GetElapsedTime(started), simulatedYears);
                return value;
            },
            cancellation);
    }

    private async Task<object> SharedAsync(Guid runId, WorkItem item, WorkKind kind, CancellationToken runEnded)
    {
        var key = (runId, item.Kind, item.Shared.Sha256);
        async Task<object> FetchAsync() => kind.DecodeShared(await payloads.FetchAsync(runId, item.Shared, runEnded));
        try
        {
            return await _shared.GetOrAdd(key, () => new(FetchAsync)).Value;
        }
        catch
        {
            _shared.RemoveWhere(known => known == key);
            throw;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A {Kind} item failed at attempt {Attempt}: {Reason}")]
    private partial void LogFailed(Exception? error, string kind, int attempt, string reason);
}
