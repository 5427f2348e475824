using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Shoal.Estimators;

/// <summary>95% intervals and tail probabilities.</summary>
public static class Intervals
{
    public const double Normal975 = 1.959963984540054;

    /// <summary>Fewer draws than this do not reach the 2.5% tails.</summary>
    private const int FewestDraws = 39;

    public static readonly Fitted None = new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>A value that was held, or has no measure of error.</summary>
    public static Fitted Bare(double value) => None with { Value = value };

    public static double Student975(double df) =>
        df > 1e4 ? Normal975 : df >= 1 ? StudentT.InvCDF(0, 1, df, 0.975) : double.NaN;

    public static Fitted Wald(double value, double error, double df = double.PositiveInfinity) =>
        new(value, error, value - Student975(df) * error, value + Student975(df) * error);

    /// <summary>
    /// The estimate with the bias-corrected percentile interval of its draws (Efron's BC). Plain percentiles double an
    /// estimator's bias, and covered an ogive's slope in only 89% of samples of 200 fish. It keeps its own interval
    /// where most resamples gave no answer.
    /// </summary>
    public static Fitted WithDraws(this Fitted fitted, double[] draws)
    {
        double[] sorted = [.. draws.Where(draw => !double.IsNaN(draw)).Order()];
        if (double.IsNaN(fitted.StandardError) || sorted.Length <= draws.Length / 2 || sorted.Length < FewestDraws)
        {
            return fitted;
        }

        var bias = Normal.InvCDF(0, 1, (sorted.Count(draw => draw < fitted.Value) + 0.5) / (sorted.Length + 1));

        // The i-th of n draws has i / (n + 1) of the distribution below it. Each limit is the nearest draw on the
        // outside.
        double Rank(double deviate) => Normal.CDF(0, 1, 2 * bias + deviate) * (sorted.Length + 1) - 1;
        double At(double rank) => sorted[(int)Math.Clamp(rank, 0, sorted.Length - 1)];
        return fitted with { Lower = At(Math.Floor(Rank(-Normal975))), Upper = At(Math.Ceiling(Rank(Normal975))) };
    }

    /// <summary>
    /// The outer limits of its own interval and its draws'. Resamples of a thin sample understate the doubt.
    /// </summary>
    public static Fitted WidenedByDraws(this Fitted fitted, double[] draws)
    {
        var resampled = fitted.WithDraws(draws);
        return fitted with
        {
            Lower = Math.Min(fitted.Lower, resampled.Lower),
            Upper = Math.Max(fitted.Upper, resampled.Upper)
        };
    }

    public static Fitted NotBelowZero(this Fitted fitted) => fitted with { Lower = Math.Max(0, fitted.Lower) };

    public static double ChiSquareTail(double statistic, int df) => statistic switch
    {
        double.PositiveInfinity => 0,
        > 0 => SpecialFunctions.GammaUpperRegularized(df / 2.0, statistic / 2),
        _ => 1,
    };

    public static double FTail(double statistic, int df1, int df2) =>
        SpecialFunctions.BetaRegularized(df2 / 2.0, df1 / 2.0, df2 / (df2 + df1 * Math.Max(0, statistic)));
}
