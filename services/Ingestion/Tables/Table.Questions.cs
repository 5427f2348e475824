using System.Runtime.CompilerServices;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>What the judges in <see cref="Questions"/> may see of a table, and do to it.</summary>
internal sealed partial class Table
{
    private readonly Dictionary<int, SampledColumn> sampled = [];
    private readonly Dictionary<string, double[]> codesIn = [];
    private int[]? sampleRows;

    public IReadOnlyList<Column> Columns => columns;

    public TableOptions Options => log.Options;

    public Answers Answers => new(Options);

    /// <summary>The columns that nothing has read, and that are not the bins or years of a wide table.</summary>
    public IEnumerable<SampledColumn> Unused =>
        Enumerable.Range(0, headers.Length).Where(position => IsUnused(position) && HasName(position)).Select(Sampled);

    /// <summary>The columns that the study ignores, or chooses rows by.</summary>
    public IEnumerable<SampledColumn> SetAside => ignored.Union(filtered).Select(Sampled);

    /// <summary>
    /// The table may have this column, and neither a header nor the study has settled whether it does.
    /// </summary>
    public bool IsOpen(Column column) =>
        columns.Any(each => each.Name == column.Name) && !Has(column) && !Options.Headers.ContainsKey(column.Name);

    public string HeaderOf(Column column) => Headers[PositionOf(column)!.Value];

    public bool IsFiltered(int position) => filtered.Contains(position);

    /// <summary>The study vouches for this column's values.</summary>
    public bool IsChecked(Column column) => Options.Checked.Any(name =>
        Names.Same(name, column.Name) || (PositionOf(column) is { } position && Names.Same(name, Headers[position])));

    /// <summary>The unit that the study or the header gives for a column.</summary>
    public string? StatedUnit(Column column) => Options.ColumnUnits.GetValueOrDefault(column.Name)
        ?? (PositionOf(column) is { } position ? headers[position].Unit(column.Measure) : null);

    public SampledColumn Sampled(int position) => sampled.TryGetValue(position, out var column)
        ? column
        : sampled[position] = new(this, position, sampleRows ??= SampledColumn.RowsOf(this));

    /// <summary>Every row's cell as a number, or NaN, with nothing reported.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LooseNumbers(int position)
    {
        var values = new double[RowCount];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = NumberText.Loosely(Cell(row, position));
        }

        return values;
    }

    /// <summary>
    /// The different values of a column in every row, up to the limit on names, with nothing reported.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<LabelReader.Spelling> ValuesAt(int position)
    {
        var found = new Dictionary<string, LabelReader.Spelling>();
        var lookup = found.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var row = 0; row < RowCount && found.Count < IngestionLimits.NamesInColumn; row++)
        {
            if (!lookup.TryGetValue(Cell(row, position), out var value))
            {
                value = new(Cell(row, position).ToString(), row);
                found[value.Text] = value;
            }

            value.Rows++;
        }

        return [.. found.Values.Where(
            value => !CellText.IsMissingNumber(value.Text) && Names.Clean(value.Text).Length > 0)];
    }

    /// <summary>
    /// A column's values without those that look like codes for none, which would mislead a further judgement.
    /// </summary>
    public double[] WithoutCodes(Column column, double[] values) =>
        codesIn.GetValueOrDefault(column.Name) is [_, ..] codes
        ? Array.ConvertAll(values, value => codes.Contains(value) ? double.NaN : value)
        : values;

    /// <summary>Reads an unused column as one that the reader wants.</summary>
    public void Adopt(Column column, int position) => matched[column.Name] = position;

    public void Ask(TableQuestion question) => log.Ask(question);

    public bool HasAsked(QuestionKind kind) => log.Questions.Any(question => question.Kind == kind);

    public bool WasAskedAbout(string header) => log.Questions.Any(question => question.Column == header);

    /// <summary>Those that still stand: an analysis may since have read the column, as a factor for instance.</summary>
    private List<TableQuestion> OpenQuestions()
    {
        bool IsFactor(TableQuestion question) => question.Affects is null && question.Kind != QuestionKind.MixedUnits
            && Find(question.Column) is { } position && readByPosition.ContainsKey(position);
        var open = log.Questions.Where(question => !IsFactor(question)).ToList();
        if (UnsavedCells() is [var first, ..] cells)
        {
            open.Insert(0, UnsavedFormulas.Question(Headers[first.Column - margin], cells));
        }

        return open;
    }

    /// <summary>
    /// Those in the columns that were read, and in rows of data or rows that seem blank for want of them.
    /// </summary>
    private List<(int Row, int Column)> UnsavedCells()
    {
        if (file.UnsavedFormulas.Count == 0)
        {
            return [];
        }

        var written = Enumerable.Range(0, Grid.RowCount).Select(Grid.RowNumber).ToHashSet();
        var used = rows.Select(Grid.RowNumber).ToHashSet();
        var blank = file.UnsavedFormulas.Select(cell => cell.Row)
            .Where(row => row > (HeaderRow ?? 0) && !written.Contains(row)).ToHashSet();

        // One row of nothing but formulas, at the foot, is the totals.
        if (blank.Count != 1 || blank.First() < RowNumber(RowCount - 1))
        {
            used.UnionWith(blank);
        }

        bool IsRead(int position) =>
            matched.ContainsValue(position) || readByPosition.ContainsKey(position) || filtered.Contains(position);
        return [.. file.UnsavedFormulas.Where(cell => used.Contains(cell.Row) && IsRead(cell.Column - margin))];
    }

    private bool IsUnused(int position) => Headers[position].Length > 0 && !matched.ContainsValue(position)
        && !readByPosition.ContainsKey(position) && !filtered.Contains(position) && !ignored.Contains(position);

    private bool HasName(int position) =>
        NumberReader.WithoutPrefix(Headers[position]) is [not (>= '0' and <= '9' or '<' or '>' or '[' or '('), ..]
        && HeaderYear(position) is null && !CellText.IsTotal(Headers[position]);
}
