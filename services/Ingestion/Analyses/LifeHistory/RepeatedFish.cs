using System.Runtime.CompilerServices;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>
/// Finds fish that have several rows, as they do with a row for each annulus, reader or stomach item.
/// </summary>
/// <param name="length">Empty where the table has none, as is <paramref name="age"/>.</param>
internal sealed class RepeatedFish(Table table, double[] length, double[] age)
{
    private const int FewestRepeats = 5;
    private const int IdsSampled = 8000;
    private const double NotableShare = 0.03;
    private const double NearlyAll = 0.9;
    private const string Question = "Do some fish have several rows?";

    /// <summary>Marks every row after a fish's first. Null where the study names no id.</summary>
    public bool[]? LaterRows()
    {
        if (table.PositionOf(RoleColumns.FishId) is not { } position)
        {
            return null;
        }

        var seen = new HashSet<(string, double, double)>();
        var later = new bool[table.RowCount];
        for (var row = 0; row < later.Length; row++)
        {
            var id = table.Cell(row, position);
            later[row] = !CellText.IsMissing(id) && !seen.Add((id.ToString(), At(length, row), At(age, row)));
        }

        return later;
    }

    public void Judge()
    {
        if (!table.IsOpen(RoleColumns.FishId) || table.Has(FishColumns.Count) || table.SetAside.Any(IsId))
        {
            return;
        }

        var unused = table.Unused.Where(column => !table.WasAskedAbout(column.Header)).ToList();
        if (unused.OrderBy(column => !column.Words.IsId).FirstOrDefault(IsId) is { } id)
        {
            var fish = Enumerable.Range(0, table.RowCount)
                .DistinctBy(row => (Hash(table.Cell(row, id.Position)), At(length, row), At(age, row))).Count();
            var finding = $"rows with the same {Names.Quote(id.Header)} have the same measurements, so the "
                + $"{table.RowCount:N0} rows seem to be {fish:N0} fish. Each row was read as a fish, which counts some "
                + "many times.";
            table.Ask(new(id.Header, QuestionKind.RepeatedFish, finding, Question,
            [
                table.Answers.Use(id.Header, RoleColumns.FishId, "Count each fish once"),
                table.Answers.Ignore(id.Header, "Read each row as a fish"),
            ]));
        }
        else if (unused.Find(CountsWithinFish) is { } counter)
        {
            var finding = $"the column {Names.Quote(counter.Header)} counts up from 1 while the length and age stay "
                + "the same, as annuli do. Each row was read as a fish, which counts some many times.";
            table.Ask(new(counter.Header, QuestionKind.RepeatedFish, finding, Question,
                [.. table.Answers.KeepOnly(counter.Header, ["1"]),
                    table.Answers.Ignore(counter.Header, "Read each row as a fish")]));
        }
    }

    private static double At(double[] column, int row) => column.Length == 0 ? double.NaN : column[row];

    // FNV-1a, which unlike a string's own hash is the same in every run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Hash(ReadOnlySpan<char> cell)
    {
        var hash = 14695981039346656037;
        foreach (var letter in cell)
        {
            hash = unchecked((hash ^ letter) * 1099511628211);
        }

        return hash;
    }

    private bool AreAlike(int one, int other) =>
        At(length, one).Equals(At(length, other)) && At(age, one).Equals(At(age, other));

    private bool IsId(SampledColumn sampled)
    {
        var isNamed = sampled.Words.IsId;
        if (!isNamed && (length.Length == 0 || sampled.Words.IsCircumstance || FollowsLength(sampled)))
        {
            return false;
        }

        var column = isNamed && sampled.Rows.Length < table.RowCount ? SampleOfIds(sampled.Position) : sampled;
        var firstRow = new int[column.Values.Count];
        Array.Fill(firstRow, -1);
        Tally anywhere = default, adjacent = default, changes = default;
        for (var i = 0; i < column.Rows.Length; i++)
        {
            var (row, level) = (column.Rows[i], column.Levels[i]);
            if (level < 0)
            {
                continue;
            }

            anywhere.Add(firstRow[level] >= 0, firstRow[level] >= 0 && AreAlike(firstRow[level], row));
            firstRow[level] = firstRow[level] < 0 ? row : firstRow[level];
            if (i > 0)
            {
                var (isSameId, isAlike) = (level == column.Levels[i - 1], AreAlike(column.Rows[i - 1], row));
                adjacent.Add(isSameId, isAlike);
                changes.Add(!isAlike, !isSameId);
            }
        }

        // In a sorted table, neighbours are alike whatever their ids. But then the id does not change when the fish
        // does.
        var least = Math.Max(FewestRepeats, NotableShare * column.Rows.Length);
        return changes.Holds(FewestRepeats)
            && (anywhere.Holds(least) || adjacent.Holds(Math.Max(least, 0.2 * column.Rows.Length)));
    }

    /// <summary>A length class, or the length in another unit, repeats with the length and is no id.</summary>
    private bool FollowsLength(SampledColumn column)
    {
        var byLength = Enumerable.Range(0, column.Rows.Length)
            .Where(i => column.Levels[i] >= 0 && length[column.Rows[i]] > 0)
            .GroupBy(i => length[column.Rows[i]]).OrderBy(rows => rows.Key).ToList();
        if (byLength.Exists(rows => rows.Any(i => column.Levels[i] != column.Levels[rows.First()])))
        {
            // A ratio, such as a condition factor or growth for each year, is a fraction.
            return column.FilledNumbers() is [_, ..] numbers && numbers.Count(double.IsInteger) < numbers.Length / 2;
        }

        var values = byLength.ConvertAll(rows => column.Numbers[rows.First()]);
        return values.Exists(double.IsNaN)
            ? column.Values.Count < byLength.Count
            : values.Order().SequenceEqual(values);
    }

    /// <summary>All the rows of some ids, wherever in a long table they lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SampledColumn SampleOfIds(int position)
    {
        var oneIn = (ulong)(table.RowCount / IdsSampled);
        var rows = new List<int>();
        for (var row = 0; row < table.RowCount && rows.Count < 4 * IdsSampled; row++)
        {
            if ((Hash(table.Cell(row, position)) >> 8) % oneIn == 0)
            {
                rows.Add(row);
            }
        }

        return new(table, position, [.. rows]);
    }

    private bool CountsWithinFish(SampledColumn column)
    {
        if (length.Length == 0 || age.Length == 0 || column.Words.IsCircumstance)
        {
            return false;
        }

        Tally rises = default, changes = default;
        for (var i = 1; i < column.Rows.Length; i++)
        {
            var isAlike = AreAlike(column.Rows[i - 1], column.Rows[i]);
            rises.Add(column.Numbers[i] > 1, isAlike && column.Numbers[i] == column.Numbers[i - 1] + 1);
            changes.Add(!isAlike, column.Numbers[i] <= 1);
        }

        return changes.Holds(FewestRepeats) && rises.Holds(Math.Max(FewestRepeats, 0.2 * column.Rows.Length));
    }

    /// <summary>How often something was true, among the cases where it could be tested.</summary>
    private struct Tally
    {
        private int _cases;
        private int _true;

        public void Add(bool isCase, bool isTrue)
        {
            _cases += isCase ? 1 : 0;
            _true += isCase && isTrue ? 1 : 0;
        }

        public readonly bool Holds(double fewestCases) => _cases >= fewestCases && _true >= NearlyAll * _cases;
    }
}
