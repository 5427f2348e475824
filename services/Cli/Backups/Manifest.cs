using System.IO.Compression;
using System.Text.Json;
using Shoal.Hosting;

namespace Shoal.Cli.Backups;

/// <summary>What a backup holds. Every later release reads it.</summary>
/// <param name="Version">Of the Shoal that made the backup.</param>
/// <param name="Runs">Null where Reporting's store is not among them.</param>
internal sealed record Manifest(Version Version, DateTimeOffset MadeAt, int? Runs, IReadOnlyList<BackedUpStore> Stores)
{
    private const string EntryName = "shoal-backup.json";

    private static readonly JsonSerializerOptions Json = ShoalHost.UseApiStyle(new()
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    });

    /// <exception cref="InvalidDataException">The zip is not a backup.</exception>
    public static Manifest ReadFrom(ZipArchive zip)
    {
        using var content = zip.GetEntry(EntryName)?.Open()
            ?? throw new InvalidDataException($"It has no {EntryName}.");
        try
        {
            return JsonSerializer.Deserialize<Manifest>(content, Json) is { Stores.Count: > 0 } manifest
                && manifest.Stores.All(store => store is not null && StoreFiles.IsName(store.Name))
                    ? manifest
                    : throw new InvalidDataException($"Its {EntryName} does not list Shoal's stores.");
        }
        catch (JsonException)
        {
            throw new InvalidDataException($"Its {EntryName} cannot be read.");
        }
    }

    public void WriteTo(ZipArchive zip)
    {
        using var content = zip.CreateEntry(EntryName).Open();
        JsonSerializer.Serialize(content, this, Json);
    }

    public string Describe() => string.Join(", ", Stores.Select(store => store.Name)) + Runs switch
    {
        null => "",
        1 => ", with 1 run",
        _ => $", with {Runs} runs",
    };
}
