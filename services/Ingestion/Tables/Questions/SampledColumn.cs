using System.Runtime.CompilerServices;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>A column's cells in some rows, with nothing reported. Judging a sample keeps a long table quick.</summary>
internal sealed class SampledColumn
{
    private const int Blocks = 32;
    private const int BlockRows = 256;

    private readonly List<string> _values = [];
    private double[]? _numbers;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SampledColumn(Table table, int position, int[] rows)
    {
        Position = position;
        Header = table.Headers[position];
        Words = new HeaderWords(Header);
        Rows = rows;
        Levels = new int[rows.Length];
        var places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var lookup = places.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var i = 0; i < rows.Length; i++)
        {
            var cell = table.Cell(rows[i], position);
            if (CellText.IsMissingNumber(cell))
            {
                Levels[i] = -1;
            }
            else if (!lookup.TryGetValue(cell, out Levels[i]))
            {
                Levels[i] = _values.Count;
                _values.Add(cell.ToString());
                places[_values[^1]] = Levels[i];
            }
        }
    }

    public int Position { get; }

    public string Header { get; }

    public HeaderWords Words { get; }

    public int[] Rows { get; }

    /// <summary>For each of the rows, its place in <see cref="Values"/>, or -1 where the cell is empty.</summary>
    public int[] Levels { get; }

    public IReadOnlyList<string> Values => _values;

    /// <summary>For each of the rows. NaN where the cell is not a number.</summary>
    public double[] Numbers => _numbers ??= ParseLevels();

    /// <summary>The numbers alone, in the rows' order. Empty unless nearly every filled cell is a number.</summary>
    public double[] FilledNumbers()
    {
        var numbers = Array.FindAll(Numbers, double.IsFinite);
        return numbers.Length >= 0.95 * Levels.Count(level => level >= 0) ? numbers : [];
    }

    /// <summary>
    /// Every row of a short table. Of a long one, evenly spaced blocks, in which neighbours stay together.
    /// </summary>
    public static int[] RowsOf(Table table)
    {
        if (table.RowCount <= Blocks * BlockRows)
        {
            return [.. Enumerable.Range(0, table.RowCount)];
        }

        var stride = (table.RowCount - BlockRows) / (Blocks - 1.0);
        return [.. Enumerable.Range(0, Blocks).SelectMany(block => Enumerable.Range((int)(block * stride), BlockRows))];
    }

    /// <summary>The lower of two middle values, so that it is always one of the values.</summary>
    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Where(double.IsFinite).ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : sorted[(sorted.Length - 1) / 2];
    }

    private double[] ParseLevels()
    {
        var parsed = _values.ConvertAll(value => NumberText.Loosely(value));
        return Array.ConvertAll(Levels, level => level < 0 ? double.NaN : parsed[level]);
    }
}
