using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>Settles how many fish each sample is worth, which sets its weight and the width of every interval.</summary>
internal static class SampleSizes
{
    /// <summary>Gives the samples that have fish, each with its size.</summary>
    public static List<Tally> Settle(List<Tally> tallies, Table table, Setting settings, Study study)
    {
        foreach (var empty in tallies.Where(tally => !(tally.Total > 0) || tally.SampleSize == 0))
        {
            table.Note($"The sample of {Name(empty)} has no fish, and is left out.");
        }

        var samples = tallies.FindAll(tally => tally.Total > 0 && tally.SampleSize != 0);
        if (samples.Count == 0)
        {
            throw table.Refuse(null, null, "The table holds no fish.", "Check the file, and any `where` that chooses its rows.");
        }

        var areShares = LengthColumns.AmountsOf(table) == LengthColumns.Proportion
            || (table.Form is null && samples.TrueForAll(LooksLikeShares));
        var unsized = samples.FindAll(sample => double.IsNaN(sample.SampleSize));
        if (settings["sample_size"].NumberOrNull is { } given)
        {
            unsized.ForEach(sample => sample.SampleSize = given);
        }
        else if (unsized.Find(sample => areShares || (HasFractions(sample) && sample.Total < 1.05)) is { } shares)
        {
            throw table.Refuse(shares.Row, null,
                $"The sample of {Name(shares)} is in proportions or percentages, and does not say how many fish were measured.",
                $"Add a sample_size column, or a row named n where years run across. {table.Set("sample_size to give every sample one size")}");
        }
        else if (unsized.Count > 0)
        {
            unsized.ForEach(sample => sample.SampleSize = sample.Total);
            if (table.Form is null && unsized.Exists(HasFractions))
            {
                study.DoubtLengths("counts_not_whole",
                    $"Some counts in {table.File} are not whole numbers, and their total is taken as the number of fish measured. "
                    + "If they were raised to the catch or to a rate, the intervals are wrong: give a `sample_size`.");
            }
        }

        if (samples.Find(sample => HasFractions(sample) && sample.Total < 1.5 && Math.Abs(sample.Total - 1) > 0.03) is { } partial)
        {
            study.DoubtLengths("proportions_do_not_sum",
                $"In {table.File}, the proportions of {Name(partial)} add up to {partial.Total:F2}, and were scaled to 1. "
                + "Check that no bin is missing.");
        }

        if (samples.Exists(sample => sample.SampleSize != sample.Total))
        {
            table.Note("Each sample is scaled to its sample size.");
        }

        return samples;
    }

    private static bool HasFractions(Tally tally) => tally.Entries.Exists(entry => !double.IsInteger(entry.Amount));

    private static bool LooksLikeShares(Tally tally) => HasFractions(tally) && (Math.Abs(tally.Total - 1) < 0.05 || Math.Abs(tally.Total - 100) < 2);

    private static string Name(Tally tally) => tally.Fleet is null ? $"{tally.Year}" : $"{Names.Quote(tally.Fleet)} in {tally.Year}";
}
