using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;
using static Shoal.Ingestion.Analyses.Lengths.LengthColumns;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>Judges a lengths table's unused columns and its values, as its layout allows.</summary>
internal static class LengthQuestions
{
    private const int MostSampled = 8000;
    private const int FewestFish = 20;

    /// <summary>Comes before the layout is settled, since a column of counts changes it.</summary>
    public static void FindCounts(Table table, Setting settings)
    {
        bool MayBeYear(int position) =>
            LayoutFinder.YearOf(table, position) is not null || LayoutFinder.IsUnnamed(table, position);
        if (LengthsOf(table) is { } lengths && AmountsOf(table) is null && !settings["layout"].HasValue
            && !table.OtherPositions.Any(MayBeYear))
        {
            CountColumns.Judge(table, Count, lengths);
        }
    }

    public static void FindSampleSizes(Table table, Setting settings, LengthLayout layout)
    {
        if (LacksSampleSizes(table, settings, layout))
        {
            Column[]? sample = layout == LengthLayout.BinsAcross ? null : [Year, Date, Fleet];
            SampleSizeColumns.AdoptIfCertain(table, SampleSize, sample);
        }
    }

    public static void Judge(Table table, Setting settings, LengthLayout layout, List<Tally> tallies)
    {
        if (table.Form is not null)
        {
            return;
        }

        if (LacksSampleSizes(table, settings, layout))
        {
            SampleSizeColumns.Judge(table, SampleSize,
                [.. tallies.Select(
                    tally => (tally.Row!.Value, tally.Entries.Select(entry => entry.Amount).ToArray()))]);
        }

        if (LengthsOf(table) is not { } column || table.IsChecked(column) || table.HasAsked(QuestionKind.MixedUnits))
        {
            return;
        }

        foreach (var fleet in tallies.GroupBy(tally => tally.Fleet))
        {
            if ((TenfoldYear([.. fleet]) ?? TenfoldGroup([.. fleet])) is { } evidence)
            {
                var finding = $"{evidence}, as if some were in another unit.";
                var header = table.HeaderOf(column);
                table.Ask(ScaleBreaks.Question(table, column, header, finding) with { IsTentative = true });
            }
        }
    }

    private static bool LacksSampleSizes(Table table, Setting settings, LengthLayout layout) =>
        !settings["sample_size"].HasValue
        && (layout is LengthLayout.Long or LengthLayout.Fish
            || (layout == LengthLayout.BinsAcross && !table.Has(Count)));

    private static string? TenfoldYear(List<Tally> fleet)
    {
        var means = fleet.Where(tally => tally.Total >= FewestFish)
            .Select(tally => (tally.Year, Mean: tally.Entries.Sum(entry => entry.Length * entry.Amount) / tally.Total))
            .OrderBy(sample => sample.Mean).ToList();
        return means is [var least, .., var most] && most.Mean > 6 * least.Mean
            ? $"the mean length is {most.Mean:G3} in {most.Year} and {least.Mean:G3} in {least.Year}"
            : null;
    }

    private static string? TenfoldGroup(List<Tally> fleet)
    {
        // Every so-manyth fish, whether the rows are fish or counts.
        var step = Math.Max(1, fleet.Sum(tally => tally.Total) / MostSampled);
        var (lengths, passed) = (new List<double>(), 0.0);
        foreach (var (length, amount) in fleet.SelectMany(tally => tally.Entries))
        {
            for (passed += amount; passed >= step; passed -= step)
            {
                lengths.Add(length);
            }
        }

        return ScaleBreaks.TenfoldGap(lengths) is > 0 and var gap
            ? $"the lengths from {gap:G4} up are about ten times the rest, with none between"
            : null;
    }
}
