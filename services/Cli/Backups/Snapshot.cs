using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Hosting;

namespace Shoal.Cli.Backups;

/// <summary>
/// Every store as it was at one instant, which is what a power cut would leave. The services go on writing while it
/// is read.
/// </summary>
internal sealed class Snapshot : IDisposable
{
    private readonly Dictionary<string, SqliteConnection> _readers = [];

    private Snapshot()
    {
    }

    /// <summary>By the store's name.</summary>
    public IReadOnlyDictionary<string, SqliteConnection> Stores => _readers;

    public static Snapshot Of(string folder, IReadOnlyList<string> names)
    {
        var snapshot = new Snapshot();
        var writeLocks = new List<SqliteConnection>();
        try
        {
            // No store changes from its lock until the last reader has begun, a few milliseconds later.
            foreach (var name in names)
            {
                writeLocks.Add(Begin(Path.Combine(folder, name), "PRAGMA busy_timeout = 30000; BEGIN IMMEDIATE"));
            }

            foreach (var name in names)
            {
                snapshot._readers[name] = Begin(Path.Combine(folder, name), "BEGIN; SELECT count(*) FROM outbox");
            }

            return snapshot;
        }
        catch
        {
            snapshot.Dispose();
            throw;
        }
        finally
        {
            writeLocks.ForEach(connection => connection.Dispose());
        }
    }

    public void CopyTo(string name, string path)
    {
        using var copy = StoreFiles.Open(path, SqliteOpenMode.ReadWriteCreate);
        _readers[name].BackupDatabase(copy);
    }

    public void Dispose()
    {
        foreach (var reader in _readers.Values)
        {
            reader.Dispose();
        }
    }

    private static SqliteConnection Begin(string path, string sql)
    {
        SqliteConnection? connection = null;
        try
        {
            connection = StoreFiles.Open(path);
            connection.Execute(sql);
            return connection;
        }
        catch (SqliteException error)
        {
            connection?.Dispose();
            throw new UsageException(
                $"{path} cannot be opened as a store: {error.Message} "
                + "Run the backup as the user that Shoal runs as. If the file is damaged, keep your earlier backups.");
        }
    }
}
