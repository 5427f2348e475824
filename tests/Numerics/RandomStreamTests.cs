using MathNet.Numerics.Distributions;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public sealed class RandomStreamTests
{
    private const int Draws = 20_000;

    [Fact]
    public void Each_part_of_the_key_gives_another_stream_and_the_same_key_the_same()
    {
        ulong[] firsts = [First(1, "a", 0), First(2, "a", 0), First(1, "b", 0), First(1, "a", 1), First(0, "a", 1), First(1, "aa", 0)];
        Assert.Equal(firsts.Length, firsts.Distinct().Count());
        Assert.Equal(firsts[0], First(1, "a", 0));
    }

    [Fact]
    public void First_draws_of_successive_replicates_are_uniform() =>
        AssertFollows(x => x, [.. Enumerable.Range(0, Draws).Select(replicate => new RandomStream(1, "test", replicate).NextUniform())]);

    [Fact]
    public void Normals_follow_their_distribution() => AssertFollows(x => Normal.CDF(0, 1, x), Sample(random => random.NextNormal()));

    [Fact]
    public void Indices_are_even() => AssertFollows(x => x / 7, Sample(random => random.NextIndex(7) + random.NextUniform()));

    [Theory]
    [InlineData(0.3)]
    [InlineData(4.0)]
    public void Gammas_and_betas_follow_their_distributions(double shape)
    {
        AssertFollows(x => Gamma.CDF(shape, 1, x), Sample(random => random.NextGamma(shape)));
        AssertFollows(x => Beta.CDF(shape, 2, x), Sample(random => random.NextBeta(shape, 2)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.25, 1.75)]
    [InlineData(0.9, 8.2)]
    [InlineData(1, 10)]
    public void Quantiles_are_Rs_default(double probability, double expected) => Close.Absolute(expected, Quantile.OfSorted([1, 2, 4, 10], probability), 1e-12);

    private static ulong First(long seed, string purpose, long replicate) => new RandomStream(seed, purpose, replicate).NextBits();

    private static double[] Sample(Func<RandomStream, double> draw)
    {
        var random = new RandomStream(1, "test", 0);
        return [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];
    }

    // Kolmogorov-Smirnov, at the 0.1% level.
    private static void AssertFollows(Func<double, double> distribution, double[] sample) =>
        Assert.InRange(sample.Order().Select((x, index) => Math.Abs(distribution(x) - (index + 0.5) / Draws)).Max(), 0, 1.95 / Math.Sqrt(Draws));
}
