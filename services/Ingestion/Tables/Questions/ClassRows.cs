namespace Shoal.Ingestion.Tables.Questions;

/// <summary>
/// Tells rows that are classes from rows that are fish. Fish that often lie in neighbouring classes must sometimes lie
/// in the same one, about half as often. Classes never do.
/// </summary>
internal static class ClassRows
{
    /// <summary>With this many neighbours, single fish would have no tie about once in 100,000 tables.</summary>
    private const int ManyNeighbours = 24;
    private const int FewestNeighbours = 4;
    private const int MostGroupings = 12;

    /// <param name="classes">The columns whose values could be the classes.</param>
    public static bool AreLikely(Table table, Column[] classes)
    {
        var read = table.Columns.Where(table.Has).ToList();
        if (read.Exists(column => column.Measure == Measure.Weight))
        {
            return false;
        }

        SampledColumn Sampled(Column column) => table.Sampled(table.PositionOf(column)!.Value);
        var groupings =
            table.Unused.Where(column => column.Values.Count > 1 && 3 * column.Values.Count <= column.Rows.Length)
            .Where(column => !column.Words.IsCount).Take(MostGroupings).ToList();
        foreach (var axis in classes.Where(table.Has).Select(Sampled))
        {
            var others = read.Select(Sampled).Where(column => column.Position != axis.Position).ToList();
            if (NeverTie(axis, others)
                || groupings.Exists(grouping => NeverTie(axis, [.. others, grouping]))
                || NeverTie(axis, [.. others, .. groupings.Where(grouping => grouping.Words.IsCircumstance)]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool NeverTie(SampledColumn axis, List<SampledColumn> groups)
    {
        var values = axis.Numbers.Where(double.IsFinite).Distinct().Order().ToArray();
        if (values.Length <= FewestNeighbours)
        {
            return false;
        }

        var step = values.Zip(values.Skip(1), (lower, upper) => upper - lower).Min();
        var cells = new HashSet<(long Group, long Class)>();
        for (var i = 0; i < axis.Rows.Length; i++)
        {
            var group = 0L;
            foreach (var column in groups)
            {
                group = unchecked(group * 1_000_003 + column.Levels[i] + 1);
            }

            if (double.IsFinite(axis.Numbers[i])
                && !cells.Add((group, (long)Math.Round((axis.Numbers[i] - values[0]) / step))))
            {
                return false;
            }
        }

        var neighbours = cells.Count(cell => cells.Contains((cell.Group, cell.Class + 1)));
        return neighbours >= (neighbours >= ManyNeighbours ? 0.2 : 0.7) * cells.Count && neighbours >= FewestNeighbours;
    }
}
