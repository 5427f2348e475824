using Dapper;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Stages;

/// <summary>What a work item came to: a value, or the reason that it has none.</summary>
internal sealed record ItemOutcome(byte[]? Value, string? Failure);

/// <summary>
/// A coordinator's state: the runs that are open, and their finished items.
/// Unfinished items are not stored, since running the analysis again asks for the same ones.
/// </summary>
internal sealed class StageStore(Store store, PayloadStore payloads)
{
    private const string CountOpen = "SELECT count(*) FROM runs WHERE id = @runId AND request IS NOT NULL";

    public PayloadStore Payloads => payloads;

    public bool IsOpen(Guid runId) =>
        store.Read(connection => connection.ExecuteScalar<long>(CountOpen, new { runId })) == 1;

    /// <summary>False where the run is known already, whether open, finished or cancelled.</summary>
    public bool TryOpen(StageRequest request, string? traceParent) => store.Write(transaction => transaction.Execute(
        "INSERT OR IGNORE INTO runs VALUES (@RunId, @Body, @traceParent)",
        new { request.RunId, Body = Wire.Encode(request), traceParent }) == 1);

    /// <summary>In the order of their arrival.</summary>
    public IReadOnlyList<Guid> OpenRuns() => store.Read(connection => connection
        .Query<string>("SELECT id FROM runs WHERE request IS NOT NULL ORDER BY rowid").Select(Guid.Parse).ToList());

    /// <summary>Null where the run has ended.</summary>
    public (StageRequest Request, string? TraceParent)? FindRun(Guid runId)
    {
        var (request, traceParent) = store.Read(connection => connection.QuerySingleOrDefault<(byte[]?, string?)>(
            "SELECT request, trace_parent FROM runs WHERE id = @runId", new { runId }));
        return request is null ? null : (Wire.Decode<StageRequest>(request), traceParent);
    }

    public ItemOutcome? FindItem(Guid runId, string key) => store.Read(connection =>
    {
        using var row = connection.ExecuteReader(
            "SELECT value, failure FROM finished_items WHERE run_id = @runId AND item_key = @key", new { runId, key });
        return row.Read() ? new ItemOutcome(row[0] as byte[], row[1] as string) : null;
    });

    public static void SaveItem(Transaction transaction, Guid runId, string key, ItemOutcome outcome) =>
        transaction.Execute(
            "INSERT OR IGNORE INTO finished_items VALUES (@runId, @key, @Value, @Failure)",
            new { runId, key, outcome.Value, outcome.Failure });

    /// <summary>
    /// Makes a change only while the run is open, so that nothing is written or sent for one that has ended.
    /// </summary>
    public bool WhileOpen(Guid runId, Action<Transaction> change) => store.Write(transaction =>
    {
        var open = transaction.Find<long>(CountOpen, new { runId }) == 1;
        if (open)
        {
            change(transaction);
        }

        return open;
    });

    /// <summary>Null where the run has ended.</summary>
    public Payload? TryPut(Guid runId, byte[] content)
    {
        if (content.Length <= PayloadStore.InlineBytes)
        {
            return new(PayloadStore.Hash(content), content, null);
        }

        Payload? payload = null;
        WhileOpen(runId, transaction => payload = payloads.Put(transaction, runId, content));
        return payload;
    }

    /// <summary>Ends an open run, drops its working data, and sends the message that passes it on.</summary>
    public void Finish(Guid runId, Func<Transaction, RunMessage> lastMessage) => WhileOpen(runId, transaction =>
    {
        Close(transaction, runId);
        transaction.Publish(lastMessage(transaction));
    });

    /// <summary>Drops all but the run's id. The run need not have arrived yet.</summary>
    public void Close(Guid runId) => store.Write(transaction => Close(transaction, runId));

    private static void Close(Transaction transaction, Guid runId)
    {
        transaction.Execute(
            "INSERT OR REPLACE INTO runs (id) VALUES (@runId); DELETE FROM finished_items WHERE run_id = @runId",
            new { runId });
        PayloadStore.Clear(transaction, runId);
    }
}
