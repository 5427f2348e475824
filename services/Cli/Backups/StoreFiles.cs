using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Hosting;

namespace Shoal.Cli.Backups;

/// <summary>
/// A store is named by its path below the data folder: `reporting.db` where one process has every role, and
/// `reporting/reporting.db` where each service has a folder.
/// </summary>
internal static partial class StoreFiles
{
    public static IReadOnlyList<string> Services { get; } =
        [ServiceNames.Ingestion, ServiceNames.Estimation, ServiceNames.Simulation, ServiceNames.Reporting];

    /// <summary>An empty file is no store. The `sqlite3` program leaves one wherever it is pointed.</summary>
    public static IReadOnlyList<string> In(string folder) => Directory.Exists(folder)
        ?
        [
            .. from subfolder in Subfolders(folder).Prepend("")
               from service in Services
               let name = $"{subfolder}{service}.db"
               where new FileInfo(Path.Combine(folder, name)) is { Exists: true, Length: > 0 }
               select name,
        ]
        : [];

    public static bool IsName(string name) => Name().IsMatch(name) && Services.Contains(ServiceOf(name));

    public static string ServiceOf(string name) => Path.GetFileNameWithoutExtension(name);

    public static SqliteConnection Open(string path, SqliteOpenMode mode = SqliteOpenMode.ReadWrite)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>What SQLite finds wrong in the file's pages and indexes, or null.</summary>
    public static string? DamageIn(string path)
    {
        try
        {
            using var connection = Open(path);
            var verdict = connection.ExecuteScalar<string>("PRAGMA integrity_check(1)")!;
            return verdict == "ok" ? null : verdict.ReplaceLineEndings(" ");
        }
        catch (SqliteException error)
        {
            return error.Message;
        }
    }

    public static async Task<string> Sha256Async(Stream content, CancellationToken cancellation) =>
        Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellation));

    private static IEnumerable<string> Subfolders(string folder) =>
        Directory.GetDirectories(folder).Select(path => Path.GetFileName(path) + "/").Order(StringComparer.Ordinal);

    // At most one folder, and none that leads out of the data folder.
    [GeneratedRegex(@"\A((?!\.\.?/)[^/\\:\0]+/)?[a-z]+\.db\z")]
    private static partial Regex Name();
}
