using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tables;

/// <summary>A file's cells, and the form that they came in. The form is told from the bytes, whatever the file is called.</summary>
/// <param name="Separator">Null for a workbook.</param>
internal sealed record TableFile(Grid Grid, string? Encoding, bool EncodingIsAssumed, char? Separator, string? Sheet)
{
    /// <summary>
    /// The cells of a sheet that hold a formula and no value. Rows are counted from 1, and columns from 0.
    /// </summary>
    public IReadOnlyList<(int Row, int Column)> UnsavedFormulas { get; init; } = [];

    /// <summary>The published format that the grid was made from. Null where the grid is the file's own.</summary>
    public string? Form { get; init; }

    public string? SeparatorName => Separator switch
    {
        null => null,
        ',' => "comma",
        ';' => "semicolon",
        '\t' => "tab",
        '|' => "pipe",
        ' ' => "space",
        DelimitedText.NoSeparator => "none",
        { } other => Names.Quote([other]),
    };

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    /// <param name="countKnownHeaders">Tells the wanted sheet or separator from the others, given its first rows.</param>
    public static TableFile Read(byte[] bytes, Func<Grid, int> countKnownHeaders, TableLog log)
    {
        var file = IsWorkbook(bytes) ? Workbook.Read(bytes, countKnownHeaders, log) : DelimitedText.Read(bytes, countKnownHeaders, log);
        return file.Grid.RowCount > 0 ? file : throw log.Refuse(null, "The file is empty.", "Save or export the table again.");
    }

    public static void CheckSize(Grid grid, TableLog log)
    {
        var limit = grid switch
        {
            { RowCount: > IngestionLimits.TableRows } => $"{IngestionLimits.TableRows:N0} rows",
            { Width: > IngestionLimits.TableColumns } => $"{IngestionLimits.TableColumns:N0} columns",
            _ when Math.Max(grid.CellCount, (long)grid.RowCount * grid.Width) > IngestionLimits.TableCells => $"{IngestionLimits.TableCells:N0} cells",
            _ => null,
        };
        if (limit is not null)
        {
            throw TooLarge(limit, log);
        }
    }

    public static ReportedException TooLarge(string limit, TableLog log) =>
        log.Refuse(null, $"The table is over the limit of {limit}.", "Copy just the columns and rows that the study uses into a new file.");
}
