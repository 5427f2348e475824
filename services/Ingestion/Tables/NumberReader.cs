using System.Runtime.CompilerServices;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>Reads a file's columns as numbers: settles the decimal mark, converts units and checks ranges.</summary>
internal sealed class NumberReader(TableFile file, TableLog log)
{
    private MarkTally? wholeFile;

    private Grid Grid => file.Grid;

    /// <summary>Drops the letters that R or a person put before a number in a header: X18, L_18, "age 3".</summary>
    public static ReadOnlySpan<char> WithoutPrefix(ReadOnlySpan<char> header)
    {
        var digit = header.IndexOfAnyInRange('0', '9');
        return digit > 0
            && Names.Fold(header[..digit]) is "x" or "l" or "a" or "y" or "len" or "length" or "bin" or "age" or "yr" or "year" or "sl" or "fl" or "tl"
            && header[..digit].IndexOfAny('<', '>') < 0
            ? header[digit..]
            : header;
    }

    /// <param name="unitOfRow">Where another column gives each row's unit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Read(ColumnCells cells, Header header, out string? conversion, string?[]? unitOfRow = null)
    {
        var (from, to) = UnitsOf(cells, header);
        conversion = from == to ? null : $"converted from {from} to {to}";
        var tally = default(MarkTally);
        foreach (var row in cells.Rows)
        {
            tally.Add(Grid, row, cells.Column);
        }

        var mark = Mark(tally, cells.Name);
        var values = new double[cells.Count];
        for (var row = 0; row < values.Length; row++)
        {
            var cell = cells[row];
            var unit = unitOfRow?[row] ?? from;
            var cellMark = Grid.IsTypedNumber(cells.Rows[row], cells.Column) ? '.' : mark;
            values[row] = double.NaN;
            if (cells.IsMissingText(cell) || CellText.IsMissingNumber(cell))
            {
                cells.Missing(row);
            }
            else if (!NumberText.TryParse(cell, cellMark, out var value) && !TryParseWithUnit(cell, cellMark, cells.Rules.Measure, ref unit, out value))
            {
                ReportNotNumber(cells, row, mark);
            }
            else if (cells.IsMissingNumber(value))
            {
                cells.Missing(row);
            }
            else if (unitOfRow is not null && unitOfRow[row] is null)
            {
                cells.Problem(row, "This row's unit is not given.", "Fill it in, or empty this cell.");
            }
            else
            {
                value = unit is null || to is null ? value : UnitTable.Convert(value, unit, to);
                conversion ??= unit == to || to is null ? null : $"cells in {unit} converted to {to}";
                values[row] = cells.Rules.Range.Allows(value) ? value : ReportOutOfRange(cells, row, to);
            }
        }

        return values;
    }

    public double[] ReadHeaders(int row, int[] columns, Column rules)
    {
        var tally = default(MarkTally);
        foreach (var column in columns.Where(column => !Grid.IsTypedNumber(row, column)))
        {
            tally.Add(WithoutPrefix(Grid[row, column]), row, column);
        }

        var mark = Mark(tally, null);
        var to = rules.Measure == Measure.None ? null : UnitTable.Of(rules.Measure, log.Options.StudyUnits);
        return Array.ConvertAll(columns, column =>
        {
            var unit = log.Options.ColumnUnits.GetValueOrDefault(rules.Name) ?? to;
            var text = WithoutPrefix(Grid[row, column]);
            var cellMark = Grid.IsTypedNumber(row, column) ? '.' : mark;
            if (!NumberText.TryParse(text, cellMark, out var value) && !TryParseWithUnit(text, cellMark, rules.Measure, ref unit, out value))
            {
                return double.NaN;
            }

            if (to is null || unit == to)
            {
                return value;
            }

            log.Note($"The headers were converted from {unit} to {to}.");
            return UnitTable.Convert(value, unit!, to);
        });
    }

    private static bool TryParseWithUnit(ReadOnlySpan<char> cell, char mark, Measure measure, ref string? unit, out double value)
    {
        var number = NumberText.SplitUnit(cell, out var written);
        if (!NumberText.TryParse(number, mark, out value) || written is null || !UnitTable.Suits(written, measure))
        {
            return false;
        }

        unit = written;
        return true;
    }

    private static double ReportOutOfRange(ColumnCells cells, int row, string? unit)
    {
        var expected = cells.Rules.Range.Expected + (unit is null ? "" : $" ({unit})");
        var written = NumberText.Loosely(cells[row]);
        var cure = (double.IsInteger(written) && written <= 0) || MissingCodes.LooksLikeCode(cells[row].TrimStart('-'))
            ? $"Correct it. If it stands for no value, say so. {cells.Log.Set($"missing: [{written}]")}"
            : "Correct it.";
        cells.Problem(row, $"Found {Names.Quote(cells[row])}, which is not {expected}.", cure);
        return double.NaN;
    }

