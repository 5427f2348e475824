using System.Data;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Shoal.Hosting.Stores;

/// <summary>One service's SQLite file. One process holds it, and one thread at a time uses it.</summary>
public sealed class Store : IDisposable
{
    private readonly Lock _lock = new();
    private readonly FileStream _lockFile;
    private readonly SqliteConnection _connection;
    private volatile string? _failure;

    // True at first, for what a killed process left in the log.
    private bool _logHasChanges = true;

    /// <param name="migrationOwners">Each type's assembly holds scripts named `Migrations.*.sql` below the type's namespace.</param>
    public Store(string service, HostSettings settings, params Type[] migrationOwners)
    {
        Service = service;
        var path = Path.Combine(settings.DataFolder, service + ".db");
        _lockFile = OpenLockFile(settings.DataFolder, path);
        var connectionString = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        _connection = new SqliteConnection(connectionString.ToString());
        try
        {
            _connection.Open();

            // FULL, because an upload is acknowledged as stored, and in WAL mode NORMAL can lose a
            // commit to a power cut. On macOS only fullfsync gets a commit past the drive's cache.
            _connection.Execute(settings.Disposable
                ? "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;"
                : "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; "
                    + "PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 16777216;");
            Migrator.Upgrade(_connection, path, [typeof(Store), .. migrationOwners]);
        }
        catch (Exception error) when (error is SqliteException or UsageException)
        {
            Dispose();
            const string cure = "Restore it from a backup, or choose another --data folder.";
            throw error as UsageException ?? new UsageException($"{path} cannot be opened: {error.Message} {cure}");
        }
    }

    public string Service { get; }

    /// <summary>Why the store cannot be written, from a failed write until a trial write succeeds.</summary>
    internal string? Failure => _failure;

    /// <summary>Raised after a commit that put messages in the outbox.</summary>
    internal Signal OutboxFilled { get; } = new();

    public T Read<T>(Func<SqliteConnection, T> query)
    {
        lock (_lock)
        {
            return query(OpenConnection());
        }
    }

    /// <summary>State and outgoing messages are committed together, or not at all.</summary>
    /// <exception cref="StoreWriteException">The disk is full, or the file cannot be written.</exception>
    public T Write<T>(Func<Transaction, T> change)
    {
        lock (_lock)
        {
            try
            {
                return Commit(change);
            }
            catch (SqliteException error) when (StoreWriteException.IsCause(error))
            {
                throw RecordFailure(error);
            }
        }
    }

    public void Write(Action<Transaction> change) => Write(transaction =>
    {
        change(transaction);
        return true;
    });

    public void Dispose()
    {
        lock (_lock)
        {
            _connection.Dispose();
            _lockFile.Dispose();
        }
    }

    /// <summary>
    /// Moves the write-ahead log into the file and empties it, since it holds deleted rows as they were.
    /// After a failure, also finds out whether the store can be written again.
    /// </summary>
    internal void Maintain()
    {
        lock (_lock)
        {
            if (_connection.State != ConnectionState.Open)
            {
                return;
            }

            try
            {
                EmptyLog();
                if (_failure is not null && DiskRoom.IsBeside(_connection.DataSource))
                {
                    WriteTrial();
                    _failure = null;
                }
            }
            catch (SqliteException error)
            {
                RecordFailure(error);
            }
        }
    }

    private T Commit<T>(Func<Transaction, T> change)
    {
        _logHasChanges = true;
        using var sqlite = OpenConnection().BeginTransaction();
        var transaction = new Transaction(_connection, sqlite);
        var result = change(transaction);
        sqlite.Commit();
        if (transaction.HasMessages)
        {
            OutboxFilled.Raise();
        }

        return result;
    }

    // A reader, such as a backup, keeps the log. SQLite then answers that it is busy, and does not wait.
    private void EmptyLog() =>
        _logHasChanges = _logHasChanges && _connection.ExecuteScalar<bool>("PRAGMA wal_checkpoint(TRUNCATE)");

    private void WriteTrial()
    {
        Commit(trial => trial.Execute(
            "INSERT INTO payloads VALUES ('trial', '', x''); DELETE FROM payloads WHERE run_id = 'trial'"));
        EmptyLog();
    }

    private StoreWriteException RecordFailure(SqliteException cause)
    {
        var failure = new StoreWriteException(Service, cause);
        _failure = failure.Message;
        return failure;
    }

    // Dapper opens a closed connection again, which would use the file without the lock on it.
    private SqliteConnection OpenConnection() => _connection.State == ConnectionState.Open
        ? _connection
        : throw new ObjectDisposedException($"The {Service} store");

    // The system drops the lock when the process dies, however it dies.
    private static FileStream OpenLockFile(string folder, string path)
    {
        try
        {
            Directory.CreateDirectory(folder);
            var lockPath = Path.ChangeExtension(path, "lock");
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            const string cure = "Give each process a --data folder of its own that it may write to.";
            throw new UsageException($"{path} cannot be used: {error.Message} {cure}");
        }
    }
}
