using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables;

/// <summary>The cells of one column in the rows that are used, with the rules that they must meet.</summary>
/// <param name="Column">In the grid.</param>
/// <param name="Name">As problems name the column.</param>
internal sealed record ColumnCells(Grid Grid, List<int> Rows, int Column, Column Rules, string Name, TableLog Log)
{
    private readonly string[] ownMissing = MissingIn(Log.Options, Rules.Name, Name);
    private readonly double[] missingNumbers =
        [.. MissingIn(Log.Options, Rules.Name, Name).Select(text => NumberText.Loosely(text)).Where(double.IsFinite)];

    public int Count => Rows.Count;

    public ReadOnlySpan<char> this[int row] => Grid[Rows[row], Column];

    /// <summary>One of the values that the study lists under `missing`, as text or as a number: -9.00 is -9.</summary>
    public bool IsDeclaredMissing(ReadOnlySpan<char> cell) =>
        IsMissingText(cell) || (missingNumbers.Length > 0 && IsMissingNumber(NumberText.Loosely(cell)));

    public bool IsMissingNumber(double written) => missingNumbers.Length > 0 && missingNumbers.Contains(written);

    public bool IsMissingText(ReadOnlySpan<char> cell)
    {
        foreach (var text in ownMissing)
        {
            if (cell.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public void Problem(int row, string message, string cure) => Log.Problem(Grid.RowNumber(Rows[row]), Name, message, cure);

    /// <summary>Reports an empty cell, where the column allows none.</summary>
    public void Missing(int row)
    {
        if (Rules.Need == Need.EveryRow)
        {
            var found = this[row].IsEmpty ? "The cell is empty" : $"{Names.Quote(this[row])} means that there is no value";
            Problem(row, $"{found}, and every row needs its {Rules.Name}.", "Fill it in, or delete the row.");
        }
    }

    private static string[] MissingIn(TableOptions options, string name, string header) =>
    [
        .. options.Missing,
        .. options.MissingByColumn.Where(column => Names.Same(column.Key, name) || Names.Same(column.Key, header))
            .SelectMany(column => column.Value),
    ];
}
