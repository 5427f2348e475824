using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>
/// A table with its header found, its columns matched, and its titles, totals and filtered rows set aside.
/// A row is an index from 0 to <see cref="RowCount"/>, and a position is an index into <see cref="Headers"/>.
/// Each method that reads a column reports its bad cells and gives them as missing. A column that the table lacks is all missing.
/// </summary>
internal sealed partial class Table
{
    private readonly TableFile file;
    private readonly TableLog log;
    private readonly Header[] headers;
    private readonly IReadOnlyList<Column> columns;
    private readonly Dictionary<string, int> matched;
    private readonly Dictionary<int, Column> readByPosition = [];
    private readonly Dictionary<int, string> conversions = [];
    private readonly HashSet<int> leftOut = [];
    private readonly HashSet<int> filtered = [];
    private readonly HashSet<int> ignored;
    private readonly Lazy<int?[]> headerYears;
    private readonly NumberReader numbers;

    /// <summary>Empty columns to the left of the table.</summary>
    private readonly int margin;
    private readonly int? header;
    private List<int> rows;

    private Table(TableFile file, IReadOnlyList<Column> columns, ColumnMatcher matcher, TableLog log)
    {
        this.file = file;
        this.columns = columns;
        this.log = log;
        var start = HeaderFinder.Find(Grid, matcher, log);
        header = start.Header;
        rows = RowSorter.DataRows(file, start, log);
        margin = Math.Min(header is { } named ? Grid.FirstFilled(named) : int.MaxValue, rows.Count == 0 ? int.MaxValue : rows.Min(Grid.FirstFilled));
        headers = new Header[Math.Max(0, Grid.Width - margin)];
        for (var i = 0; i < headers.Length; i++)
        {
            headers[i] = new(header is { } row ? Grid[row, margin + i] : default, start.Units is { } units ? Grid[units, margin + i] : default);
        }

        Headers = Array.ConvertAll(headers, each => each.Text);
        headerYears = new(() => HeaderYears.Of(Headers, log.Options.DateOrder));
        ignored = [.. log.Options.Ignored.SelectMany(text => ColumnMatcher.Find(headers, text))];
        Header[] heeded = [.. headers.Select((each, position) => ignored.Contains(position) ? new Header("") : each)];
        matched = matcher.Match(heeded, HeaderRow) ?? throw new ReportedException();
        numbers = new NumberReader(file, log);
    }

    public string File => log.File;

    /// <inheritdoc cref="TableFile.Form"/>
    public string? Form => file.Form;

    /// <summary>Every cell of the file, titles and totals included.</summary>
    public Grid Grid => file.Grid;

    /// <summary>One for each position. A column with no header has an empty one.</summary>
    public IReadOnlyList<string> Headers { get; }

    /// <summary>Counted from 1. Null where the table has no header.</summary>
    public int? HeaderRow => header is { } row ? Grid.RowNumber(row) : null;

    /// <summary>At least one.</summary>
    public int RowCount => rows.Count;

    /// <summary>
    /// The positions that are not empty, and that no wanted column or filter took: the bins or years of a wide table. Totals are left
    /// out.
    /// </summary>
    public IReadOnlyList<int> OtherPositions =>
    [
        .. Enumerable.Range(0, headers.Length).Where(position => !matched.ContainsValue(position)
            && !filtered.Contains(position) && !ignored.Contains(position) && !CellText.IsTotal(Headers[position])
            && (Headers[position].Length > 0 || rows.Exists(row => !Grid[row, margin + position].IsEmpty))),
    ];

    /// <summary>Throws <see cref="ReportedException"/> where the file cannot be read, lacks a needed column, or has no rows.</summary>
    public static Table Open(string name, byte[] bytes, IReadOnlyList<Column> columns, TableOptions options, Findings findings)
    {
        var log = new TableLog(name, options, findings);
        var matcher = new ColumnMatcher(columns, log);
        var file = TableFile.Read(bytes, sample => HeaderFinder.MostKnown(sample, matcher), log);
        var table = new Table(options.Reshape?.Invoke(file, log) ?? file, columns, matcher, log);
        if (table.RowCount == 0)
        {
            throw log.Refuse(table.HeaderRow, "The table has no rows of data.", "Add its rows below the header, or save it again.");
        }

        foreach (var filter in options.Where)
        {
            table.Apply(filter);
        }

        if (columns.Count > 0)
        {
            SpeciesColumns.Judge(table);
            UnitColumns.Judge(table);
        }

        return table;
    }

