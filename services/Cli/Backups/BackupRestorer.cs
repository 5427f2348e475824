using System.IO.Compression;
using Shoal.Hosting;

namespace Shoal.Cli.Backups;

/// <summary>Puts a backup's stores in a folder that has none. None gets its name until all are checked.</summary>
internal static class BackupRestorer
{
    private const string Unchecked = ".restoring";

    public static async Task<Manifest> RestoreAsync(string file, string folder, CancellationToken cancellation)
    {
        if (!File.Exists(file))
        {
            throw new UsageException($"There is no file {file}. Name one that `shoal backup` wrote.");
        }

        try
        {
            await using var zip = await ZipFile.OpenReadAsync(file, cancellation);
            var manifest = Manifest.ReadFrom(zip);
            if (manifest.Version > Version.Parse(Product.Version))
            {
                throw new UsageException(
                    $"{file} was made by Shoal {manifest.Version}, and this is {Product.Version}. "
                    + "Upgrade Shoal first.");
            }

            RequireNoStores(folder, manifest);
            await ExtractAsync(zip, manifest, folder, cancellation);
            return manifest;
        }
        catch (InvalidDataException error)
        {
            throw new UsageException(
                $"{file} is damaged, or is not a backup of Shoal's: {error.Message} "
                + "Nothing was restored. Try another copy.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException(
                $"Nothing was restored: {error.Message.TrimEnd('.')}. Check that {file} can be read, "
                + "and that --data can be written and has room.");
        }
    }

    // SQLite would apply a log that it found beside a restored store, though it came from another.
    private static void RequireNoStores(string folder, Manifest manifest)
    {
        var logs = manifest.Stores.Select(store => store.Name + "-wal")
            .Where(log => File.Exists(Path.Combine(folder, log)));
        if (StoreFiles.In(folder).Concat(logs).FirstOrDefault() is { } found)
        {
            throw new UsageException(
                $"--data: {folder} already holds {found}, and is left as it is. "
                + "Name a new folder, or stop Shoal and move this one aside.");
        }
    }

    private static async Task ExtractAsync(
        ZipArchive zip, Manifest manifest, string folder, CancellationToken cancellation)
    {
        var paths = manifest.Stores.Select(store => Path.Combine(folder, store.Name)).ToList();
        try
        {
            foreach (var (store, path) in manifest.Stores.Zip(paths))
            {
                await ExtractAsync(zip, store, path + Unchecked, cancellation);
            }

            paths.ForEach(path => File.Move(path + Unchecked, path, overwrite: true));
        }
        finally
        {
            foreach (var left in paths.Select(path => path + Unchecked).Where(File.Exists))
            {
                File.Delete(left);
            }
        }
    }

    private static async Task ExtractAsync(
        ZipArchive zip, BackedUpStore store, string path, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        await using (var file = File.Create(path))
        {
            await using var content = store.OpenIn(zip);
            await content.CopyToAsync(file, cancellation);
            file.Flush(flushToDisk: true);
            file.Position = 0;
            await store.VerifyAsync(file, cancellation);
        }

        if (StoreFiles.DamageIn(path) is { } damage)
        {
            throw new InvalidDataException($"{store.Name}: {damage}");
        }
    }
}
