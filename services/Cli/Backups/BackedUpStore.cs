using System.IO.Compression;

namespace Shoal.Cli.Backups;

/// <param name="Name">The store's path in the zip, and below the data folder.</param>
internal sealed record BackedUpStore(string Name, long Bytes, string Sha256)
{
    public Stream OpenIn(ZipArchive zip) => zip.GetEntry(Name) is { } entry && entry.Length == Bytes
        ? entry.Open()
        : throw new InvalidDataException($"{Name} is missing, or has changed in size.");

    public async Task VerifyAsync(Stream content, CancellationToken cancellation)
    {
        if (await StoreFiles.Sha256Async(content, cancellation) != Sha256)
        {
            throw new InvalidDataException($"{Name} does not match its SHA-256.");
        }
    }
}
