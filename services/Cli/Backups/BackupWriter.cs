using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Hosting;

namespace Shoal.Cli.Backups;

/// <param name="Interrupted">The runs that a restore will show as failed.</param>
internal sealed record WrittenBackup(Manifest Manifest, IReadOnlyList<Guid> Interrupted);

/// <summary>Writes a folder's stores to a zip, which gets its name only once it has been read back whole.</summary>
internal static class BackupWriter
{
    private const int MostSnapshots = 20;

    private static readonly TimeSpan SnapshotInterval = TimeSpan.FromMilliseconds(250);

    public static async Task<WrittenBackup> WriteAsync(string folder, string file, CancellationToken cancellation)
    {
        try
        {
            var names = StoreFiles.In(folder);
            if (names.Count == 0)
            {
                throw new UsageException(
                    $"--data: there is no store, such as reporting.db, in {folder} or in a folder just below it. "
                    + "Name the folder that Shoal was started on.");
            }

            if (Path.Exists(file))
            {
                throw new UsageException($"--out: {file} exists, and is left as it is. Name a new file.");
            }

            // Beside the backup, where there must be room for it anyway, and from where a move is atomic.
            var work = Directory.CreateDirectory($"{Path.GetFullPath(file)}.{Guid.NewGuid():N}.partial");
            try
            {
                var zip = Path.Combine(work.FullName, "zip");
                var backup = await WriteZipAsync(folder, names, zip, cancellation);
                await VerifyAsync(zip, cancellation);
                File.Move(zip, file);
                return backup;
            }
            finally
            {
                work.Delete(recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException
            or SqliteException or InvalidDataException)
        {
            throw new UsageException(
                $"No backup was written: {error.Message.TrimEnd('.')}. Check that --data can be read, "
                + "and that --out is in a folder that can be written and has room for a copy of the stores.");
        }
    }

    private static async Task<WrittenBackup> WriteZipAsync(
        string folder, IReadOnlyList<string> names, string path, CancellationToken cancellation)
    {
        using var snapshot = await SettledSnapshotAsync(folder, names, cancellation);
        var madeAt = DateTimeOffset.UtcNow;
        var inTransit = RunsInTransit.In(snapshot);
        await using var file = File.Create(path);
        var stores = new List<BackedUpStore>();
        Manifest manifest;
        await using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            var copy = path + ".store";
            foreach (var name in names)
            {
                snapshot.CopyTo(name, copy);
                foreach (var run in inTransit.Where(run => run.Store == name))
                {
                    RunsInTransit.Fail(copy, run.RunId);
                }

                stores.Add(await AddAsync(zip, name, copy, cancellation));
                File.Delete(copy);
            }

            manifest = new(Version.Parse(Product.Version), madeAt, RunsIn(snapshot), stores);
            manifest.WriteTo(zip);
        }

        file.Flush(flushToDisk: true);
        return new(manifest, [.. inTransit.Select(run => run.RunId)]);
    }

    /// <summary>Waits a little for an instant at which no run is between two services.</summary>
    private static async Task<Snapshot> SettledSnapshotAsync(
        string folder, IReadOnlyList<string> names, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            var snapshot = Snapshot.Of(folder, names);
            if (attempt == MostSnapshots || RunsInTransit.In(snapshot).Count == 0)
            {
                return snapshot;
            }

            snapshot.Dispose();
            await Task.Delay(SnapshotInterval, cancellation);
        }
    }

    private static async Task<BackedUpStore> AddAsync(
        ZipArchive zip, string name, string copy, CancellationToken cancellation)
    {
        if (StoreFiles.DamageIn(copy) is { } damage)
        {
            throw new UsageException(
                $"No backup was written, because {name} is damaged ({damage}). Restore an earlier backup.");
        }

        await zip.CreateEntryFromFileAsync(copy, name, CompressionLevel.Fastest, cancellation);
        await using var content = File.OpenRead(copy);
        return new(name, content.Length, await StoreFiles.Sha256Async(content, cancellation));
    }

    private static int? RunsIn(Snapshot snapshot)
    {
        var counts = snapshot.Stores.Where(store => StoreFiles.ServiceOf(store.Key) == ServiceNames.Reporting)
            .Select(store => store.Value.ExecuteScalar<int>("SELECT count(*) FROM runs")).ToList();
        return counts.Count == 0 ? null : counts.Sum();
    }

    private static async Task VerifyAsync(string path, CancellationToken cancellation)
    {
        await using var zip = await ZipFile.OpenReadAsync(path, cancellation);
        foreach (var store in Manifest.ReadFrom(zip).Stores)
        {
            await using var content = store.OpenIn(zip);
            await store.VerifyAsync(content, cancellation);
        }
    }
}