    public bool Has(Column column) => PositionOf(column) is not null;

    public int? PositionOf(Column column) => column.Position ?? (matched.TryGetValue(column.Name, out var position) ? position : null);

    /// <summary>The position of a header that the study names, in any case or spacing. Null where there is not exactly one.</summary>
    public int? Find(string headerText) => ColumnMatcher.Find(headers, headerText) is [var position] ? position : null;

    /// <summary>SL, FL or TL, where the column's header names one.</summary>
    public string? LengthTypeOf(Column column) => PositionOf(column) is { } position ? headers[position].LengthType : null;

    /// <summary>The line of the file or the row of the sheet, counted from 1.</summary>
    public int RowNumber(int row) => Grid.RowNumber(rows[row]);

    public ReadOnlySpan<char> Cell(int row, int position) => Grid[rows[row], margin + position];

    /// <summary>In the study's units, and NaN where missing.</summary>
    public double[] Numbers(Column column)
    {
        if (Cells(column) is not { } cells)
        {
            var none = new double[RowCount];
            Array.Fill(none, double.NaN);
            return none;
        }

        // The header of a wide table's column is its year or bin, and says nothing of the unit of its cells.
        var own = column.Position is null || !headers[cells.Column - margin].Text.Any(char.IsAsciiDigit) ? headers[cells.Column - margin] : new Header("");
        var unitOfRow = own.Unit(column.Measure) is null ? UnitOfEachRow(column.Measure) : null;
        var values = numbers.Read(cells, own, out var conversion, unitOfRow);
        codesIn[column.Name] = MissingCodes.Judge(this, column, values);
        if (conversion is not null)
        {
            conversions[cells.Column - margin] = conversion;
        }

        return values;
    }

    /// <summary>Null where no column gives the rows' units.</summary>
    public string?[]? UnitOfEachRow(Measure measure) => RoleColumns.UnitOf(measure) is { } units && Has(units)
        ? Array.ConvertAll(Codes(units), code => code < 0 ? null : units.Codes[code].Name)
        : null;

    /// <summary>Names, alike in any case or spacing, and renamed by `codes`.</summary>
    public Labels Labels(Column column) => Cells(column) is { } cells ? LabelReader.Labels(cells, file.EncodingIsAssumed) : new(Absent(), []);

    /// <summary>For each row, its place in the column's <see cref="Column.Codes"/>, or -1 where it is missing.</summary>
    public int[] Codes(Column column) => Cells(column) is { } cells ? LabelReader.Codes(cells) : Absent();

    public DateOnly?[] Dates(Column column) => Cells(column) is { } cells ? DateReader.Dates(cells) : new DateOnly?[RowCount];

    /// <summary>Each cell is a year, or a date whose year is taken.</summary>
    public int?[] Years(Column column) => Cells(column) is { } cells ? DateReader.Years(cells) : new int?[RowCount];

    /// <summary>
    /// Each header as a number of the measure, in the study's unit: 18, X18, L18, "18 cm" or 18,5. NaN where it is none.
    /// The unit under `units` for <paramref name="column"/> applies.
    /// </summary>
    public double[] HeaderNumbers(IReadOnlyList<int> positions, Column column) =>
        header is { } row
            ? numbers.ReadHeaders(row, [.. positions.Select(position => margin + position)], column)
            : [.. positions.Select(_ => double.NaN)];

    /// <summary>The header as a year, or the year of its date or month. Null where it is neither.</summary>
    public int? HeaderYear(int position) => headerYears.Value[position];

    /// <summary>Reports a problem at a cell. With no row it is the whole column's, and with no column the whole row's.</summary>
    public void Problem(int? row, Column? column, string message, string cure) =>
        log.Problem(row is { } index ? RowNumber(index) : null, column is null ? null : NameOf(column), message, cure);

    /// <summary>As <see cref="Problem"/>, and gives the exception that ends this reader.</summary>
    public ReportedException Refuse(int? row, Column? column, string message, string cure)
    {
        Problem(row, column, message, cure);
        return new ReportedException();
    }

