using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Finds a group of values ten or a thousand times the rest, as a change of unit leaves them.</summary>
internal static class ScaleBreaks
{
    private const int FewestInGroup = 5;
    private const int SteadyYears = 3;

    /// <summary>
    /// The least value above a gap that parts the lengths into two groups of like spread, one ten times the other. NaN
    /// where there is none. A year's young beside the adults can look like this too.
    /// </summary>
    public static double TenfoldGap(IEnumerable<double> lengths)
    {
        var sorted = lengths.Where(length => length > 0).Order().ToArray();
        var least = Math.Max(FewestInGroup, sorted.Length / 100);
        var (place, widest) = (0, 1.6);
        for (var i = least; i <= sorted.Length - least; i++)
        {
            (place, widest) = sorted[i] / sorted[i - 1] > widest ? (i, sorted[i] / sorted[i - 1]) : (place, widest);
        }

        if (place == 0)
        {
            return double.NaN;
        }

        double[] lower = sorted[..place], upper = sorted[place..];
        static double Spread(double[] group) =>
            Math.Log(group[(int)(0.85 * group.Length)] / group[(int)(0.15 * group.Length)]);
        var isTenfold = upper[upper.Length / 2] / lower[lower.Length / 2] is > 7 and < 14;
        return isTenfold && Spread(upper) / Spread(lower) is > 0.5 and < 2 ? upper[0] : double.NaN;
    }

    /// <summary>Asks about a yearly series that is steady, steps by a power of ten, and is steady again.</summary>
    /// <param name="series">In the order of the years, each with its row.</param>
    public static void JudgeSeries(Table table, Column column, string name,
        IReadOnlyList<(int Row, double Value)> series)
    {
        for (var i = SteadyYears; i <= series.Count - SteadyYears && !table.IsChecked(column); i++)
        {
            var before = series.Skip(i - SteadyYears).Take(SteadyYears).Select(point => point.Value).ToList();
            var after = series.Skip(i).Take(SteadyYears).Select(point => point.Value).ToList();
            var step = Math.Abs(Math.Log10(after[0] / before[^1]));
            var (unsteadiness, power) =
                (Math.Max(before.Max() / before.Min(), after.Max() / after.Min()), Math.Round(step));
            var isBreak = power == 1 ? Math.Abs(step - 1) < 0.1 && unsteadiness < 1.3
                : power is 2 or 3 && Math.Abs(step - power) < 0.2 && unsteadiness < 2;

            // Early catches are often filled in with one figure, and a fleet's first small catches can rise tenfold.
            if (isBreak && before.Distinct().Count() > 1 && after.Distinct().Count() > 1
                && Math.Max(before[^1], after[0]) > (power == 1 ? 0.3 : 0.01) * series.Max(point => point.Value))
            {
                var header = table.HeaderOf(column);
                var finding = $"the {column.Name} of {Names.Quote(name)} steps from {before[^1]:G4} to {after[0]:G4} "
                    + $"in row {table.RowNumber(series[i].Row)}, and stays there. A factor of {Math.Pow(10, power):N0} "
                    + "may be a change of unit.";
                table.Ask(Question(table, column, header, finding) with
                {
                    Row = table.RowNumber(series[i].Row),
                    IsTentative = true
                });
                return;
            }
        }
    }

    public static TableQuestion Question(Table table, Column column, string header, string finding,
        params Answer[] ways) =>
        new(header, QuestionKind.MixedUnits, finding, $"Is every {column.Name} in the same unit?",
            [.. ways, table.Answers.Keep(column.Name, "Keep the values as they are")])
        {
            Affects = column.Name,
            Remedy = ways.Length > 0 ? null : "Put every row in one unit.",
        };
}
