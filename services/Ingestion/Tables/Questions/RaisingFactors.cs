using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Reads a table's raising factors, or asks about a column that looks like them.</summary>
internal static class RaisingFactors
{
    private const string Question = "Should each row be raised by this, to stand for the whole catch?";

    /// <summary>
    /// For each row. Null where the study names none. Such a column is never used unasked, since the counts beside it
    /// may have been raised already.
    /// </summary>
    public static double[]? Read(Table table)
    {
        var (factor, fraction) = (RoleColumns.RaisingFactor, RoleColumns.SampledFraction);
        if (table.Has(factor) && table.Has(fraction))
        {
            throw table.Refuse(null, fraction, "The rows cannot be raised twice.",
                "Name raising_factor or sampled_fraction.");
        }

        if (table.Has(factor))
        {
            return table.Numbers(factor with { Need = Need.EveryRow });
        }

        if (table.Has(fraction))
        {
            return Array.ConvertAll(table.Numbers(fraction with { Need = Need.EveryRow }), share => 1 / share);
        }

        if (table.IsOpen(factor) && table.IsOpen(fraction))
        {
            Judge(table);
        }

        return null;
    }

    private static void Judge(Table table)
    {
        // One factor for every row changes a catch, and leaves a composition or an index as it is.
        var isCatch = table.Columns.Any(column => column.Measure == Measure.Catch);
        foreach (var column in table.Unused.Where(column => !table.WasAskedAbout(column.Header)))
        {
            var words = column.Words;
            var isNamed = words.IsRaisingFactor || words.IsSampledFraction || words.IsRaisedCount;
            if (!isNamed && (words.IsCircumstance || !LooksLikeFactors(column)))
            {
                continue;
            }

            var values = Array.FindAll(table.LooseNumbers(column.Position), value => value > 0);
            if (values.Length == 0 || (values.Min() == values.Max() && (!isCatch || values[0] == 1)))
            {
                continue;
            }

            var role = words.IsSampledFraction && values.Max() <= 1
                ? RoleColumns.SampledFraction
                : RoleColumns.RaisingFactor;
            var count = table.Columns.FirstOrDefault(each => each.Name == "count");
            var use = words.IsRaisedCount && count is not null
                ? table.Answers.Use(column.Header, count, "Use the raised numbers")
                : table.Answers.Use(column.Header, role, "Raise each row by it");
            var finding = $"the column {Names.Quote(column.Header)}, from {values.Min():G4} to {values.Max():G4}, "
                + "looks like the raising of subsamples, but no row was raised. Large catches then count for too "
                + "little.";
            table.Ask(new(column.Header, QuestionKind.RaisingFactorNotUsed, finding, Question,
                [use, table.Answers.Ignore(column.Header, "Leave the rows as they are")])
            {
                IsTentative = !isNamed,
            });
            return;
        }
    }

    /// <summary>Exactly 1 where the whole catch was measured, never less, and uneven ratios elsewhere.</summary>
    private static bool LooksLikeFactors(SampledColumn column)
    {
        var values = column.FilledNumbers();
        var raised = Array.FindAll(values, value => value != 1);
        return raised.Length >= 3 && values.Length - raised.Length >= Math.Max(3, 0.1 * values.Length)
            && raised.Min() > 1 && raised.Max() >= 3
            && raised.Count(value => !double.IsInteger(2 * value)) >= 0.4 * raised.Length;
    }
}
