using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables;

/// <summary>Where a table starts, as rows of its grid.</summary>
/// <param name="Header">Null where there is none.</param>
/// <param name="Units">A row of units under the header.</param>
internal sealed record TableStart(int? Header, int? Units, int FirstData);

/// <summary>Finds the header below any titles and export details.</summary>
internal static class HeaderFinder
{
    private const int RowsSearched = 50;

    public static int MostKnown(Grid grid, ColumnMatcher matcher) => Best(grid, matcher).Known;

    public static TableStart Find(Grid grid, ColumnMatcher matcher, TableLog log)
    {
        if (log.Options.HeaderRow is > 0 and var number)
        {
            var given = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.RowNumber(row) == number, -1);
            return given >= 0
                ? Below(grid, given)
                : throw log.Refuse(number, "This row is empty, so it is not the header.", log.Set("header_row to the row of column names"));
        }

        var firstFull = FirstFullRow(grid);
        if (log.Options.HeaderRow == 0)
        {
            return new(null, null, firstFull);
        }

        // Above a table of bare numbers, a title such as "Length" is no header.
        var (best, known) = Best(grid, matcher);
        if (known > 0 && (best >= firstFull || known > 1 || !log.Options.MayLackHeader))
        {
            return Below(grid, best);
        }

        return !log.Options.MayLackHeader || IsHeader(grid, firstFull, log) ? Below(grid, firstFull) : new(null, null, firstFull);
    }

    /// <summary>The row that names the most columns, and of those the fullest. The search ends soon after the numbers begin.</summary>
    private static (int Row, int Known) Best(Grid grid, ColumnMatcher matcher)
    {
        var (best, bestScore, rowsOfNumbers) = (0, (Known: 0, Filled: 0), 0);
        for (var row = 0; row < Math.Min(grid.RowCount, RowsSearched) && (rowsOfNumbers < 3 || bestScore.Known < 2); row++)
        {
            var hasNumbers = CellText.NumberCount(grid, row) > 0;
            rowsOfNumbers = hasNumbers ? rowsOfNumbers + 1 : 0;
            var score = (Known: matcher.CountKnown(grid, row), Filled: grid.FilledCount(row));
            if (hasNumbers && bestScore.Known > 0 && score.Filled <= bestScore.Filled && NamesLengthType(grid, row))
            {
                continue;
            }

            if (score.Known > bestScore.Known
                || (score.Known == bestScore.Known && score.Filled > bestScore.Filled && (!hasNumbers || bestScore.Filled == 1)))
            {
                (best, bestScore) = (row, score);
            }
        }

        return (best, bestScore.Known);
    }

    /// <summary>Under a header, TL says how the row's fish was measured.</summary>
    private static bool NamesLengthType(Grid grid, int row) =>
        Enumerable.Range(0, grid.Length(row))
            .Any(column => grid[row, column] is "TL" or "FL" or "SL" or "tl" or "fl" or "sl");

    /// <summary>The first row that is not a title, a comment or a row of group names.</summary>
    private static int FirstFullRow(Grid grid)
    {
        var rows = Enumerable.Range(0, Math.Min(grid.RowCount, RowsSearched)).Where(row => !RowSorter.IsComment(grid, row)).ToList();
        var widest = rows.Count == 0 ? 0 : rows.Max(grid.FilledCount);
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, filled) = (rows[i], grid.FilledCount(rows[i]));
            var hasNumbers = CellText.NumberCount(grid, row) > 0;
            var isAboveWords = i + 1 < rows.Count && !hasNumbers && (filled < grid.FilledCount(rows[i + 1]) || filled == 1)
                && (CellText.NumberCount(grid, rows[i + 1]) == 0 || filled < widest - 1);
            if (CellText.NumberCount(grid, row) == filled || (2 * filled > widest && !isAboveWords && (i + 1 < rows.Count || hasNumbers)))
            {
                return row;
            }
        }

        return 0;
    }

    /// <summary>Words, dates or rising years are a header. So are rising numbers beside an empty corner.</summary>
    private static bool IsHeader(Grid grid, int row, TableLog log)
    {
        var cells = Enumerable.Range(0, grid.Length(row)).Select(column => grid[row, column].ToString()).Where(cell => !CellText.IsMissing(cell)).ToList();
        if (cells.Exists(cell => !CellText.IsNumber(NumberText.SplitUnit(cell, out _))))
        {
            return true;
        }

        if (cells.Count == 0 || row + 1 == grid.RowCount)
        {
            return false;
        }

        var values = cells.ConvertAll(cell => NumberText.Loosely(cell));
        if (values.Count > 2 && grid.FirstFilled(row) > grid.FirstFilled(row + 1) && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second))
        {
            return true;
        }

        if (!cells.TrueForAll(IsRecentYear) || values.Distinct().Count() < values.Count)
        {
            return false;
        }

        var below = Enumerable.Range(row + 1, Math.Min(grid.RowCount - row - 1, RowsSearched)).Where(each => !CellText.IsTotal(grid[each, 0]));
        if (below.Any(each => Enumerable.Range(0, grid.Length(each)).Any(column => IsRecentYear(grid[each, column].ToString()))))
        {
            var number = grid.RowNumber(row);
            throw log.Refuse(number, "This row could be a header of years, or the first row of data.", log.Set($"header_row to {number}, or to none"));
        }

        return true;
    }

    private static bool IsRecentYear(string cell) => DateText.Year(cell) is >= 1850 and <= 2150;

    private static TableStart Below(Grid grid, int header) =>
        header + 1 < grid.RowCount && IsUnitsRow(grid, header + 1) ? new(header, header + 1, header + 2) : new(header, null, header + 1);

    private static bool IsUnitsRow(Grid grid, int row)
    {
        var (units, others) = (0, 0);
        for (var column = 0; column < grid.Length(row); column++)
        {
            var cell = grid[row, column];
            if (CellText.IsNumber(NumberText.SplitUnit(cell, out _)) || DateText.IsDate(cell))
            {
                return false;
            }

            // A lone M is a male, and a lone m is metres.
            var isUnit = cell is "-" or "%" or ['(' or '[', .., ')' or ']']
                || (UnitTable.Spelt(Names.Fold(cell)) is not null && !(cell.Length == 1 && char.IsUpper(cell[0])));
            units += isUnit ? 1 : 0;
            others += isUnit || cell.IsEmpty ? 0 : 1;
        }

        return units > others;
    }
}
