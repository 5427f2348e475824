using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimation.LifeHistory;

/// <summary>A fish whose numbers do not belong together, and the quantities that it could distort.</summary>
internal sealed record Suspect(int Fish, string Reason, string[] Quantities);

/// <summary>
/// Finds likely typing errors: a slipped decimal point, swapped digits, or a value in the wrong unit. Medians keep them from hiding each
/// other.
/// </summary>
internal static class TypingErrors
{
    private const int FewestFish = 10;

    /// <summary>Robust standard deviations. Of a million normal values, fewer than one lies this far out.</summary>
    private const double FarOut = 5;

    private static readonly string[] OfGrowth = [.. Quantities.Growth, Quantities.GrowthCv];

    /// <summary>In the order of the records, with one reason for each fish.</summary>
    public static List<Suspect> Find(FishRecords records)
    {
        var found = new Dictionary<int, Suspect>();
        int[] Unsuspected(IEnumerable<int> fish, double[] first, double[] second) =>
            first.Length == 0 || second.Length == 0 ? [] : [.. fish.Where(one => !double.IsNaN(first[one] + second[one]) && !found.ContainsKey(one))];
        void Keep(IEnumerable<Suspect> suspects)
        {
            foreach (var suspect in suspects)
            {
                found[suspect.Fish] = found.TryGetValue(suspect.Fish, out var earlier)
                    ? earlier with { Quantities = [.. earlier.Quantities.Union(suspect.Quantities)] }
                    : suspect;
            }
        }

        var all = Enumerable.Range(0, records.Row.Length);
        Keep(FarBeyondTheRest(Unsuspected(all, records.Length, records.Length), records.Length, "length", 0,
            [.. OfGrowth, .. Quantities.Weight, .. Quantities.OgivesByLength]));
        Keep(FarBeyondTheRest(Unsuspected(all, records.Age, records.Age), records.Age, "age", 5,
            [.. OfGrowth, .. Quantities.Mortality, .. Quantities.OgivesByAge]));
        var weighed = Unsuspected(all, records.Length, records.Weight);
        var measuredTwice = records.OtherLengths.Select(other => (other, Fish: Unsuspected(all, records.Length, other.Length))).ToList();
        foreach (var site in Unsuspected(all, records.Length, records.Age).GroupBy(fish => records.Site.Length == 0 ? 0 : records.Site[fish]))
        {
            Keep(OffTheGrowthCurve([.. site], records));
        }

        // The smallest fish can be off by a large factor through rounding alone.
        var scaleStep = new Lazy<double>(() => Pictures.FinestStep([.. weighed.Select(fish => records.Weight[fish]).Distinct().Order()]));
        var offInWeight = OffThePowerCurve(weighed, records.Length, records.Weight, 3, 1.6)
            .Where(off => Math.Abs(records.Weight[off.Fish] - off.Expected) > 2 * scaleStep.Value);
        Keep(offInWeight.Select(off => new Suspect(off.Fish,
            $"weight {records.Weight[off.Fish]:G6} at length {records.Length[off.Fish]:G6}, where about {off.Expected.Short()} is usual",
                Quantities.Weight)));
        foreach (var (other, fish) in measuredTwice)
        {
            Keep(OffThePowerCurve(fish, records.Length, other.Length, 1, 1.2).Select(off => new Suspect(off.Fish,
                $"{other.Type} {other.Length[off.Fish]:G6} at length {records.Length[off.Fish]:G6}, where about {off.Expected.Short()} is usual", [])));
        }

        return [.. found.Values.OrderBy(suspect => suspect.Fish)];
    }

