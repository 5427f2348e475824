using System.Runtime.CompilerServices;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Reporting.Runs;

/// <summary>Every run's state and outputs.</summary>
public sealed class RunStore([FromKeyedServices(ServiceNames.Reporting)] Store store)
{
    private readonly Signal _changed = new();

    public RunState? Find(Guid id) => Column<RunState>("state", id);

    /// <summary>What the outputs were made from. Null until the report is published.</summary>
    public FinishedRun? Finished(Guid id) => Column<FinishedRun>("finished_run", id);

    public byte[]? Output(Guid id, string path) => store.Read(connection =>
        connection.ExecuteScalar<byte[]>("SELECT content FROM outputs WHERE run_id = @id AND path = @path", new { id, path }));

    /// <summary>Newest first.</summary>
    /// <param name="search">Text that the title holds, in any case.</param>
    public IReadOnlyList<RunState> List(string? search = null, int offset = 0, int limit = 100)
    {
        const string page = """
            SELECT state
            FROM (
              SELECT id, accepted_at, rowid AS place FROM run_list WHERE matches_search(title)
              ORDER BY accepted_at DESC, place DESC LIMIT @limit OFFSET @offset
            ) AS page
            JOIN runs USING (id)
            ORDER BY page.accepted_at DESC, place DESC
            """;
        var states = store.Read(connection =>
        {
            // SQLite's own LIKE ignores case only in ASCII.
            connection.CreateFunction(
                "matches_search", (string title) => title.Contains(search ?? "", StringComparison.OrdinalIgnoreCase));
            return connection.Query<byte[]>(page, new { limit, offset });
        });
        return [.. states.Select(state => Wire.Decode<RunState>(state))];
    }

    /// <summary>The run now, and after each change, until it ends or is deleted.</summary>
    public async IAsyncEnumerable<RunState> WatchAsync(Guid id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        byte[] last = [];
        while (true)
        {
            var changed = _changed.Next;
            if (Bytes("state", id) is not { } state)
            {
                yield break;
            }

            if (!state.AsSpan().SequenceEqual(last))
            {
                var run = Wire.Decode<RunState>(last = state);
                yield return run;
                if (run.HasEnded())
                {
                    yield break;
                }
            }

            await changed.WaitAsync(cancellation);
        }
    }

    /// <summary>Null where there is no such run. One that has ended stays as it is.</summary>
    public RunState? Cancel(Guid id)
    {
        if (Find(id) is not null)
        {
            End(id, new RunCancelled(id), (run, _) => run.Cancelled());
        }

        return Find(id);
    }

    /// <summary>Removes the run here, and tells every other service to. False where there is no such run.</summary>
    public bool Delete(Guid id)
    {
        var deleted = store.Write(transaction =>
        {
            if (transaction.Execute("DELETE FROM runs WHERE id = @id", new { id }) == 0)
            {
                return false;
            }

            transaction.Execute("DELETE FROM run_list WHERE id = @id", new { id });
            transaction.Execute("DELETE FROM outputs WHERE run_id = @id; INSERT INTO deleted_runs VALUES (@id)", new { id });
            transaction.Publish(new RunDeleted(id));
            return true;
        });
        _changed.Raise();
        return deleted;
    }

    internal IReadOnlyList<Guid> EndedBefore(DateTimeOffset time) => store.Read(connection => connection
        .Query<string>("SELECT id FROM run_list WHERE finished_at < @at", new { at = time.ToUnixTimeMilliseconds() })
        .Select(Guid.Parse).ToList());

    /// <summary>Null where the run has been deleted.</summary>
    internal RunState? Accept(Guid id, RunLabel label, Payload? studyFiles = null) => Change(id, (run, transaction) =>
    {
        if (studyFiles is not null)
        {
            transaction.Execute("UPDATE runs SET study_files = @files WHERE id = @id", new { id, files = Wire.Encode(studyFiles) });
        }

        return run.Labelled(label);
    });

    internal Payload? StudyFiles(Guid id) => Column<Payload>("study_files", id);

    /// <summary>False where the run had already ended, and so keeps the ending that it had.</summary>
    internal bool Publish(Guid id, FinishedRun finished, RunOutputs outputs) => End(id, new ReportPublished(id), (run, transaction) =>
    {
        transaction.Execute("UPDATE runs SET finished_run = @body WHERE id = @id", new { id, body = Wire.Encode(finished) });
        transaction.Execute("INSERT INTO outputs VALUES (@id, @Path, @Content)", outputs.Files.Select(file => new { id, file.Path, file.Content }));
        return run.Published(finished, outputs);
    });

    internal void Fail(Guid id, string reason) => End(id, new RunFailed(id, reason), (run, _) => run.Failed(reason));

    /// <summary>Creates the run if this is the first that is heard of it. Null where it has been deleted.</summary>
    internal RunState? Change(Guid id, Func<RunState, Transaction, RunState> change)
    {
        var changed = store.Write(transaction =>
        {
            if (transaction.Find<long>("SELECT count(*) FROM deleted_runs WHERE id = @id", new { id }) > 0)
            {
                return null;
            }

            var stored = transaction.Find<byte[]>("SELECT state FROM runs WHERE id = @id", new { id });
            var before = stored is null ? Save(transaction, RunTransitions.Unlabelled(id)) : Wire.Decode<RunState>(stored);
            var after = change(before, transaction);
            return ReferenceEquals(after, before) ? before : Save(transaction, after);
        });
        _changed.Raise();
        return changed;
    }

    private static RunState Save(Transaction transaction, RunState run)
    {
        const string save = """
            INSERT INTO runs (id, accepted_at, state) VALUES (@Id, @accepted, @state)
            ON CONFLICT (id) DO UPDATE SET accepted_at = @accepted, state = @state;
            INSERT INTO run_list VALUES (@Id, @accepted, @finished, @Title)
            ON CONFLICT (id) DO UPDATE SET accepted_at = @accepted, finished_at = @finished, title = @Title
            """;
        var accepted = run.AcceptedAt.ToUnixTimeMilliseconds();
        var finished = run.FinishedAt?.ToUnixTimeMilliseconds();
        transaction.Execute(save, new { run.Id, run.Title, accepted, finished, state = Wire.Encode(run) });
        return run;
    }

    /// <summary>A run ends once, and the other services hear of it once.</summary>
    private bool End(Guid id, RunMessage news, Func<RunState, Transaction, RunState> end)
    {
        var endedNow = false;
        Change(id, (run, transaction) =>
        {
            if (run.HasEnded())
            {
                return run;
            }

            endedNow = true;
            transaction.Publish(news);
            return end(run, transaction);
        });
        return endedNow;
    }

    private T? Column<T>(string column, Guid id)
        where T : class => Bytes(column, id) is { } bytes ? Wire.Decode<T>(bytes) : null;

    private byte[]? Bytes(string column, Guid id) =>
        store.Read(connection => connection.ExecuteScalar<byte[]>($"SELECT {column} FROM runs WHERE id = @id", new { id }));
}
