using MathNet.Numerics;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <summary>Total mortality from how numbers fall with age, from the modal age on unless a first age is set.</summary>
/// <param name="counts">Fish at each whole age from 0.</param>
public sealed class CatchCurve(int[] counts, int? firstAge = null, int? lastAge = null)
{
    public const int FewestAges = 3;

    /// <summary>The tail, in which an empty age ends the regressions, is this share of the fish.</summary>
    private const double Tail = 0.1;

    /// <summary>
    /// The variance of the log of a positive Poisson count is near one over its mean, but never much above this.
    /// </summary>
    private const double MostVarianceOfLogCount = 0.33;

    private int? _lastAge;

    /// <summary>The youngest of the commonest ages, unless it is set.</summary>
    public int FirstAge { get; } = firstAge ?? Math.Max(0, Array.IndexOf(counts, counts.DefaultIfEmpty().Max()));

    /// <summary>
    /// Of the regressions. Unless it is set, they stop at the first gap in the tail: the stray old fish beyond it
    /// flatten the line, by several percent even in a sample of 20,000.
    /// </summary>
    public int LastAge =>
        _lastAge ??= Math.Min(lastAge ?? BeforeTheGap(), Array.FindLastIndex(counts, count => count > 0));

    /// <summary>Fish of the first age and older.</summary>
    public int Fish => counts.Skip(FirstAge).Sum();

    private IEnumerable<int> AgesWithFish =>
        Enumerable.Range(FirstAge, Math.Max(0, LastAge - FirstAge + 1)).Where(age => counts[age] > 0);

    /// <summary>ln(count) on age. Ages with no fish have no logarithm, and are skipped.</summary>
    public LineSums Regression() => Line(WeightsOf(CatchCurveMethod.Regression));

    /// <summary>Each age weighted by its ln(count) on the plain line, which quiets the sparse old ages.</summary>
    public LineSums Weighted() => Line(WeightsOf(CatchCurveMethod.Weighted));

    /// <summary>
    /// Half of a regression slope's 95% interval, from the largest of three errors: the usual one, the sandwich form
    /// (HC3), which allows for old ages being noisier than young ones, and, where the noisy ages have full weight, the
    /// error from sampling alone.
    /// </summary>
    public double Margin(CatchCurveMethod method)
    {
        var weightOf = WeightsOf(method);
        var line = Line(weightOf);
        double sandwich = 0, sampling = 0;
        foreach (var age in AgesWithFish.Where(age => weightOf(age) > 0))
        {
            double weight = weightOf(age), offset = age - line.MeanX, fitted = line.Intercept + line.Slope * age;
            var leverage = weight * (1 / line.Weight + offset * offset / line.Sxx);
            sandwich += Math.Pow(weight * offset * (Math.Log(counts[age]) - fitted) / (1 - leverage), 2);
            sampling += Math.Pow(weight * offset, 2) * Math.Min(Math.Exp(-fitted), MostVarianceOfLogCount);
        }

        var fromScatter =
            Intervals.Student975(line.Points - 2) * Math.Max(line.SlopeError, Math.Sqrt(sandwich) / line.Sxx);
        return method == CatchCurveMethod.Regression
            ? Math.Max(fromScatter, Intervals.Normal975 * Math.Sqrt(sampling) / line.Sxx)
            : fromScatter;
    }

    /// <summary>
    /// It assumes that no old fish are left out, so it uses every age from the first, whatever the last.
    /// </summary>
    public ChapmanRobson ChapmanRobson() => new(counts[Math.Min(FirstAge, counts.Length)..]);

    /// <summary>NaN with too few ages.</summary>
    public double Z(CatchCurveMethod method) => Regression().Points < FewestAges ? double.NaN : method switch
    {
        CatchCurveMethod.Regression => -Regression().Slope,
        CatchCurveMethod.Weighted => Weighted() is { Points: >= 2 } line ? -line.Slope : double.NaN,
        _ => ChapmanRobson().Z,
    };

    /// <summary>
    /// How far a regression is expected to fall short of the true Z in a sample of this size. Among the old ages it
    /// sees the ones and twos but not the zeros, which flattens the line. Counts are taken as Poisson about the
    /// Chapman-Robson curve.
    /// </summary>
    public double Shortfall(CatchCurveMethod method)
    {
        var z = ChapmanRobson().Z;
        if (method == CatchCurveMethod.ChapmanRobson || !(z > 0.005))
        {
            return 0;
        }

        var expected = new List<(int Age, double Seen, double LogCount)>();
        var noGapYet = 1.0;
        var mean = Fish * (1 - Math.Exp(-z));
        for (var age = FirstAge; age <= (lastAge ?? int.MaxValue) && mean * noGapYet > 1e-3; age++,
            mean *= Math.Exp(-z))
        {
            var seen = noGapYet * (1 - Math.Exp(-mean));
            expected.Add((age, seen, MeanLogOfPositiveCount(mean)));
            noGapYet = lastAge is null && Math.Exp(-z * (age - FirstAge)) < Tail ? seen : 1;
        }

        LineSums plain = default, weighted = default;
        foreach (var (age, seen, logCount) in expected)
        {
            plain.Add(age, logCount, seen);
        }

        foreach (var (age, seen, logCount) in expected)
        {
            weighted.Add(age, logCount, seen * (plain.Intercept + plain.Slope * age));
        }

        var shortfall = z + (method == CatchCurveMethod.Regression ? plain : weighted).Slope;
        return shortfall > 0 ? shortfall : 0;
    }

    private static double MeanLogOfPositiveCount(double mean) => mean > 40
        ? Math.Log(mean) - 1 / (2 * mean)
        : Enumerable.Range(2, 100).Sum(
            count => Math.Log(count) * Math.Exp(count * Math.Log(mean) - mean - SpecialFunctions.FactorialLn(count)))
            / (1 - Math.Exp(-mean));

    private int BeforeTheGap()
    {
        var (older, tail, ages, last) = (Fish, Tail * Fish, 0, FirstAge);
        for (var age = FirstAge; age < counts.Length
            && !(counts[age] == 0 && older <= tail && ages >= FewestAges); age++)
        {
            (older, ages, last) = counts[age] > 0 ? (older - counts[age], ages + 1, age) : (older, ages, last);
        }

        return last;
    }

    private Func<int, double> WeightsOf(CatchCurveMethod method)
    {
        if (method == CatchCurveMethod.Regression)
        {
            return _ => 1;
        }

        var plain = Regression();
        return age => plain.Intercept + plain.Slope * age;
    }

    private LineSums Line(Func<int, double> weightOf)
    {
        var line = default(LineSums);
        foreach (var age in AgesWithFish)
        {
            line.Add(age, Math.Log(counts[age]), weightOf(age));
        }

        return line;
    }
}
