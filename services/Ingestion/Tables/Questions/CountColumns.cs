using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Finds the column of counts in a table whose rows would otherwise be read as one fish each.</summary>
internal static class CountColumns
{
    /// <summary>
    /// More fish than this could pass the limit on resamples, so the study must name such a column itself.
    /// </summary>
    private const double MostFishAdopted = 100_000;

    private static readonly string[] UsualNames =
        ["n", "counts", "number", "numbers", "freq", "nfish", "numberoffish", "nooffish", "fishcount", "individuals"];

    /// <param name="classes">The columns by whose values fish could have been counted: length and age.</param>
    public static void Judge(Table table, Column count, params Column[] classes)
    {
        if (!table.IsOpen(count))
        {
            return;
        }

        var areClasses = new Lazy<bool>(() => ClassRows.AreLikely(table, classes));
        var numeric = table.Unused.Where(column => !column.Words.IsRaisingFactor && CouldCount(column)).ToList();
        var named = numeric.FindAll(column => column.Words.IsCount && (!LooksLikeLabels(column) || areClasses.Value));
        var found = named.FirstOrDefault() ?? numeric.Find(column =>
            column.Words is { IsCircumstance: false, IsId: false } && LooksLikeCounts(column) && areClasses.Value);
        if (found is null)
        {
            return;
        }

        var counts = table.LooseNumbers(found.Position);
        var (isReadable, total) =
            (Array.TrueForAll(counts, count.Range.Allows), counts.Where(value => value > 0).Sum());
        var isUsual = named.Count == 1 && UsualNames.Contains(Names.Fold(found.Header));
        var isBorneOut = ShareOfOnes(counts) >= 0.5 || (areClasses.Value && LooksLikeCounts(found));
        if (isUsual && isReadable && total is > 0 and <= MostFishAdopted && isBorneOut)
        {
            table.Adopt(count, found.Position);
            return;
        }

        var areRaised = counts.Any(value => value > 0 && !count.Range.Allows(value));
        var use = areRaised && table.IsOpen(RoleColumns.RaisingFactor)
            ? table.Answers.Use(found.Header, RoleColumns.RaisingFactor, "Weight each row by it")
            : table.Answers.Use(found.Header, count, "Count that many fish for each row");
        var finding = $"the column {Names.Quote(found.Header)} looks like counts of fish, {total:N0} in all, "
            + $"but each of the {table.RowCount:N0} rows was read as one fish.";
        table.Ask(new(found.Header, QuestionKind.CountNotUsed, finding, "Does each row stand for this many fish?",
            [use, table.Answers.Ignore(found.Header, "Read each row as one fish")]));
    }

    private static bool CouldCount(SampledColumn column)
    {
        var values = column.FilledNumbers();
        if (column.Values.Count < 2 || values.Length < 0.8 * column.Rows.Length
            || values.Count(value => value < 0) > 0.2 * values.Length)
        {
            return false;
        }

        var steps = values.Zip(values.Skip(1), (before, after) => after - before).ToList();
        var isSerial = steps.Count(step => step == 1) >= 0.6 * steps.Count || steps.TrueForAll(step => step is 0 or 1);
        return !isSerial;
    }

    /// <summary>Tags differ in every row, and a haul's total or number is the same through its run of rows.</summary>
    private static bool LooksLikeLabels(SampledColumn column)
    {
        var values = column.FilledNumbers();
        var repeats = values.Zip(values.Skip(1)).Count(pair => pair.First == pair.Second);
        return (column.Values.Count >= 0.98 * values.Length && Array.TrueForAll(values, double.IsInteger))
            || (repeats >= 0.7 * values.Length && ShareOfOnes(values) < 0.5);
    }

    /// <summary>Counts by class are mostly small, or rise and fall smoothly from class to class.</summary>
    private static bool LooksLikeCounts(SampledColumn column)
    {
        var values = column.FilledNumbers();
        var mean = values.Average();
        var variance = values.Sum(value => Math.Pow(value - mean, 2));
        var covariance = values.Zip(values.Skip(1), (before, after) => (before - mean) * (after - mean)).Sum();
        var isSkewed = SampledColumn.Median(values) <= 0.4 * values.Max();
        return values.Min() <= values.Max() / 3 && (isSkewed || covariance > 0.4 * variance);
    }

    private static double ShareOfOnes(double[] values) => values.Count(value => value == 1) / (double)values.Length;
}
