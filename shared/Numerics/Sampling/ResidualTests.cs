using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Shoal.Numerics.Sampling;

/// <summary>The p-values of tests that some residuals are independent draws from a normal with a mean of 0.</summary>
public static class ResidualTests
{
    /// <summary>The tests of fewer have no power.</summary>
    public const int Fewest = 6;

    /// <summary>Student's t, two-sided.</summary>
    public static double Bias(double[] residuals)
    {
        var t = residuals.Mean() / residuals.StandardDeviation() * Math.Sqrt(residuals.Length);
        return 2 * StudentT.CDF(0, 1, residuals.Length - 1, -Math.Abs(t));
    }

    /// <summary>Box and Pierce's (1970).</summary>
    /// <param name="fitted">The degrees of freedom that are taken off.</param>
    public static double Autocorrelation(double[] residuals, int lags, int fitted)
    {
        var (n, mean) = (residuals.Length, residuals.Mean());
        double Products(int lag) =>
            residuals.Skip(lag).Zip(residuals, (later, earlier) => (later - mean) * (earlier - mean)).Sum();
        var statistic = n * Enumerable.Range(1, lags).Sum(lag => Math.Pow(Products(lag) / Products(0), 2));
        return SpecialFunctions.GammaUpperRegularized((lags - fitted) / 2.0, statistic / 2);
    }

    /// <summary>Shapiro and Wilk's, by Royston's (1992) approximations.</summary>
    public static double Normality(double[] residuals)
    {
        var n = residuals.Length;
        var w = Math.Pow(Correlation.Pearson(Weights(n), residuals.Order()), 2);
        var z = n < 12
            ? (-Math.Log(-2.273 + 0.459 * n - Math.Log(1 - w)) - Polynomial.Evaluate(n, 0.544, -0.39978, 0.025054, -0.0006714))
                / Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322))
            : (Math.Log(1 - w) - Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915))
                / Math.Exp(Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302));
        return Normal.CDF(0, 1, -z);
    }

    /// <summary>Normal scores whose squares sum to 1, with the outer two at each end corrected.</summary>
    private static double[] Weights(int n)
    {
        double[] scores = [.. Enumerable.Range(1, n).Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (n + 0.25)))];
        var (squares, u) = (scores.Sum(score => score * score), 1 / Math.Sqrt(n));
        var outer = Polynomial.Evaluate(
            u, scores[^1] / Math.Sqrt(squares), 0.221157, -0.147981, -2.07119, 4.434685, -2.706056);
        var next = Polynomial.Evaluate(
            u, scores[^2] / Math.Sqrt(squares), 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        var inner = scores[2..^2];
        var scale = Math.Sqrt((1 - 2 * outer * outer - 2 * next * next) / inner.Sum(score => score * score));
        return [-outer, -next, .. inner.Select(score => scale * score), next, outer];
    }
}
