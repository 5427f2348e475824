using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Hosting.Stores;

namespace Shoal.Cli.Backups;

/// <summary>
/// A run between two services is a message that only the broker holds. No backup has it, so after a restore such a
/// run would wait for ever. The SQL uses only what every release's stores have.
/// </summary>
internal static class RunsInTransit
{
    private const string Reason = "This run was between two services when the backup was made. Send its study again.";

    /// <summary>Each run with the name of its Reporting store.</summary>
    public static IReadOnlyList<(string Store, Guid RunId)> In(Snapshot snapshot) =>
    [
        // One folder can hold both layouts, which are then two Shoals.
        .. snapshot.Stores.GroupBy(store => store.Key.Contains('/', StringComparison.Ordinal)).SelectMany(InOneShoal),
    ];

    /// <summary>Reporting sends the failure, to itself too, when it starts on this copy.</summary>
    public static void Fail(string reportingCopy, Guid runId)
    {
        using var connection = StoreFiles.Open(reportingCopy);
        using var transaction = connection.BeginTransaction();
        new Transaction(connection, transaction).Publish(new RunFailed(runId, Reason));
        transaction.Commit();
    }

    private static IEnumerable<(string, Guid)> InOneShoal(IEnumerable<KeyValuePair<string, SqliteConnection>> stores)
    {
        var byService = stores.ToLookup(store => StoreFiles.ServiceOf(store.Key));
        var ingestions = byService[ServiceNames.Ingestion].Select(store => store.Value).ToList();
        if (ingestions.Count == 0
            || byService[ServiceNames.Estimation].ToList() is not [var (_, estimation)]
            || byService[ServiceNames.Simulation].ToList() is not [var (_, simulation)]
            || byService[ServiceNames.Reporting].ToList() is not [var (name, reporting)])
        {
            return [];
        }

        bool IsHeld(Guid runId) => IsHeldBy(simulation, runId, nameof(SimulationsCompleted))
            ?? IsHeldBy(estimation, runId, nameof(EstimatesCompleted))
            ?? ingestions.Any(ingestion => WillSend(ingestion, runId, nameof(StudyAccepted)));

        var unfinished = reporting.Query<string>(
            "SELECT id FROM runs WHERE CAST(state AS TEXT) ->> 'status' IN ('queued', 'running')");
        return unfinished.Select(Guid.Parse).Where(runId => !IsHeld(runId)).Select(runId => (name, runId));
    }

    /// <summary>Null where the run has not reached the stage.</summary>
    private static bool? IsHeldBy(SqliteConnection stage, Guid runId, string handover)
    {
        var isOpen = stage.ExecuteScalar<bool?>(
            "SELECT request IS NOT NULL FROM runs WHERE id = @runId", new { runId });
        return isOpen is false ? WillSend(stage, runId, handover) || WillSend(stage, runId, nameof(RunFailed)) : isOpen;
    }

    private static bool WillSend(SqliteConnection store, Guid runId, string type) => store.ExecuteScalar<bool>(
        "SELECT EXISTS (SELECT 1 FROM outbox WHERE type = @type AND instr(CAST(body AS TEXT), @id))",
        new { type, id = runId.ToString() });
}
