using System.Text.Json.Nodes;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>
/// Judges a fish's measurements against each other, for a second unit or a zero that stands for no age.
/// </summary>
/// <param name="length">Empty where the table has none, as are the others.</param>
internal sealed class FishValues(Table table, double[] length, double[] age, double[] weight)
{
    /// <summary>Fewer rows than this are typing errors, which the analysis lists one by one.</summary>
    private const int FewestRows = 3;
    private const double LeastShare = 0.01;
    private const int MostUnitCodes = 4, MostCandidates = 20;

    private readonly int[] _rows = SampledColumn.RowsOf(table);

    /// <param name="isMature">For a row.</param>
    public void Judge(Func<int, bool>? isMature)
    {
        if (length.Length == 0)
        {
            return;
        }

        if (!table.HasAsked(QuestionKind.MixedUnits))
        {
            JudgeUnits(isMature);
        }

        // Young fish in millimetres would look as long as old ones in centimetres.
        if (!table.HasAsked(QuestionKind.MixedUnits))
        {
            JudgeZeroAges();
        }
    }

    private void JudgeUnits(Func<int, bool>? isMature)
    {
        var forAge = OffForTheirAge(row => length[row]);
        var forLength = OffInWeight(row => length[row], row => weight[row], 1000);

        // A weight a thousand times off may be a length ten times off.
        var ofThose = SampledColumn.Median(forLength.Select(row => length[row]));
        var ofTheRest = SampledColumn.Median(_rows.Except(forLength).Select(row => length[row]));
        var areOtherLengths = ofThose / ofTheRest is > 4 or < 0.25;
        if (forAge.Count > 0 || areOtherLengths)
        {
            var judgedBy = forAge.Count > 0 ? "age" : "weight";
            Ask(FishColumns.Length, length, forAge.Count > 0 ? forAge : forLength,
                $"ten times, or a tenth of, that of other fish of their {judgedBy}",
                ("mm", "cm"), lengthOf =>
                    OffForTheirAge(lengthOf).Count + OffInWeight(lengthOf, row => weight[row], 1000).Count == 0);
        }
        else if (forLength.Count > 0)
        {
            Ask(FishColumns.Weight, weight, forLength,
                "a thousand times, or a thousandth of, that of other fish of their length",
                ("g", "kg"), weightOf => OffInWeight(row => length[row], weightOf, 1000).Count == 0);
        }
        else if (OffInWeight(row => length[row], row => weight[row], 10) is var tenfold
            && tenfold.Count >= 0.05 * _rows.Length)
        {
            Ask(FishColumns.Weight, weight, tenfold, "ten times, or a tenth of, that of other fish of their length",
                ("g", "kg"), _ => false);
        }
        else if (weight.Length == 0 && ScaleBreaks.TenfoldGap(_rows.Select(row => length[row])) is > 0 and var gap)
        {
            JudgeGap(gap, isMature);
        }
    }

    /// <summary>Small fish that are all young or all immature are the year's recruits.</summary>
    private void JudgeGap(double gap, Func<int, bool>? isMature)
    {
        var (small, large) =
            (_rows.Where(row => length[row] < gap).ToList(), _rows.Where(row => length[row] >= gap).ToList());
        var smallAge = age.Length > 0 ? SampledColumn.Median(small.Select(row => age[row])) : double.NaN;
        if (!(smallAge < 2) && (isMature is null || small.Exists(row => isMature(row))))
        {
            Ask(FishColumns.Length, length, small.Count < large.Count ? small : large,
                "ten times, or a tenth of, that of the rest",
                ("mm", "cm"), lengthOf => double.IsNaN(ScaleBreaks.TenfoldGap(_rows.Select(lengthOf))),
                    isTentative: true);
        }
    }

    private List<int> OffForTheirAge(Func<int, double> lengthOf)
    {
        // Fish grow severalfold within their first year.
        var classes = _rows.Where(row => age.Length > 0 && age[row] >= 1 && lengthOf(row) > 0)
            .GroupBy(row => (int)age[row]).ToList();
        var off = classes.SelectMany(rows => Apart([.. rows], lengthOf, 10)).ToList();
        return Notable(off, classes.Sum(rows => rows.Count()));
    }

    private List<int> OffInWeight(Func<int, double> lengthOf, Func<int, double> weightOf, double factor)
    {
        var weighed = _rows.Where(row => weight.Length > 0 && weightOf(row) > 0 && lengthOf(row) > 0).ToList();
        return Notable(Apart(weighed, row => weightOf(row) / Math.Pow(lengthOf(row), 3), factor), weighed.Count);
    }

    private static List<int> Notable(List<int> off, int among) =>
        off.Count >= Math.Max(FewestRows, LeastShare * among) ? off : [];

