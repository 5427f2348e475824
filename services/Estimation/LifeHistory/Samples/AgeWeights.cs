using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Samples;

/// <summary>How many fish each aged one stands for, by an age-length key or by its raising factor.</summary>
/// <param name="OfFish">For each record. Empty where every fish counts once.</param>
/// <param name="Findings">They reach every group.</param>
internal sealed record AgeWeights(double[] OfFish, params IReadOnlyList<Finding> Findings)
{
    private const double NotableShare = 0.05;

    public static readonly string[] Corrected =
        [.. Quantities.Mortality, .. Quantities.Growth, Quantities.GrowthCv, .. Quantities.OgivesByAge];

    /// <summary>For each record, a number for its site and length class. Empty where there is no key.</summary>
    public int[] Strata { get; init; } = [];

    /// <param name="kept">The fish that are in the fits.</param>
    public static AgeWeights Of(FishRecords records, LengthClasses? classes, int[] kept)
    {
        if (classes is null)
        {
            return new(records.RaisingFactor);
        }

        if (classes.LowerEdges.Length == 0)
        {
            const string message = "The fish were aged by length class, and there is no random sample of lengths to "
                + "make an age-length key from. So there is no Z, and growth is distorted. Add the fish that were "
                + "measured and not aged, or give their lengths under `data.lengths`.";
            return new(records.RaisingFactor,
                new Finding("no_lengths_for_key", message, Quantities.Mortality, Unusable: true),
                new Finding("growth_not_corrected", "Without an age-length key, old and young fish are too common in "
                    + "these fits, which tends to make Linf too high and K too "
                    + "low.", [.. Corrected.Except(Quantities.Mortality)]));
        }

        // Each site's own lengths make its key. A lengths table has no sites, so it makes one key for all.
        var isPooled = classes.Fish.Length > 0 || records.Site.Length == 0;
        var measured = kept.Where(fish => records.Length[fish] > 0).ToList();
        var (weights, withoutAges) = (new double[records.Row.Length], 0.0);
        var strata = new int[records.Row.Length];
        foreach (var place in measured.GroupBy(fish => isPooled ? 0 : records.Site[fish]))
        {
            int[] aged = [.. place.Where(fish => records.Age[fish] >= 0)];
            var classOfAged =
                Array.ConvertAll(aged, fish => AgeLengthKey.ClassOf(classes.LowerEdges, records.Length[fish]));
            var inClasses = classes.Fish.Length > 0 ? classes.Fish : Count(records, classes, place);
            var key = AgeLengthKey.Of(classOfAged, inClasses);
            withoutAges += key.ShareWithoutAges * place.Count() / measured.Count;
            foreach (var (fish, weight, lengthClass) in aged.Zip(key.Weights, classOfAged))
            {
                strata[fish] = place.Key * classes.LowerEdges.Length + lengthClass;
                weights[fish] = weight;
            }
        }

        var sitesShareKey = classes.Fish.Length > 0 && records.Sites.Count > 1;
        return new(weights, [.. Judge(withoutAges, sitesShareKey)]) { Strata = strata };
    }

    private static double[] Count(FishRecords records, LengthClasses classes, IEnumerable<int> measured)
    {
        var counts = new double[classes.LowerEdges.Length];
        foreach (var fish in measured)
        {
            var factor = records.RaisingFactor.Length > 0 ? records.RaisingFactor[fish] : 1;
            counts[AgeLengthKey.ClassOf(classes.LowerEdges, records.Length[fish])] += factor;
        }

        return counts;
    }

    private static IEnumerable<Finding> Judge(double withoutAges, bool sitesShareKey)
    {
        if (withoutAges > NotableShare)
        {
            yield return new("lengths_without_ages",
                $"{100 * withoutAges:F0}% of the measured fish are in length classes with no aged fish, and took the "
                + "ages of the nearest class. Check that both samples are of the same catch and unit, or widen "
                + "`age_sampling.class_width`.",
                Corrected);
        }

        if (sitesShareKey)
        {
            yield return new("sites_share_key",
                "The lengths table has no sites, so one age-length key weights the fish of every site. That is right "
                + "only if the fish to be aged were chosen from all sites together. Otherwise list the unaged fish in "
                + "the fish table.",
                Corrected);
        }
    }
}
