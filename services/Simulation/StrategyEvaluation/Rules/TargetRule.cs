using Shoal.Simulation.StrategyEvaluation.Management;

namespace Shoal.Simulation.StrategyEvaluation.Rules;

/// <summary>
/// The index and length rules of DLMtool, most of them Geromont and Butterworth's (2015). Below, X is an indicator's
/// mean over its latest five samples, X10 its mean over the last ten before the rule, and C5 the mean catch of the five
/// years before the rule.
/// </summary>
/// <param name="lengths">Of each class.</param>
/// <param name="indexTarget">Of IT5 and IT10, over X10.</param>
internal sealed class TargetRule(string rule, double multiplier, double[] lengths, double indexTarget) : IEmpiricalRule
{
    // By variant: the target over X10, or the gain on the slope, and then the share w of C5.
    private static readonly (double Target, double Share)[] IndexTargets = [(1.5, 1), (2, 1), (2.5, 1), (2.5, 0.7)];
    private static readonly (double Target, double Share)[] LengthTargets = [(1.05, 1), (1.1, 1), (1.15, 1), (1.15, 0.8)];
    private static readonly (double Gain, double Share)[] Slopes = [(0.4, 0.8), (0.4, 0.7), (0.4, 0.6), (0.2, 0.6)];
    private static readonly double[] StepShares = [1, 0.9, 0.8, 0.7];

    private readonly string _family = rule.TrimEnd('1', '2', '3', '4');
    private readonly int _variant = rule[^1] - '1';
    private double? _pastLevel;

    public double Advise(in Indicators seen, double? lastAdvice)
    {
        var (c5, lastCatch) = (Indicators.Mean(seen.PastCatches, 5), seen.Catches[^1]);
        return multiplier * _family switch
        {
            "itarget" => c5 * ToTarget(Level(seen.Index, seen.LastPastYear), floor: 0.8, IndexTargets[_variant]),
            "ltarget" => c5 * ToTarget(Level(seen.Lengths, seen.LastPastYear), floor: 0.9, LengthTargets[_variant]),
            "islope" => SlopeBase(seen, lastAdvice) * (1 + Slopes[_variant].Gain * Slope(seen.Index, 5, Math.Log)),
            "lstepcc" => (lastAdvice ?? StepShares[_variant] * c5) * Step(Level(seen.Lengths, seen.LastPastYear)),
            "iratio" => seen.Index.Length < 5 ? double.NaN : lastCatch * IcesRules.Trend(seen.LastIndices(5)),
            "gb_slope" => lastCatch * Math.Clamp(1 + Slope(seen.Index, 5, Math.Log), 0.8, 1.2),
            "sbt" => lastCatch * BluefinStep(Slope(seen.Index, 10, index => index)),
            "it5" => (lastAdvice ?? lastCatch) * Math.Clamp(Level(seen.Index, seen.LastPastYear) / indexTarget, 0.95, 1.05),
            "it10" => (lastAdvice ?? lastCatch) * Math.Clamp(Level(seen.Index, seen.LastPastYear) / indexTarget, 0.9, 1.1),
            "cc" => c5,
            _ => Indicators.Mean(seen.PastCatches, int.MaxValue),
        };
    }

    /// <summary>0.5 w (1 + (X - X0) / (Xt - X0)) above X0, and 0.5 w (X / X0)^2 below it.</summary>
    private static double ToTarget(double level, double floor, (double Target, double Share) rule) =>
        0.5 * rule.Share * (level > floor ? 1 + (level - floor) / (rule.Target - floor) : Math.Pow(level / floor, 2));

    private static double BluefinStep(double slope) => 1 + (slope < 0 ? 1.5 : 3) * slope;

    private static double Step(double level) =>
        level switch { < 0.96 => 0.9, < 0.98 => 0.95, > 1.05 => 1.05, double.NaN => double.NaN, _ => 1 };

    /// <summary>On the year, by least squares over the latest samples.</summary>
    private static double Slope(ReadOnlySpan<YearlyValues> index, int samples, Func<double, double> scale)
    {
        var latest = index[^Math.Min(samples, index.Length)..].ToArray();
        return latest.Length < 2 ? double.NaN : MathNet.Numerics.Fit.Line(
            Array.ConvertAll(latest, each => (double)each.Year - latest[0].Year),
            Array.ConvertAll(latest, each => scale(each.Values[0]))).B;
    }

    /// <summary>As in DLMtool, it starts again while the data end no more than a year after the past.</summary>
    private double SlopeBase(in Indicators seen, double? lastAdvice) =>
        lastAdvice is { } last && seen.LastYear > seen.LastPastYear + 1
            ? last
            : Slopes[_variant].Share * Indicators.Mean(seen.Catches, 5);

    /// <summary>X over X10.</summary>
    private double Level(ReadOnlySpan<YearlyValues> series, int lastPastYear)
    {
        _pastLevel ??= Mean([.. series.ToArray().Where(each => each.Year <= lastPastYear)], 10);
        return Mean(series, 5) / _pastLevel.Value;
    }

    private double Mean(ReadOnlySpan<YearlyValues> series, int last)
    {
        double Indicator(YearlyValues year) =>
            year.Values.Length == 1 ? year.Values[0] : IcesRules.MeanLength(lengths, year.Values, first: 0);
        return Indicators.Mean(Array.ConvertAll(series[^Math.Min(last, series.Length)..].ToArray(), Indicator), last);
    }
}
