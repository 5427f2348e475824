using System.Text.Json;
using Dapper;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Messaging;

/// <param name="Safe">Ends when a crash of this process can no longer lose the message.</param>
internal sealed record Sent(Task Safe);

/// <summary>Sends what a store's outbox holds, at least once. A row goes only when its message is safe.</summary>
internal sealed partial class OutboxSender(
    Store store, Func<RunMessage, CancellationToken, Task<Sent>> publish, ParkedMessages parked, ILogger log)
{
    private const int BatchSize = 64;

    /// <summary>Rows go in batches, since each removal is a commit. One that lingers is at worst sent twice.</summary>
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMilliseconds(250);

    private readonly List<(long Id, Task Safe)> _sent = [];
    private DateTime _swept = DateTime.UtcNow;
    private long _cursor;

    public async Task RunAsync(CancellationToken stopping)
    {
        for (var failures = 0; !stopping.IsCancellationRequested;)
        {
            try
            {
                var filled = store.OutboxFilled.Next;
                var any = await SendBatchAsync(stopping);
                Sweep();
                failures = 0;
                if (!any)
                {
                    await filled.WaitAsync(_sent.Count > 0 ? SweepInterval : Timeout.InfiniteTimeSpan, stopping)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogNotSent(log, store.Service, error.GetBaseException().Message);
                await Task.Delay(BackOff.After(++failures), stopping);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The {Service} outbox could not be sent, and will be tried again: {Reason}")]
    private static partial void LogNotSent(ILogger log, string service, string reason);

    private async Task<bool> SendBatchAsync(CancellationToken stopping)
    {
        var rows = store.Read(connection => connection.Query<Row>(
            """
            SELECT id, CAST(type AS TEXT) AS Type, CAST(body AS BLOB) AS Body, trace_parent AS TraceParent
            FROM outbox WHERE id > @cursor ORDER BY id LIMIT @BatchSize
            """,
            new { cursor = _cursor, BatchSize }).AsList());
        if (rows.Count == 0)
        {
            return false;
        }

        var sent = await Task.WhenAll(rows.Select(row => SendAsync(row, stopping)));
        _sent.AddRange(rows.Zip(sent, (row, message) => (row.Id, message.Safe)));
        _cursor = rows[^1].Id;
        return true;
    }

    private async Task<Sent> SendAsync(Row row, CancellationToken cancellation)
    {
        if (DecodeOrPark(row) is not { } message)
        {
            return new(Task.CompletedTask);
        }

        using var span = Spans.Start(store.Service, $"outbox {row.Type}", message.RunId, row.TraceParent);
        return await publish(message, cancellation);
    }

    private RunMessage? DecodeOrPark(Row row)
    {
        try
        {
            var type = Queues.ByMessage.Keys.FirstOrDefault(type => type.Name == row.Type)
                ?? throw new JsonException($"This version of Shoal has no message named {row.Type}.");
            return (RunMessage)Wire.Decode(row.Body, type);
        }
        catch (Exception error)
        {
            var poison = PoisonMessage.Unreadable($"{store.Service}-outbox", row.Body, error);
            parked.Park(store, poison, alongside: transaction =>
                transaction.Execute("DELETE FROM outbox WHERE id = @Id", new { row.Id }));
            return null;
        }
    }

    private void Sweep()
    {
        if (DateTime.UtcNow - _swept < SweepInterval)
        {
            return;
        }

        _swept = DateTime.UtcNow;
        var safe = _sent.Where(message => message.Safe.IsCompleted).Select(message => message.Id).ToHashSet();
        if (safe.Count > 0)
        {
            var rows = safe.Select(id => new { id });
            store.Write(transaction => transaction.Execute("DELETE FROM outbox WHERE id = @id", rows));
            _sent.RemoveAll(message => safe.Contains(message.Id));
        }
    }

    private sealed class Row
    {
        public long Id { get; init; }

        public string Type { get; init; } = "";

        public byte[] Body { get; init; } = [];

        public string? TraceParent { get; init; }
    }
}
