using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <summary>Summaries of the fish that stay small enough to draw, however many fish there are.</summary>
internal static class Pictures
{
    private const int MostPoints = 1000;
    private const int HistogramBins = 45;

    /// <summary>The next width up that is 1, 2 or 5 times a power of ten.</summary>
    public static double RoundWidth(double width)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(width)));
        return power * (width / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>The fish at the ends of each axis are always kept: they are the ones that a reader checks.</summary>
    public static Scatter Scatter(int fish, Func<int, double> x, Func<int, double> y)
    {
        int[] shown = [.. Enumerable.Range(0, fish).Where(one => !double.IsNaN(x(one) + y(one)))];
        if (shown.Length > MostPoints)
        {
            // Steps of the golden ratio cannot fall in with a pattern in the order of the rows.
            var all = shown;
            var spread = Enumerable.Range(0, MostPoints).Select(point => all[(int)(point * 0.6180339887498949 % 1 * all.Length)]);
            shown = [.. spread.Union([all.MinBy(x), all.MaxBy(x), all.MinBy(y), all.MaxBy(y)])];
        }

        return new(Array.ConvertAll(shown, one => (float)x(one)), Array.ConvertAll(shown, one => (float)y(one)));
    }

    /// <summary>The least gap between distinct values, which shows how finely they were measured.</summary>
    public static double FinestStep(double[] ascending) =>
        ascending.Zip(ascending.Skip(1), (below, above) => above - below).Append(ascending[0] / 2).Min();

    /// <summary>Bins that hold all of the study's lengths. Null where it has none.</summary>
    public static (double From, double Width, int Count)? Bins(double[] ascendingLengths)
    {
        if (ascendingLengths is not [var least, ..])
        {
            return null;
        }

        // Bins narrower than the lengths were measured to would leave gaps.
        var width = RoundWidth(Math.Max((ascendingLengths[^1] - least) / HistogramBins, FinestStep(ascendingLengths) * 0.999));
        var from = Math.Floor(least / width) * width;
        return (from, width, BinOf(ascendingLengths[^1], from, width) + 1);
    }

    public static LengthHistogram Histogram(FishRecords records, FishGroup group, SexRules rules, (double From, double Width, int Count) bins)
    {
        var classes = Enum.GetValues<SexualClass>();
        var counts = Array.ConvertAll(classes, _ => new int[bins.Count]);
        var totals = new double[classes.Length];
        foreach (var fish in group.Members.Where(fish => !double.IsNaN(records.Length[fish])))
        {
            var index = (int)rules.ClassOf(fish);
            counts[index][BinOf(records.Length[fish], bins.From, bins.Width)]++;
            totals[index] += records.Length[fish];
        }

        var filled = classes.Select((name, index) => new ClassCounts(name, counts[index].Sum(), totals[index] / counts[index].Sum(), counts[index]));
        return new(bins.From, bins.Width, [.. filled.Where(one => one.Fish > 0)]);
    }

    private static int BinOf(double length, double from, double width) => (int)((length - from) / width + 1e-9);
}