    /// <summary>
    /// Values above a gap of a factor of two, among the highest twentieth or all of one value, as a code is.
    /// </summary>
    private static IEnumerable<Suspect> FarBeyondTheRest(int[] fish, double[] column, string name, double allowance, string[] quantities)
    {
        var sorted = Array.ConvertAll(fish, one => column[one]);
        Array.Sort(sorted);
        var firstOfHighest = sorted.Length == 0 ? 0 : Array.IndexOf(sorted, sorted[^1]);
        var firstOfTail = (int)(sorted.Length * 0.95);
        var start = 2 * firstOfHighest > sorted.Length ? Math.Min(firstOfTail, firstOfHighest) : firstOfTail;
        for (var place = start; sorted.Length >= FewestFish && place < sorted.Length; place++)
        {
            var below = sorted[place - 1];
            if (sorted[place] > 2 * below + allowance)
            {
                return fish.Where(one => column[one] > below)
                    .Select(one => new Suspect(one, $"{name} {column[one]:G6}, where the rest reach only {below:G6}", quantities));
            }
        }

        return [];
    }

    /// <summary>The curve is fitted to the median length of each year class, weighted by its fish.</summary>
    private static IEnumerable<Suspect> OffTheGrowthCurve(int[] fish, FishRecords records)
    {
        AgeClass[] medians =
        [
            .. fish.GroupBy(one => (int)records.Age[one]).OrderBy(year => year.Key).Select(year =>
                new AgeClass(Median([.. year.Select(one => records.Age[one])]), year.Count(), Median([.. year.Select(one => records.Length[one])]), 0)),
        ];
        var fit = GrowthFit.Of(new(medians), GrowthModel.VonBertalanffy, default);
        if (fit.Outcome == GrowthOutcome.TooFewFish)
        {
            return [];
        }

        // Fish in their first two years vary severalfold with the season in which they were caught, so they are judged more loosely.
        double Expected(int one) => fit.Shape.LengthAt(records.Age[one]);
        var smallest = 0.15 * medians.Max(year => year.MeanLength);
        return Outliers([.. fish.Where(one => Expected(one) > smallest)], one => Math.Log(records.Length[one] / Expected(one)), 1.8)
            .Where(off => records.Age[off.Fish] >= 2 || Math.Abs(off.Residual) > Math.Log(4))
            .Select(off => new Suspect(off.Fish,
                $"length {records.Length[off.Fish]:G6} at age {records.Age[off.Fish]:G6}, where about "
                + $"{Expected(off.Fish).Short()} is usual",
                [.. OfGrowth, .. Quantities.OgivesByLength]));
    }

    /// <summary>y = a x^b, refitted to the fish that lie close to a first guess at the power.</summary>
    private static IEnumerable<(int Fish, double Expected)> OffThePowerCurve(int[] fish, double[] x, double[] y, double power, double leastFactor)
    {
        var far = Outliers(fish, one => Math.Log(y[one]) - power * Math.Log(x[one]), leastFactor).Select(off => off.Fish).ToHashSet();
        var line = default(LineSums);
        foreach (var one in fish.Where(one => !far.Contains(one)))
        {
            line.Add(Math.Log(x[one]), Math.Log(y[one]));
        }

        var slope = line.Sxx > 0 ? line.Slope : power;
        return Outliers(fish, one => Math.Log(y[one]) - slope * Math.Log(x[one]), leastFactor)
            .Select(off => (off.Fish, y[off.Fish] / Math.Exp(off.Residual)));
    }

    /// <summary>Fish whose log ratio is far from the median, both for the sample's spread and by a factor that matters.</summary>
    private static IEnumerable<(int Fish, double Residual)> Outliers(int[] fish, Func<int, double> logRatio, double leastFactor)
    {
        if (fish.Length < FewestFish)
        {
            return [];
        }

        var ratios = Array.ConvertAll(fish, one => logRatio(one));
        var centre = Median([.. ratios]);
        var limit = Math.Max(Math.Log(leastFactor), FarOut * 1.4826 * Median(Array.ConvertAll(ratios, ratio => Math.Abs(ratio - centre))));
        return fish.Select((one, place) => (Fish: one, Residual: ratios[place] - centre)).Where(off => Math.Abs(off.Residual) > limit);
    }

    private static double Median(double[] scratch) => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(scratch);
}
