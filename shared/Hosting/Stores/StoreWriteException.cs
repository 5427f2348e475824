using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Shoal.Hosting.Stores;

/// <summary>The disk or the file refused a change, and the store is as it was. The message gives the cure.</summary>
public sealed class StoreWriteException(string service, SqliteException cause)
    : SqliteException(Describe(service, cause), cause.SqliteErrorCode, cause.SqliteExtendedErrorCode)
{
    /// <summary>False for a fault of the statement, such as a broken constraint.</summary>
    internal static bool IsCause(SqliteException error) => CureOf(error) is not null;

    // It names no path, since /health shows it to anyone.
    private static string Describe(string service, SqliteException cause) =>
        $"The {service} store cannot be written: {raw.sqlite3_errstr(cause.SqliteErrorCode).utf8_to_string()}. "
        + CureOf(cause);

    private static string? CureOf(SqliteException error) => error.SqliteErrorCode switch
    {
        raw.SQLITE_FULL => "Free some space on the disk of its --data folder.",
        raw.SQLITE_IOERR => "Check the disk of its --data folder, and any quota on it.",
        raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM =>
            "Let Shoal's user write to the files in its --data folder, and start it again.",
        raw.SQLITE_BUSY => "Close the other program that is changing it.",
        raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => "Restore it from a backup.",
        _ => null,
    };
}
