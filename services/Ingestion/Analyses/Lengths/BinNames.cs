using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>Reads the numbers or labels that name a table's bins, and keeps what they show of the bins' kind.</summary>
internal sealed class BinNames(Table table, Setting settings, Study study)
{
    /// <summary>Set where a header or a range shows it.</summary>
    public BinMark? Mark { get; private set; }

    /// <summary>The bins that are labelled as holding every longer fish.</summary>
    public HashSet<double> Open { get; } = [];

    /// <summary>The row of a wide table that holds sample sizes and no bin.</summary>
    public static bool IsSampleSizeRow(ReadOnlySpan<char> cell) =>
        cell is [not (>= '0' and <= '9'), ..]
            && Names.Fold(cell) is "n" or "samplesize" or "nsamp" or "nsamps" or "neff";

    public double[] InHeaders(IReadOnlyList<int> positions)
    {
        study.RequireUnits(Measure.Length);
        var labels = positions.Select(position => BinLabel.Parse(table.Headers[position])).ToList();
        var numbers = new Queue<double>(table.HeaderNumbers([.. positions.Where((_, index) => labels[index] is null)], LengthColumns.Length));
        var unit = settings["units"][LengthColumns.Length.Name].TextOrNull;
        return [.. labels.Select(label => label is null ? numbers.Dequeue() : Take(label, unit))];
    }

    /// <summary>NaN in a row that names no bin.</summary>
    public double[] InColumn(Column column)
    {
        Mark = column.Name == LengthColumns.LowerEdge.Name ? BinMark.LowerEdges : column.Name == LengthColumns.Midpoint.Name ? BinMark.Midpoints : null;
        var position = table.PositionOf(column)!.Value;
        var rows = Enumerable.Range(0, table.RowCount);
        if (!rows.Any(row => BinLabel.Parse(table.Cell(row, position)) is not null || IsSampleSizeRow(table.Cell(row, position))))
        {
            return table.Numbers(column);
        }

        study.RequireUnits(Measure.Length);
        if (table.LengthTypeOf(column) is { } type && study.Units.LengthType is { } studyType && type != studyType)
        {
            table.Problem(null, column, $"The header says that these lengths are {type}, and the study's are {studyType}.",
                $"Give every length as {studyType}.");
        }

        var unit = settings["units"][column.Name].TextOrNull ?? new Header(table.Headers[position]).Unit(Measure.Length);
        var unitOfRow = table.UnitOfEachRow(Measure.Length);
        return [.. rows.Select(row => Cell(row, column, table.Cell(row, position), unitOfRow?[row] ?? unit))];
    }

    private double Cell(int row, Column column, ReadOnlySpan<char> cell, string? unit)
    {
        if (BinLabel.Parse(cell) is { } label)
        {
            return Take(label, unit);
        }

        var number = NumberText.SplitUnit(cell, out var written);
        var mark = settings["decimal"].TextOrNull == "comma" ? ',' : '.';
        if ((NumberText.TryParse(number, mark, out var value) || NumberText.TryParse(number, ',', out value)) && value >= 0
            && (written is null || UnitTable.Suits(written, Measure.Length)))
        {
            return Take(new(value, false, false, written), unit);
        }

        if (!CellText.IsMissing(cell) && !IsSampleSizeRow(cell))
        {
            table.Problem(row, column, $"{Names.Quote(cell)} is not a length bin.",
                "Write a number, a range such as 20-22, or an open bin such as 78+.");
        }

        return double.NaN;
    }

    private double Take(BinLabel label, string? unit)
    {
        var value = (label.Unit ?? unit) is { } from && study.Units.Length is { } to ? UnitTable.Convert(label.Value, from, to) : label.Value;
        Mark = label.IsRange ? BinMark.LowerEdges : Mark;
        if (label.IsOpen)
        {
            Open.Add(value);
        }

        return value;
    }
}
