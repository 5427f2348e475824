using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Proposals;

/// <param name="ReadAs">The study's columns that this header supplies.</param>
/// <param name="UsualFor">Those that it would supply without being told to.</param>
internal sealed record PreviewColumn(string Header, IReadOnlyList<string> ReadAs, IReadOnlyList<string> UsualFor);

/// <param name="Number">As a spreadsheet counts it.</param>
internal sealed record PreviewRow(int Number, IReadOnlyList<string> Cells);

/// <summary>How one file or sheet reads: its first rows, and every row that has a problem.</summary>
/// <param name="Kind">Its key under `data`, or null where the study does not use it.</param>
/// <param name="Facts">Short phrases on its size, encoding and separator.</param>
internal sealed record TablePreview(
    string File,
    string? Sheet,
    string? Kind,
    IReadOnlyList<string> Facts,
    IReadOnlyList<string> Notes,
    IReadOnlyList<PreviewColumn> Columns,
    IReadOnlyList<PreviewRow> Rows,
    IReadOnlyList<Problem> Problems)
{
    private const int FirstRows = 4;
    private const int MostColumns = 100;

    public IReadOnlyList<PreviewQuestion> Questions { get; init; } = [];

    /// <summary>A published format, such as DATRAS, whose columns are not the user's to choose.</summary>
    public string? Form { get; init; }

    public static TablePreview Of(Probe probe, DraftTable? use, IReadOnlyList<Problem> problems)
    {
        if (probe.Table is not { } table)
        {
            return new(probe.File.Name, probe.Sheet, use?.Reader.Name, [], [], [], [], problems);
        }

        var report = use?.Report ?? table.Report();
        var positions = Enumerable.Range(0, Math.Min(table.Headers.Count, MostColumns)).ToList();
        var readAs = (use?.Reader.Columns ?? []).ToLookup(column => use!.PositionOf(column.Name), column => column.Name);
        var usual = (use?.Reader.Columns ?? []).SelectMany(probe.PositionsOf, (column, position) => (column.Name, position))
            .ToLookup(each => each.position, each => each.Name);
        var faulty = problems.Select(problem => problem.Row).ToHashSet();
        return new(
            probe.File.Name,
            probe.Sheet,
            use?.Reader.Name,
            [.. FactsOf(report, use?.Report is not null)],
            [.. NotesOf(report, table), .. table.Headers.Count > MostColumns ? [$"The first {MostColumns} columns are shown."] : Array.Empty<string>()],
            [.. positions.Select(position => new PreviewColumn(table.Headers[position], [.. readAs[position]], [.. usual[position]]))],
            [
                .. Enumerable.Range(0, table.RowCount).Where(row => row < FirstRows || faulty.Contains(table.RowNumber(row)))
                    .Select(row => new PreviewRow(table.RowNumber(row), [.. positions.Select(position => Names.Shorten(table.Cell(row, position)))])),
            ],
            problems)
        {
            Questions = [.. (use?.Report?.Questions ?? []).Select(PreviewQuestion.Of)],
            Form = use?.Report?.Form,
        };
    }

    private static IEnumerable<string> FactsOf(TableReport report, bool isUsed) => new[]
    {
        Names.Count(report.RowsUsed, "row") + (isUsed ? " used" : ""),
        report.HeaderRow is { } row ? $"header on row {row}" : "no header",
        report.Encoding,
        report.Separator is null ? null : $"separator: {report.Separator}",
    }.OfType<string>();

    private static IEnumerable<string> NotesOf(TableReport report, Table table) =>
    [
        .. report.Columns.Where(column => !table.Headers.Contains(column.Header)).Select(column => $"Columns {column.Header} are read as {column.Name}."),
        .. report.Columns.Where(column => column.Conversion is not null).Select(column => $"{column.Header} is {column.Conversion}."),
        .. report.LeftOut.Select(rows =>
            $"Left out, {rows.Reason}: {Names.Count(rows.Count, "row")} ({string.Join(", ", rows.FirstRows)}{(rows.Count > rows.FirstRows.Count ? " and more" : "")})."),
        .. report.Notes,
    ];
}