    /// <summary>The rows whose value is about this many times the median, or this many times less.</summary>
    private static List<int> Apart(List<int> rows, Func<int, double> valueOf, double factor)
    {
        var median = SampledColumn.Median(rows.Select(valueOf));
        var tolerance = factor > 10 ? 0.5 : 0.25;
        return rows.FindAll(
            row => Math.Abs(Math.Abs(Math.Log10(valueOf(row) / median)) - Math.Log10(factor)) < tolerance);
    }

    /// <param name="isMended">Whether the fault is gone from the values that it is given.</param>
    private void Ask(Column column, double[] values, List<int> off, string size, (string Small, string Large) units,
        Func<Func<int, double>, bool> isMended, bool isTentative = false)
    {
        if (table.IsChecked(column))
        {
            return;
        }

        var header = table.HeaderOf(column);
        var rows = _rows.Length < table.RowCount
            ? $"about {100.0 * off.Count / _rows.Length:F0}% of the rows"
            : Names.Count(off.Count, "row");
        var finding = $"the {column.Name} in {rows}, from row {table.RowNumber(off.Min())} on, is about {size}, as if "
            + "some were in another unit.";
        var conversion = Conversion(column, values, units, isMended);
        table.Ask(ScaleBreaks.Question(table, column, header, finding, conversion is null ? [] : [conversion]) with
        {
            Row = table.RowNumber(off.Min()),
            IsTentative = isTentative,
        });
    }

    /// <summary>Looks for a column whose codes, whatever they are, tell the two units apart.</summary>
    private Answer? Conversion(Column column, double[] values, (string Small, string Large) units,
        Func<Func<int, double>, bool> isMended)
    {
        var (role, factor) = (RoleColumns.UnitOf(column.Measure)!, UnitTable.Convert(1, units.Large, units.Small));
        if (!table.IsOpen(role) || table.StatedUnit(column) is not null)
        {
            return null;
        }

        // A country or a year may go with the unit by chance, so other columns are tried first.
        var candidates = table.Unused.Where(each => each.Values.Count is > 0 and <= MostUnitCodes)
            .OrderBy(each => (each.Words.IsCircumstance, each.Values.Count));
        foreach (var candidate in candidates.Take(MostCandidates))
        {
            // A code may be written as a missing value is: DATRAS has "." for millimetres.
            var codeOf = _rows.ToDictionary(row => row, row => table.Cell(row, candidate.Position).ToString());
            string[] codes = [.. codeOf.Values.Distinct()];
            if (codes.Length is < 2 or > MostUnitCodes || codes.Contains(""))
            {
                continue;
            }

            double Converted(HashSet<string> inSmallUnit, int row) =>
                inSmallUnit.Contains(codeOf[row]) ? values[row] / factor : values[row];
            var small = Enumerable.Range(1, (1 << codes.Length) - 2)
                .Select(choice => codes.Where((_, i) => (choice >> i & 1) == 1).ToHashSet())
                .MinBy(choice => SpreadOfLogs(_rows.Select(row => Converted(choice, row))))!;
            if (isMended(row => Converted(small, row)))
            {
                var meanings = codes.Select(code =>
                    KeyValuePair.Create(code, (JsonNode?)(small.Contains(code) ? units.Small : units.Large)));
                return new($"Take each row's unit from {Names.Quote(candidate.Header)}",
                    table.Answers.Set(candidate.Header, "columns", role.Name),
                    table.Answers.Set(new JsonObject(meanings), "codes", role.Name));
            }
        }

        return null;
    }

    private static double SpreadOfLogs(IEnumerable<double> values)
    {
        var logs = values.Where(value => value > 0).Select(value => Math.Log(value)).ToList();
        var mean = logs.Average();
        return logs.Sum(log => Math.Pow(log - mean, 2));
    }

    /// <summary>A fish in its first year is not as long as most of those in their third.</summary>
    private void JudgeZeroAges()
    {
        if (age.Length == 0 || table.IsChecked(FishColumns.Age))
        {
            return;
        }

        var zeros = _rows.Where(row => age[row] == 0 && length[row] > 0).ToList();
        var older = SampledColumn.Median(_rows.Where(row => age[row] >= 2).Select(row => length[row]));
        var large = zeros.FindAll(row => length[row] > older && length[row] < 4 * older);
        if (large.Count >= Math.Max(FewestRows, 0.1 * zeros.Count))
        {
            var finding = $"{large.Count:N0} of {zeros.Count:N0} fish of age 0 are longer than most fish aged 2 or "
                + "more. Zero may stand for an age that was not read, but was taken as a real one.";
            var question = MissingCodes.Question(table, FishColumns.Age, ["0"], finding);
            table.Ask(question with { Row = table.RowNumber(large[0]) });
        }
    }
}
