namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>Length classes that hold more equal numbers of fish than chance allows, as a quota leaves them.</summary>
/// <param name="Fish">The usual number in each.</param>
internal sealed record FlatLengths(double Width, int Classes, int Fish)
{
    private const int FewestClasses = 5, MostClasses = 150;
    private const double FewestInClass = 4;

    /// <summary>
    /// The fullest classes must hold this share of the fish, and each be about as full as the fullest.
    /// </summary>
    private const double ShareOfFish = 0.5, ShareOfFullest = 0.7;

    /// <summary>
    /// An unbroken run this long, with this share of the fish, is rare in a stock even if it is only as flat as chance.
    /// </summary>
    private const int LongRun = 8;
    private const double ShareInLongRun = 0.75;

    /// <summary>
    /// The natural logarithms of the chances below which classes are flat. They allow for the many that are tried.
    /// </summary>
    private const double OfFullest = -13, OfLongRun = -8.5;

    /// <summary>Null where no round width shows them.</summary>
    /// <param name="inch">In the lengths' unit.</param>
    public static FlatLengths? Find(double[] lengths, double inch)
    {
        if (lengths.Length < FewestClasses * FewestInClass)
        {
            return null;
        }

        var (shortest, longest) = (lengths.Min(), lengths.Max());
        double[] round = [1, 2, 2.5, 3, 4, 5];
        var widths = Enumerable.Range(-3, 7)
            .SelectMany(power => round.Select(each => Math.Round(each * Math.Pow(10, power), 9)))
            .Concat([inch / 2, inch, 2 * inch]).Distinct()
            .Where(width => (longest - shortest) / width is >= FewestClasses - 1 and <= MostClasses);
        var flat = widths.SelectMany(width => FlatSets(Counts(lengths, width, shortest, longest))
            .Select(set => (Width: width, Set: set)));
        return flat.OrderBy(each => LogChance(each.Set))
            .Select(each => new FlatLengths(each.Width, each.Set.Length, (int)Math.Round(each.Set.Average())))
            .FirstOrDefault();
    }

    private static int[] Counts(double[] lengths, double width, double shortest, double longest)
    {
        int ClassOf(double length) => (int)(Math.Floor(length / width + 1e-9) - Math.Floor(shortest / width + 1e-9));
        var counts = new int[ClassOf(longest) + 1];
        foreach (var length in lengths)
        {
            counts[ClassOf(length)]++;
        }

        return counts;
    }

    private static IEnumerable<int[]> FlatSets(int[] counts)
    {
        var (all, least) = (counts.Sum(), Math.Max(FewestInClass, ShareOfFullest * counts.Max()));

        // Year classes leave gaps among the small fish, and no quota fills those. So the classes need not be
        // neighbours.
        int[] full = [.. counts.Where(count => count >= least).OrderDescending()];
        for (var classes = FewestClasses; classes <= full.Length; classes++)
        {
            var freedom = LogChoices(counts.Count(count => count > 0), classes) / 2;
            if (full[..classes].Sum() >= ShareOfFish * all && LogChance(full[..classes]) + freedom < OfFullest)
            {
                yield return full[..classes];
            }
        }

        for (var first = 0; first < counts.Length; first++)
        {
            for (var end = first + 1; end <= counts.Length && counts[end - 1] >= least; end++)
            {
                if (end - first >= LongRun && counts[first..end].Sum() >= ShareInLongRun * all
                    && LogChance(counts[first..end]) < OfLongRun)
                {
                    yield return counts[first..end];
                }
            }
        }
    }

    /// <summary>
    /// Of counts this equal, were they Poisson with one mean: the lower tail of chi-square, from its series and
    /// Stirling's formula.
    /// </summary>
    private static double LogChance(int[] counts)
    {
        // Counts are whole, so even equal ones differ by up to a half.
        var mean = counts.Average();
        var chiSquare = counts.Sum(count => Math.Pow(count - mean, 2) + 1.0 / 12) / mean;
        var (shape, ratio) = ((counts.Length - 1) / 2.0, chiSquare / (counts.Length - 1));
        return ratio >= 0.9
            ? 0
            : shape * (Math.Log(ratio) + 1 - ratio) - Math.Log((1 - ratio) * Math.Sqrt(2 * Math.PI * shape));
    }

    private static double LogChoices(int among, int chosen) =>
        Enumerable.Range(1, chosen).Sum(i => Math.Log((among - chosen + i) / (double)i));
}
