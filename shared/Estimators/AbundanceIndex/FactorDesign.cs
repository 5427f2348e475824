namespace Shoal.Estimators.AbundanceIndex;

/// <summary>
/// A main-effects design, with rows that share every level gathered into one cell. Factor 0 is the year, and each year has a column.
/// The first level of any other factor is its baseline, and points at a spare column, <see cref="Width"/>, whose coefficient stays zero.
/// </summary>
internal sealed class FactorDesign
{
    public const int Absent = -1;

    private readonly int[] _cellColumns;

    /// <param name="rows">The rows of the factors to use.</param>
    public FactorDesign(IReadOnlyList<LogbookFactor> factors, int[] rows)
    {
        Factors = factors;
        var present = factors.Select(factor => rows.Select(row => factor.Level[row]).Distinct().Order().ToArray()).ToArray();
        Width = present.Sum(levels => levels.Length - 1) + 1;
        ColumnOfLevel = new int[factors.Count][];
        var next = 0;
        for (var factor = 0; factor < factors.Count; factor++)
        {
            ColumnOfLevel[factor] = [.. Enumerable.Repeat(Absent, factors[factor].Levels.Count)];
            foreach (var level in present[factor])
            {
                ColumnOfLevel[factor][level] = factor > 0 && level == present[factor][0] ? Width : next++;
            }
        }

        MeanWeights = new double[Width + 1];
        foreach (var columns in ColumnsOfOtherFactors())
        {
            Array.ForEach(columns, column => MeanWeights[column] = 1.0 / columns.Length);
        }

        (CellOfRow, Cells) = Gather(factors, rows);
        _cellColumns = new int[Cells * factors.Count];
        for (var row = 0; row < rows.Length; row++)
        {
            for (var factor = 0; factor < factors.Count; factor++)
            {
                _cellColumns[CellOfRow[row] * factors.Count + factor] = ColumnOfLevel[factor][factors[factor].Level[rows[row]]];
            }
        }

        FactorCount = factors.Count;
    }

    public IReadOnlyList<LogbookFactor> Factors { get; }

    public int FactorCount { get; }

    /// <summary>The number of free coefficients.</summary>
    public int Width { get; }

    public int Cells { get; }

    /// <summary>By place among the rows in use.</summary>
    public int[] CellOfRow { get; }

    /// <summary>By factor and level. <see cref="Absent"/> for a level that has no row.</summary>
    public int[][] ColumnOfLevel { get; }

    private double[] MeanWeights { get; }

    public ReadOnlySpan<int> ColumnsOf(int cell) => _cellColumns.AsSpan(cell * FactorCount, FactorCount);

    public IEnumerable<int[]> ColumnsOfOtherFactors() =>
        ColumnOfLevel.Skip(1).Select(columns => columns.Where(column => column != Absent).ToArray());

    public double Predict(int cell, ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        foreach (var column in ColumnsOf(cell))
        {
            sum += coefficients[column];
        }

        return sum;
    }

    /// <summary>Each year's linear predictor, averaged with equal weight over the levels of every other factor.</summary>
    public double[] MarginalMeans(ReadOnlySpan<double> coefficients, double forAbsentYear)
    {
        var average = 0.0;
        for (var column = 0; column < Width; column++)
        {
            average += MeanWeights[column] * coefficients[column];
        }

        var means = new double[ColumnOfLevel[0].Length];
        for (var year = 0; year < means.Length; year++)
        {
            means[year] = ColumnOfLevel[0][year] == Absent ? forAbsentYear : coefficients[ColumnOfLevel[0][year]] + average;
        }

        return means;
    }

    public (string Factor, string Level) NameOf(int column)
    {
        var factor = Array.FindIndex(ColumnOfLevel, columns => columns.Contains(column));
        return (Factors[factor].Name, Factors[factor].Levels[Array.IndexOf(ColumnOfLevel[factor], column)]);
    }

    // Splits the cells by one factor at a time, so that the key never outgrows a long.
    private static (int[] CellOfRow, int Cells) Gather(IReadOnlyList<LogbookFactor> factors, int[] rows)
    {
        var cellOfRow = new int[rows.Length];
        var cells = new Dictionary<long, int>();
        foreach (var factor in factors)
        {
            cells.Clear();
            var levels = factor.Levels.Count;
            for (var row = 0; row < rows.Length; row++)
            {
                var key = (long)cellOfRow[row] * levels + factor.Level[rows[row]];
                cells.TryAdd(key, cells.Count);
                cellOfRow[row] = cells[key];
            }
        }

        return (cellOfRow, cells.Count);
    }
}
