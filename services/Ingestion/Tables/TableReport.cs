using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>How one table was read.</summary>
/// <param name="Name">Its key under `data`.</param>
/// <param name="Encoding">Null for a workbook, as is <paramref name="Separator"/>.</param>
/// <param name="Notes">Whole sentences: the decimal mark, the order of dates, codes, spellings merged.</param>
internal sealed record TableReport(
    string Name,
    string File,
    string? Encoding,
    string? Separator,
    string? Sheet,
    int? HeaderRow,
    IReadOnlyList<ColumnReport> Columns,
    IReadOnlyList<string> UnusedColumns,
    int RowsUsed,
    IReadOnlyList<RowsLeftOut> LeftOut,
    IReadOnlyList<string> Notes)
{
    /// <summary>
    /// The published format that the file is in, such as DATRAS, whose columns are not the file's own.
    /// </summary>
    public string? Form { get; init; }

    /// <summary>What only the table's owner can settle. Each is also among the study's warnings or problems.</summary>
    public IReadOnlyList<TableQuestion> Questions { get; init; } = [];
}

/// <param name="Conversion">Such as "converted from cm to mm".</param>
internal sealed record ColumnReport(string Name, string Header, string? Conversion);

/// <param name="FirstRows">The numbers of the first few.</param>
internal sealed record RowsLeftOut(string Reason, int Count, IReadOnlyList<int> FirstRows);
