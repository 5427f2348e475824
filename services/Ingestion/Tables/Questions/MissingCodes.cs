using System.Runtime.CompilerServices;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>
/// Finds numbers that stand for no value, such as an age of 99, by how they stand apart from the rest.
/// </summary>
internal static class MissingCodes
{
    private const int MostCodes = 3;
    private const int FewestOtherValues = 4;

    /// <summary>Written as 88, 99, 999.9, 998 and their like.</summary>
    public static bool LooksLikeCode(ReadOnlySpan<char> cell)
    {
        var mark = cell.IndexOfAny('.', ',');
        var whole = mark < 0 ? cell : cell[..mark];
        var fraction = mark < 0 ? [] : cell[(mark + 1)..].TrimEnd('0');
        if (whole.Length < 2 || whole[0] is not ('7' or '8' or '9') || fraction.ContainsAnyExcept(whole[0]))
        {
            return false;
        }

        return !whole.ContainsAnyExcept(whole[0]) || (!whole[..^1].ContainsAnyExcept('9') && whole[^1] is '7' or '8');
    }

    /// <summary>Gives the values that it asked about.</summary>
    public static double[] Judge(Table table, Column column, double[] values)
    {
        if (table.IsChecked(column))
        {
            return [];
        }

        var position = table.PositionOf(column)!.Value;
        var isOfOneFish = column is { Measure: Measure.Length or Measure.Weight or Measure.Age, Position: null };
        var highest = Highest(values);
        var codes = FarAboveTheRest(table, column, highest, isOfOneFish);
        var evidence = codes.Count > 0
            ? $"the rest reach only {Written(table, highest[codes.Count], position)}"
            : "few rows are near it";
        codes = codes.Count == 0 && isOfOneFish ? Spike(table, position, values) : codes;
        if (codes.Count > 0)
        {
            string[] written = [.. codes.Select(code => Written(table, code, position)).Reverse()];
            var finding = $"{Names.Quote(table.Headers[position])} is {Names.List(written, "or")} in "
                + $"{Names.Count(codes.Sum(code => code.Rows), "row")}, and {evidence}. That looks like a code for no "
                + $"value, but was read as a real {column.Name}.";
            var firstRow = table.RowNumber(codes.Min(code => code.FirstRow));
            table.Ask(Question(table, column, written, finding) with { Row = firstRow });
        }

        return [.. codes.Select(code => code.Value)];
    }

    public static TableQuestion Question(Table table, Column column, string[] written, string finding)
    {
        var answers = table.Answers;
        Answer[] everywhere = written is ["0"] ? [] : [answers.MissingEverywhere(written)];
        var question = $"Does {Names.List(written, "or")} mean that the {column.Name} is not known?";
        return new(table.HeaderOf(column), QuestionKind.MissingValueCode, finding, question,
            [answers.Missing(column, written), .. everywhere, answers.Keep(column.Name, "Keep the values")])
        {
            Affects = column.Name,
        };
    }

    private static string Written(Table table, Level level, int position) =>
        Names.Shorten(table.Cell(level.FirstRow, position));

    private static List<Level> FarAboveTheRest(Table table, Column column, List<Level> highest, bool isOfOneFish)
    {
        var position = table.PositionOf(column)!.Value;
        bool StandsApart(Level level, double below)
        {
            var cell = table.Cell(level.FirstRow, position);
            if (!LooksLikeCode(cell))
            {
                return isOfOneFish && level.Rows >= 3
                    && level.Value > (column.Measure == Measure.Age ? 2 * below + 5 : 3 * below);
            }

            // Counts and catches have long tails, so one large value says less among them.
            var leastRatio = (isOfOneFish, level.Rows > 1) switch
            {
                (true, true) => 1.5,
                (true, false) or (false, true) => 2,
                _ => NumberText.Loosely(cell) > 900 ? 3 : double.PositiveInfinity,
            };
            return level.Value > leastRatio * below;
        }

        for (var count = Math.Min(MostCodes, highest.Count - FewestOtherValues); count > 0; count--)
        {
            if (highest[count].Value > 0
                && highest[..count].TrueForAll(level => StandsApart(level, highest[count].Value)))
            {
                return highest[..count];
            }
        }

        return [];
    }

    /// <summary>
    /// A code within the range of the fish, or below it, is far commoner than any value within a quarter of it.
    /// </summary>
    private static List<Level> Spike(Table table, int position, double[] values)
    {
        var levels = SampledColumn.RowsOf(table).Where(row => values[row] > 0).GroupBy(row => values[row])
            .Select(rows => new Level(rows.Key, rows.Count(), rows.First())).ToList();
        var codes = levels.FindAll(level => level.Rows >= 5 && LooksLikeCode(table.Cell(level.FirstRow, position)));
        bool IsSpike(Level code) => levels.TrueForAll(
            other => other == code || Math.Abs(other.Value / code.Value - 1) > 0.25 || 5 * other.Rows < code.Rows - 2);
        return levels.Count < 3 * FewestOtherValues ? [] :
            [.. codes.Where(IsSpike).Take(MostCodes)
                .Select(code => code with { Rows = values.Count(value => value == code.Value) })];
    }

    /// <summary>The few highest distinct values, from the top down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Level> Highest(double[] values)
    {
        var highest = new List<Level>();
        var floor = double.NegativeInfinity;
        for (var row = 0; row < values.Length; row++)
        {
            if (!(values[row] >= floor))
            {
                continue;
            }

            var place = 0;
            while (place < highest.Count && highest[place].Value > values[row])
            {
                place++;
            }

            if (place < highest.Count && highest[place].Value == values[row])
            {
                highest[place] = highest[place] with { Rows = highest[place].Rows + 1 };
                continue;
            }

            highest.Insert(place, new(values[row], 1, row));
            if (highest.Count > MostCodes + FewestOtherValues)
            {
                highest.RemoveAt(highest.Count - 1);
                floor = highest[^1].Value;
            }
        }

        return highest;
    }

    private readonly record struct Level(double Value, int Rows, int FirstRow);
}
