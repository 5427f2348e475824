using System.IO.Compression;
using System.Text;
using Dapper;
using Shoal.Cli.Backups;
using Shoal.Contracts.Messages;
using Shoal.EndToEnd.Tests.Api;
using Shoal.EndToEnd.Tests.Broker;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.Hosting.Stages;
using Shoal.Hosting.Stores;
using Shoal.Ingestion;
using Shoal.Reporting;
using Shoal.Reporting.Runs;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Stores;

public sealed class BackupTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Data => _folder.PathOf("data");

    private string Backup => _folder.PathOf("backup.zip");

    private string Restored => _folder.PathOf("restored");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_live_backup_restores_the_finished_runs_and_finishes_the_one_under_way()
    {
        await using ServerFixture live = new(), restored = new();
        await live.InitializeAsync();
        var finished = await live.RunAsync(SmallStudy.Write(_folder));
        var study = MidRun.Study("simulation");
        var underWay = await live.Api.SubmitAsync(study);

        var backup = await ShoalAsync("backup", "--data", live.Folder.PathOf("data"), "--out", Backup);
        await ShoalAsync("restore", Backup, "--data", restored.Folder.PathOf("data"));
        await restored.InitializeAsync();

        Assert.Contains("with 2 runs", backup.Output);
        Assert.Empty(backup.Error);
        OutputTables.AssertIdentical(await live.Api.TablesAsync(finished), await restored.Api.TablesAsync(finished));
        OutputTables.AssertIdentical(await live.Api.TablesAsync(underWay), await restored.Api.TablesAsync(underWay));
    }

    [Fact]
    public async Task Stores_in_a_folder_for_each_service_are_copied_as_of_one_instant()
    {
        using Store first = Open("ingestion", "ingestion"), last = Open("reporting", "reporting");
        using var stop = new CancellationTokenSource();
        const string add = "INSERT INTO payloads VALUES (random(), '', zeroblob(20000))";
        void WriteToBoth()
        {
            first.Write(transaction => transaction.Execute(add));
            last.Write(transaction => transaction.Execute(add));
        }

        WriteToBoth();
        var writing = Task.Run(
            async () =>
            {
                for (; !stop.IsCancellationRequested; await Task.Delay(1))
                {
                    WriteToBoth();
                }
            },
            TestContext.Current.CancellationToken);
        var backup = await InProcessCommand.RunAsync("backup", "--data", Data, "--out", Backup);
        await stop.CancelAsync();
        await writing;
        await ShoalAsync("restore", Backup, "--data", Restored);

        long RowsIn(string name)
        {
            using var store = StoreFiles.Open(Path.Combine(Restored, name));
            return store.ExecuteScalar<long>("SELECT count(*) FROM payloads");
        }

        Assert.Contains("no estimation.db", backup.Error);
        Assert.NotEqual(0, RowsIn("reporting/reporting.db"));
        Assert.InRange(RowsIn("ingestion/ingestion.db") - RowsIn("reporting/reporting.db"), 0, 1);
    }

    [Fact]
    public async Task A_run_that_only_the_broker_held_is_restored_as_failed_and_not_left_waiting()
    {
        using Store ingestion = Open("ingestion"), estimation = Open("estimation"), simulation = Open("simulation");
        using var reporting = Open("reporting");
        var runs = new RunStore(reporting);
        Guid NewRun() => runs.Accept(Guid.NewGuid(), new("", false, [], DateTimeOffset.UtcNow, "hash", null))!.Id;
        var (inTransit, inOutbox) = (NewRun(), NewRun());
        estimation.Write(transaction =>
        {
            transaction.Execute("INSERT INTO runs (id) VALUES (@inTransit), (@inOutbox)", new { inTransit, inOutbox });
            transaction.Publish(new RunFailed(inOutbox, "Its own reason."));
        });
        await using var restored = new ServerFixture();

        var backup = await ShoalAsync("backup", "--data", Data, "--out", Backup);
        await ShoalAsync("restore", Backup, "--data", restored.Folder.PathOf("data"));
        await restored.InitializeAsync();

        async Task<string> FailuresAsync(Guid id) =>
            (await restored.Api.UntilAsync($"{id}", ApiClient.HasEnded))["failures"]!.ToJsonString();
        Assert.Contains($"{inTransit}", Assert.Single(backup.Error.TrimEnd().Split('\n')));
        Assert.Contains("Send its study again", await FailuresAsync(inTransit));
        Assert.Contains("Its own reason", await FailuresAsync(inOutbox));
        Assert.Equal(0, reporting.Read(connection => connection.ExecuteScalar<long>("SELECT count(*) FROM outbox")));
    }

    [Fact]
    public async Task A_folder_with_no_store_gives_no_backup()
    {
        _folder.Write("data/reporting.db", "");
        await AssertRefusedAsync("there is no store", "backup", "--data", Data, "--out", Backup);
        Assert.Equal([Data], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public async Task A_damaged_store_gives_no_backup()
    {
        using (var store = Open("ingestion"))
        {
            store.Write(transaction => transaction.Execute("INSERT INTO payloads VALUES ('', '', randomblob(50000))"));
        }

        using (var file = File.OpenWrite(Path.Combine(Data, "ingestion.db")))
        {
            file.Seek(-5 * 4096, SeekOrigin.End);
            file.Write(new byte[4096]);
        }

        await AssertRefusedAsync("ingestion.db is damaged", "backup", "--data", Data, "--out", Backup);
        Assert.Equal([Data], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public async Task Neither_a_backup_nor_a_store_is_written_over()
    {
        await BackUpTwoStoresAsync();
        await AssertRefusedAsync("Name a new file", "backup", "--data", Data, "--out", Backup);
        await AssertRefusedAsync("already holds ingestion.db", "restore", Backup, "--data", Data);
        _folder.Write("restored/reporting.db-wal", "another store's log");
        await AssertRefusedAsync("already holds reporting.db-wal", "restore", Backup, "--data", Restored);
    }

    [Theory]
    [InlineData("reporting.db", "CREATE TABLE outputs", "CREATE TABLE OUTPUTS", "does not match its SHA-256")]
    [InlineData("shoal-backup.json", "\"reporting.db", "\"../reporting.db", "does not list Shoal's stores")]
    [InlineData("shoal-backup.json", "\"reporting.db", "\"simulation.db", "simulation.db is missing")]
    [InlineData("shoal-backup.json", "\"stores", "\"other", "cannot be read")]
    [InlineData("shoal-backup.json", "\"version\": \"", "\"version\": \"9", "Upgrade Shoal")]
    public async Task A_changed_backup_restores_nothing(string entry, string before, string after, string reason)
    {
        await BackUpTwoStoresAsync();
        using (var zip = ZipFile.Open(Backup, ZipArchiveMode.Update))
        {
            using var content = CopyOf(zip.GetEntry(entry)!);
            var changed = OutputTables.Text(content.ToArray()).Replace(before, after, StringComparison.Ordinal);
            zip.GetEntry(entry)!.Delete();
            using var replacement = zip.CreateEntry(entry).Open();
            replacement.Write(Encoding.Latin1.GetBytes(changed));
        }

        Directory.CreateDirectory(Restored);
        await AssertRefusedAsync(reason, "restore", Backup, "--data", Restored);
        Assert.Empty(Directory.GetFileSystemEntries(Restored));
    }

    [Fact]
    public async Task A_backup_that_was_cut_short_restores_nothing()
    {
        await BackUpTwoStoresAsync();
        File.WriteAllBytes(Backup, File.ReadAllBytes(Backup)[..^100]);
        await AssertRefusedAsync("is damaged", "restore", Backup, "--data", Restored);
        Assert.False(Directory.Exists(Restored));
    }

    private static MemoryStream CopyOf(ZipArchiveEntry entry)
    {
        var copy = new MemoryStream();
        using var content = entry.Open();
        content.CopyTo(copy);
        return copy;
    }

    private static async Task<ProcessResult> ShoalAsync(params string[] arguments) =>
        (await InProcessCommand.RunAsync(arguments)).EnsureSuccess();

    private static async Task AssertRefusedAsync(string reason, params string[] arguments)
    {
        var result = await InProcessCommand.RunAsync(arguments);
        Assert.Contains(reason, result.Error);
        Assert.Equal(2, result.ExitCode);
    }

    private async Task BackUpTwoStoresAsync()
    {
        using Store ingestion = Open("ingestion"), reporting = Open("reporting");
        await ShoalAsync("backup", "--data", Data, "--out", Backup);
    }

    private Store Open(string service, string subfolder = "")
    {
        var owner = service switch
        {
            "ingestion" => typeof(IngestionRole),
            "reporting" => typeof(ReportingRole),
            _ => typeof(Stage),
        };
        return new(service, new() { DataFolder = Path.Combine(Data, subfolder) }, owner);
    }
}