    private void ReportNotNumber(ColumnCells cells, int row, char mark)
    {
        var cell = cells[row];
        if (CellText.IsSpreadsheetError(cell))
        {
            cells.Problem(row, $"The cell holds the spreadsheet error {Names.Quote(cell)}.", "Mend the formula, or empty the cell.");
        }
        else if (CellText.IsNumber(cell))
        {
            var name = mark == ',' ? "comma" : "point";
            cells.Problem(
                row, $"{Names.Quote(cell)} is not a number where the decimal mark is a {name}, as it is here.", "Use one decimal mark throughout.");
        }
        else
        {
            cells.Problem(
                row,
                $"{Names.Quote(cell)} is not a number.",
                $"Write a number alone, or empty the cell. {log.Set("missing to any text that stands for no value")}");
        }
    }

    /// <summary>The unit of the cells, and the study's. Both are null where there is nothing to convert to.</summary>
    private (string? From, string? To) UnitsOf(ColumnCells cells, Header header)
    {
        var (rules, study) = (cells.Rules, log.Options.StudyUnits);
        if (rules.Measure == Measure.None)
        {
            return (null, null);
        }

        if (rules is { Measure: Measure.Length, AnyLengthType: false }
            && header.LengthType is { } type && study.LengthType is { } studyType && type != studyType)
        {
            var cure = $"Use a column of {studyType}, or set units.length_type to {type} and give every length as {type}.";
            log.Problem(null, cells.Name, $"The header says that these lengths are {type}, and the study's are {studyType}.", cure);
        }

        var (declared, written) = (log.Options.ColumnUnits.GetValueOrDefault(rules.Name), header.Unit(rules.Measure));
        if (declared is null && header.HasUnknownRemark(rules.Measure))
        {
            var units = Names.List(UnitTable.Convertible(rules.Measure), "or");
            log.Problem(null, cells.Name, "The unit cannot be told from the header's remark.", log.Set($"units: {{ {rules.Name}: UNIT }}, with {units}"));
        }
        else if (declared is not null && written is not null && declared != written && !header.HasUnknownRemark(rules.Measure))
        {
            log.Problem(null, cells.Name, $"The header says {written}, and {log.Options.Key}.units says {declared}.", "Correct one of them.");
        }

        if (UnitTable.Of(rules.Measure, study) is { } to)
        {
            return (declared ?? written ?? to, to);
        }

        log.Options.UnitIsMissing?.Invoke(rules.Measure);
        return (null, null);
    }

    /// <summary>
    /// The study's setting decides, then the column's other numbers, then the file's. In a comma-separated file, 1.234 has a decimal
    /// point.
    /// </summary>
    private char Mark(MarkTally column, string? name)
    {
        var mark = log.Options.DecimalMark ?? (column.Commas > column.Points ? ',' : column.Points > 0 || column.Doubtful is null ? '.' : null);
        if (mark is null && column.Doubtful is { } doubtful)
        {
            var whole = wholeFile ??= TallyFile();
            mark = whole switch
            {
                _ when file.Separator is ',' or DelimitedText.NoSeparator && !column.HasDoubtfulComma => whole.Commas == 0 ? '.' : null,
                { Points: > 0, Commas: 0 } => '.',
                { Commas: > 0, Points: 0 } => ',',
                _ => null,
            };
            if (mark is null)
            {
                var text = Names.Quote(Grid[doubtful.Row, doubtful.Column]);
                var message = $"The mark in {text} could be a decimal mark or a thousands separator, and the file does not settle which.";
                log.Problem(Grid.RowNumber(doubtful.Row), name, message, log.Set("decimal to point or comma"));
                throw new ReportedException();
            }
        }

        if (mark == ',')
        {
            log.Note("The decimal mark is a comma.");
        }

        return mark ?? '.';
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MarkTally TallyFile()
    {
        var tally = default(MarkTally);
        for (var row = 0; row < Grid.RowCount; row++)
        {
            for (var column = 0; column < Grid.Length(row); column++)
            {
                tally.Add(Grid, row, column);
            }
        }

        return tally;
    }

    /// <summary>Counts the cells that prove each decimal mark, and keeps the first that reads both ways.</summary>
    private struct MarkTally
    {
        public int Points { get; private set; }

        public int Commas { get; private set; }

        public (int Row, int Column)? Doubtful { get; private set; }

        public bool HasDoubtfulComma { get; private set; }

        public void Add(Grid grid, int row, int column)
        {
            if (!grid.IsTypedNumber(row, column))
            {
                Add(grid[row, column], row, column);
            }
        }

        public void Add(ReadOnlySpan<char> cell, int row, int column)
        {
            var mark = NumberText.MarkShownBy(cell);
            Points += mark == '.' ? 1 : 0;
            Commas += mark == ',' ? 1 : 0;
            if (mark == '?')
            {
                Doubtful ??= (row, column);
                HasDoubtfulComma |= cell.Contains(',');
            }
        }
    }
}
