using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// L(age + 1) = Linf (1 - e^-K) + e^-K L(age), fitted to mean lengths at ages a year apart (Alonzo et al. 2004, section
/// 3.2).
/// </summary>
public static class FordPlot
{
    /// <summary>How far from a year apart the mean ages of two classes may be, where ages are fractional.</summary>
    private const double AgeTolerance = 0.15;

    /// <summary>Null with fewer than three pairs of ages.</summary>
    public static FordResult? Of(LengthsAtAge data, double largestFish)
    {
        var years = data.ByWholeYear().Classes;
        var pairs = years.Zip(years.Skip(1))
            .Where(pair => Math.Abs(pair.Second.Age - pair.First.Age - 1) <= AgeTolerance)
            .Select(pair => (Now: pair.First.MeanLength, Next: pair.Second.MeanLength)).ToList();
        if (pairs.Count < 3)
        {
            return null;
        }

        var line = default(LineSums);
        foreach (var (now, next) in pairs)
        {
            line.Add(now, next);
        }

        var slopeToLargest = pairs.Sum(pair => (largestFish - pair.Now) * (largestFish - pair.Next))
            / pairs.Sum(pair => Math.Pow(largestFish - pair.Now, 2));
        var k = Rate(line.Slope);
        return new(
            double.IsNaN(k) ? double.NaN : line.Intercept / (1 - line.Slope), k, largestFish, Rate(slopeToLargest),
            new([.. pairs.Select(pair => (float)pair.Now)], [.. pairs.Select(pair => (float)pair.Next)]));
    }

    private static double Rate(double slope) => slope is > 0 and < 1 ? -Math.Log(slope) : double.NaN;
}
