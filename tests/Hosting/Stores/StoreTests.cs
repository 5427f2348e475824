using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Tests.Stores;

public sealed class StoreTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void State_and_messages_are_rolled_back_together()
    {
        using var store = Open();
        Assert.Throws<IOException>(() => store.Write(transaction =>
        {
            transaction.Execute("INSERT INTO payloads VALUES ('run', 'hash', x'00')");
            transaction.Publish(new RunCancelled(Guid.NewGuid()));
            throw new IOException();
        }));
        Assert.Equal(0, store.Read(connection => connection.ExecuteScalar<long>("SELECT (SELECT count(*) FROM payloads) + (SELECT count(*) FROM outbox)")));
    }

    [Fact]
    public void A_store_has_one_holder_at_a_time()
    {
        using (Open())
        {
            Assert.Contains("--data", Assert.Throws<UsageException>(Open).Message);
        }

        using var reopened = Open();
    }

    [Fact]
    public void A_store_from_a_newer_version_is_refused()
    {
        using (var store = Open())
        {
            store.Write(transaction => transaction.Execute("INSERT INTO SchemaVersions (ScriptName, Applied) VALUES ('base_999.sql', '2099-01-01')"));
        }

        Assert.Contains("newer version", Assert.Throws<UsageException>(Open).Message);
    }

    [Fact]
    public void A_file_that_is_no_store_is_refused_and_left_as_it_is()
    {
        var text = string.Concat(Enumerable.Repeat("not a database ", 100));
        var path = _folder.Write("test.db", text);
        Assert.Contains("test.db cannot be opened", Assert.Throws<UsageException>(Open).Message);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public void A_closed_store_does_not_make_its_file_again()
    {
        var store = Open();
        store.Dispose();
        File.Delete(_folder.PathOf("test.db"));
        Assert.Throws<ObjectDisposedException>(() => store.Read(connection => connection.ExecuteScalar<long>("SELECT 1")));
        Assert.Throws<ObjectDisposedException>(() => store.Write(transaction => transaction.Execute("SELECT 1")));
        Assert.False(File.Exists(_folder.PathOf("test.db")));
    }

    [Fact]
    public void A_commit_is_flushed_past_the_drives_cache_on_macOS()
    {
        using var store = Open();
        Assert.True(store.Read(connection => connection.ExecuteScalar<bool>("PRAGMA fullfsync")));
    }

    [Fact]
    public void A_store_that_was_full_is_failed_until_its_disk_takes_a_trial_that_leaves_nothing()
    {
        using var store = Open();
        store.Read(connection => connection.Execute("PRAGMA max_page_count = 50"));
        var failure = Assert.Throws<StoreWriteException>(() => Put(store, new byte[1 << 20]));
        Assert.Contains("Free some space", failure.Message);
        var inTheTrialsWay = Directory.CreateDirectory(_folder.PathOf("test.trial"));
        Put(store, [1]);
        store.Maintain();
        Assert.Contains("test store cannot be written", store.Failure);

        inTheTrialsWay.Delete();
        store.Maintain();
        Assert.Null(store.Failure);
        Assert.InRange(Directory.GetFiles(_folder.Root).Sum(path => new FileInfo(path).Length), 1, 1 << 20);
        Assert.Equal(1, store.Read(connection => connection.ExecuteScalar<long>("SELECT count(*) FROM payloads")));
    }

    [Fact]
    public void A_faulty_statement_is_no_failure_of_the_store()
    {
        using var store = Open();
        Put(store, [1]);
        Assert.Throws<SqliteException>(() => Put(store, [1]));
        Assert.Null(store.Failure);
    }

    [Fact]
    public void The_log_is_emptied_once_a_reader_lets_go_of_it()
    {
        using var store = Open();
        var log = _folder.PathOf("test.db-wal");
        using (var reader = new SqliteConnection($"Data Source={_folder.PathOf("test.db")};Pooling=false"))
        {
            reader.Open();
            reader.Execute("BEGIN; SELECT count(*) FROM payloads");
            Put(store, [1]);
            store.Maintain();
            Assert.Null(store.Failure);
            Assert.NotEqual(0, new FileInfo(log).Length);
        }

        store.Maintain();
        Assert.Equal(0, new FileInfo(log).Length);
    }

    private static void Put(Store store, byte[] content) => store.Write(transaction =>
        transaction.Execute("INSERT INTO payloads VALUES ('run', 'hash', @content)", new { content }));

    private Store Open() => new("test", new() { DataFolder = _folder.Root });
}
