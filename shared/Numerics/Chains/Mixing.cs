using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Chains;

/// <summary>How well chains have mixed, by Vehtari et al. (2021). Each is NaN where the chains never move.</summary>
/// <param name="RHat">The larger of the split R-hats of the draws' ranks, and of their distances from the median.</param>
/// <param name="BulkSize">The effective sample size of the ranks.</param>
/// <param name="TailSize">The smaller of those of the 5th and 95th percentiles.</param>
public sealed record Mixing(double RHat, double BulkSize, double TailSize)
{
    /// <param name="chains">One quantity's draws in each. They are of one length.</param>
    public static Mixing Of(IReadOnlyList<double[]> chains)
    {
        var half = chains[0].Length / 2;
        double[] draws = [.. chains.SelectMany(chain => chain[..half].Concat(chain[^half..]))];
        double[] sorted = [.. draws.Order()];
        double[][] Halves(IEnumerable<double> values) => [.. values.Chunk(half)];
        double SizeAt(double probability)
        {
            var quantile = Quantile.OfSorted(sorted, probability);
            return EffectiveSize(Halves(draws.Select(draw => draw <= quantile ? 1.0 : 0)));
        }

        var median = Quantile.OfSorted(sorted, 0.5);
        var bulk = Halves(NormalScores(draws));
        var folded = Halves(NormalScores([.. draws.Select(draw => Math.Abs(draw - median))]));
        return new(Math.Max(RHatOf(bulk), RHatOf(folded)), EffectiveSize(bulk), Math.Min(SizeAt(0.05), SizeAt(0.95)));
    }

    private static IEnumerable<double> NormalScores(double[] values) => values.Ranks(RankDefinition.Average)
        .Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (values.Length + 0.25)));

    /// <summary>The mean variance within a chain, and the estimate of the whole distribution's.</summary>
    private static (double Within, double Pooled) Variances(double[][] chains)
    {
        var (length, within) = (chains[0].Length, chains.Average(chain => chain.Variance()));
        return (within, within * (length - 1) / length + chains.Select(chain => chain.Average()).Variance());
    }

    private static double RHatOf(double[][] chains)
    {
        var (within, pooled) = Variances(chains);
        return Math.Sqrt(pooled / within);
    }

    /// <summary>Sums autocorrelations in pairs, while those stay positive and fall (Geyer 1992).</summary>
    private static double EffectiveSize(double[][] chains)
    {
        var (within, pooled) = Variances(chains);
        if (!(pooled > 0))
        {
            return double.NaN;
        }

        var covariances = Array.ConvertAll(chains, Autocovariances);
        double Correlation(int lag) => lag == 0 ? 1 : 1 - (within - covariances.Average(each => each[lag])) / pooled;
        var (time, pair) = (-1.0, double.PositiveInfinity);
        for (var lag = 0; lag + 1 < chains[0].Length && pair > 0; lag += 2)
        {
            pair = Math.Min(pair, Correlation(lag) + Correlation(lag + 1));
            time += pair > 0 ? 2 * pair : Math.Max(0, Correlation(lag));
        }

        // Draws that alternate are worth more than independent ones, but that estimate is unstable, and so is capped.
        var count = chains.Length * chains[0].Length;
        return count / Math.Max(time, 1 / Math.Log10(count));
    }

    private static double[] Autocovariances(double[] chain)
    {
        var (mean, padded) = (chain.Average(), new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * chain.Length))]);
        for (var i = 0; i < chain.Length; i++)
        {
            padded[i] = chain[i] - mean;
        }

        Fourier.Forward(padded, FourierOptions.Matlab);
        var power = Array.ConvertAll(padded, wave => wave * Complex.Conjugate(wave));
        Fourier.Inverse(power, FourierOptions.Matlab);
        return [.. power[..chain.Length].Select(sum => sum.Real / chain.Length)];
    }
}
