using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Finds the sample sizes of a table of compositions that names none.</summary>
internal static class SampleSizeColumns
{
    /// <summary>Takes a column whose name means nothing else, if it gives each sample one size.</summary>
    /// <param name="sample">The columns that tell the samples apart. Null where each row is one.</param>
    public static void AdoptIfCertain(Table table, Column sampleSize, Column[]? sample)
    {
        if (!table.IsOpen(sampleSize)
            || table.Unused.Where(column => column.Words.IsSampleSize).ToList() is not [var named])
        {
            return;
        }

        var sizes = table.LooseNumbers(named.Position);
        int[]? keys = sample is null ? null : [.. sample.Select(table.PositionOf).OfType<int>()];
        var seen = new Dictionary<string, double>();
        bool IsTheSamples(int row)
        {
            var key = string.Join('\n', keys.Select(position => table.Cell(row, position).ToString()));
            return seen.TryAdd(key, sizes[row]) || seen[key] == sizes[row];
        }

        if (Array.TrueForAll(sizes, sampleSize.Range.Allows) && sizes.Max() > 0
            && (keys is null || Enumerable.Range(0, sizes.Length).All(IsTheSamples)))
        {
            table.Adopt(sampleSize, named.Position);
        }
    }

    /// <summary>
    /// Asks about a column that is well below the sum of the counts, by its name or because they look raised.
    /// </summary>
    /// <param name="samples">Each one's first row, and its counts.</param>
    public static void Judge(Table table, Column sampleSize, IReadOnlyList<(int Row, double[] Counts)> samples)
    {
        var filled = samples.Where(sample => sample.Counts.Sum() > 0).ToList();
        if (!table.IsOpen(sampleSize) || filled.Count == 0)
        {
            return;
        }

        var total = filled.Sum(sample => sample.Counts.Sum());
        var lookRaised = filled.Count(sample => LooksRaised(sample.Counts)) > 0.6 * filled.Count;
        foreach (var column in table.Unused.OrderBy(column => !column.Words.MayBeSampleSize))
        {
            var isNamed = column.Words.MayBeSampleSize;
            var isUnknown = column.Words is { IsCircumstance: false, IsId: false, IsSex: false, IsSpecies: false };
            var sizes = filled.ConvertAll(sample => NumberText.Loosely(table.Cell(sample.Row, column.Position)));
            var size = sizes.Where(each => each > 0).Sum();
            var isPlausible = isNamed ? size > 0 : sizes.TrueForAll(each => each >= 1) && size >= 5 * filled.Count;
            if (!(isNamed || (lookRaised && isUnknown)) || !isPlausible || size > 0.8 * total
                || table.WasAskedAbout(column.Header))
            {
                continue;
            }

            var finding = $"the column {Names.Quote(column.Header)} looks like sample sizes, {size:N0} in all, but the "
                + $"samples were taken to be {total:N0} fish. That gives them too much weight, and narrows every "
                + "interval.";
            table.Ask(new(column.Header, QuestionKind.SampleSizeNotUsed, finding, "Is this the size of each sample?",
            [
                table.Answers.Use(column.Header, sampleSize, "Weight each sample by it"),
                table.Answers.Ignore(column.Header, "Count the fish"),
            ])
            {
                IsTentative = !isNamed,
            });
            return;
        }
    }

    /// <summary>Measured fish thin out to ones and twos before the empty classes. Raised ones stop short.</summary>
    private static bool LooksRaised(double[] counts)
    {
        var positive = Array.FindAll(counts, count => count > 0);
        return positive.Length >= 4 && (!Array.TrueForAll(positive, double.IsInteger) || positive.Min() >= 5);
    }
}