    /// <summary>A cure that names a key of this table, as in Set("bins: midpoints").</summary>
    public string Set(string setting) => log.Set(setting);

    /// <summary>Records that the reader does not use a row. Rows keep their indices.</summary>
    /// <param name="reason">A few words that are the same for every such row, as in "no length".</param>
    public void LeaveOut(int row, string reason)
    {
        if (leftOut.Add(row))
        {
            log.LeaveOut(RowNumber(row), reason);
        }
    }

    /// <summary>Takes rows out before any column is read. The others move up.</summary>
    public void Drop(Func<int, bool> isDropped, string reason)
    {
        var byFate = Enumerable.Range(0, RowCount).ToLookup(isDropped, row => rows[row]);
        foreach (var row in byFate[true])
        {
            log.LeaveOut(Grid.RowNumber(row), reason);
        }

        rows = byFate.Contains(false)
            ? [.. byFate[false]]
            : throw log.Refuse(null, $"Every row has {reason}.", "Leave this table out.");
        sampled.Clear();
        sampleRows = null;
    }

    /// <summary>Adds a sentence on how the table was read to what `shoal check` shows.</summary>
    public void Note(string note) => log.Note(note);

    public TableReport Report()
    {
        List<ColumnReport> used =
        [
            .. columns.Where(Has).Select(
                column => new ColumnReport(column.Name, Headers[matched[column.Name]], conversions.GetValueOrDefault(matched[column.Name]))),
            .. readByPosition.OrderBy(read => read.Key).GroupBy(read => read.Value.Name).Select(group => new ColumnReport(
                group.Key,
                group.Count() == 1 ? NameOf(group.First().Value) : $"{NameOf(group.First().Value)} to {NameOf(group.Last().Value)}",
                conversions.GetValueOrDefault(group.First().Key))),
        ];
        var unused = Enumerable.Range(0, headers.Length)
            .Where(position => Headers[position].Length > 0 && !matched.ContainsValue(position)
                && !readByPosition.ContainsKey(position) && !filtered.Contains(position));
        var name = log.Options.Key.StartsWith("data.", StringComparison.Ordinal) ? log.Options.Key["data.".Length..] : log.Options.Key;
        return new(
            name, File, file.Encoding, file.SeparatorName, file.Sheet, HeaderRow, used, [.. unused.Select(position => Headers[position])],
            RowCount - leftOut.Count, log.LeftOut, log.Notes)
        {
            Form = Form,
            Questions = OpenQuestions(),
        };
    }

    private string NameOf(Column column) => PositionOf(column) is not { } position ? column.Name
        : Headers[position].Length > 0 ? Names.Shorten(Headers[position])
        : $"{margin + position + 1}";

    private int[] Absent() => [.. Enumerable.Repeat(-1, RowCount)];

    private ColumnCells? Cells(Column column)
    {
        if (column.Position is { } position && !(matched.TryGetValue(column.Name, out var same) && same == position))
        {
            readByPosition[position] = column;
        }

        return PositionOf(column) is { } found ? new ColumnCells(Grid, rows, margin + found, column, NameOf(column), log) : null;
    }

    private Column? ColumnOf(RowFilter filter) =>
        columns.FirstOrDefault(
            column => Has(column) && (Names.Fold(column.Name) == Names.Fold(filter.Column) || PositionOf(column) == Find(filter.Column)))
        ?? (Find(filter.Column) is { } position ? new Column(filter.Column, "").At(position) : null);

    private void Apply(RowFilter filter)
    {
        var column = ColumnOf(filter) ?? throw log.Refuse(
            HeaderRow, $"There is no column {Names.Quote(filter.Column)} to choose rows by. The headers are {ColumnMatcher.Listed(headers)}.",
            log.Set("where to one of them"));
        var position = PositionOf(column)!.Value;
        filtered.Add(position);
        var cells = new ColumnCells(Grid, rows, margin + position, column with { Need = Need.Optional, Range = Shape.Number() }, NameOf(column), log);
        rows = RowChooser.Choose(filter, cells, () => numbers.Read(cells, headers[position], out _));
    }
}
