using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Tables;
using static Shoal.Ingestion.Analyses.Assessment.AgesReader;

namespace Shoal.Ingestion.Analyses.Assessment;

internal sealed record AgeCount(int Row, int Age, double Count);

/// <summary>Adds the rows of one fleet and year, such as its females and its males, into one composition.</summary>
/// <param name="sizes">Each row's sample size, or NaN.</param>
/// <param name="raising">Each row's raising factor, where the table has them.</param>
internal sealed class AgeSamples(Table table, double[] sizes, double[]? raising)
{
    private static readonly string[] Sexes = ["f", "m", "u", "female", "male", "unsexed", "unknown"];

    /// <summary>
    /// The columns that can tell two parts of a year's sample apart: sex, month, area and their like.
    /// </summary>
    private readonly int[] _parting =
    [
        .. table.Unused.Where(column => column.Words.IsSex || column.Words.IsCircumstance
            || column.Values.All(value => Sexes.Contains(value, StringComparer.OrdinalIgnoreCase)))
            .Select(column => column.Position),
    ];

    /// <summary>Null where there are no fish, or a problem has been reported.</summary>
    public Composition? Pool(int year, string? error, List<AgeCount> cells, int[] edges)
    {
        var isWide = !table.Has(Age);
        var hasOneSize = cells.TrueForAll(cell => sizes[cell.Row].Equals(sizes[cells[0].Row]));
        var parts = cells.GroupBy(cell => isWide || !hasOneSize ? PartOf(cell.Row) : "")
            .Select(part => part.ToList()).ToList();
        if (!parts.TrueForAll(part => IsOneSample(part, year, isWide)) || (isWide && HasSumOfOthers(parts)))
        {
            return null;
        }

        var (counts, size) = (new double[edges.Length], 0.0);
        foreach (var part in parts)
        {
            var (total, given) = (part.Sum(cell => cell.Count), sizes[part[0].Row]);
            if (total == 0 || given == 0)
            {
                part.ForEach(cell => table.LeaveOut(cell.Row, "no fish"));
                continue;
            }

            if (double.IsNaN(given) && (table.Has(SampleSize) || part.Exists(cell => !double.IsInteger(cell.Count))))
            {
                table.Problem(part[0].Row, SampleSize, "This sample has no sample size.",
                    "Give it in a sample_size column. Only whole counts of fish can do without one.");
                return null;
            }

            // Each part is scaled to its sample size, unless raising factors say what it stands for.
            var scale = parts.Count == 1 || double.IsNaN(given) ? 1 : given / total;
            part.ForEach(
                cell => counts[Array.BinarySearch(edges, cell.Age)] += cell.Count * (raising?[cell.Row] ?? scale));
            size += double.IsNaN(given) ? total : given;
        }

        if (parts.Count > 1)
        {
            table.Note("Samples of one fleet in one year are added together.");
        }

        var sum = counts.Sum();
        return size > 0 ? new(year, size, [.. counts.Select(count => count / sum)], error) : null;
    }

    private string PartOf(int row) =>
        string.Join('\n', _parting.Select(position => table.Cell(row, position).ToString()));

    private bool IsOneSample(List<AgeCount> part, int year, bool isWide)
    {
        var first = part[0].Row;
        if (isWide && part.Find(cell => cell.Row != first) is { } repeat)
        {
            table.Problem(repeat.Row, Year, $"This fleet has a sample for {year} in row {table.RowNumber(first)} too.",
                "Add the two together in one row, delete one, or tell them apart in a column such as sex or month.");
            return false;
        }

        if (part.Find(cell => !sizes[cell.Row].Equals(sizes[first])) is { } other)
        {
            table.Problem(other.Row, SampleSize,
                $"The sample size differs from that in row {table.RowNumber(first)}, of the same sample.",
                "Give every row of a sample one size.");
            return false;
        }

        return true;
    }

    /// <summary>A row for both sexes beside those for each would count every fish twice.</summary>
    private bool HasSumOfOthers(List<List<AgeCount>> parts)
    {
        var filled = parts.FindAll(part => part.Exists(cell => cell.Count > 0));
        var totals = filled.SelectMany(part => part).GroupBy(cell => cell.Age)
            .ToDictionary(age => age.Key, age => age.Sum(cell => cell.Count));
        var sum = filled.Count < 3
            ? null
            : filled.Find(part => part.TrueForAll(cell => Math.Abs(2 * cell.Count - totals[cell.Age]) < 1e-9));
        if (sum is not null)
        {
            table.Problem(sum[0].Row, null,
                "This row is the sum of the fleet's other rows for the year, and would count their fish twice.",
                $"Delete it. {table.Set("where to choose one kind of row")}");
        }

        return sum is not null;
    }
}
