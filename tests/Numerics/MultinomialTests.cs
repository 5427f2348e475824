using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class MultinomialTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(500)]
    [InlineData(3_000_000_000)]
    public void Counts_have_the_binomial_mean_and_variance(long trials)
    {
        double[] weights = [0, 1, 6, 0, 3, 0];
        var draws = Enumerable.Range(0, 4000).Select(replicate => Multinomial.Draw(new(1, "test", replicate), trials, weights)).ToList();
        Assert.All(draws, draw => Assert.Equal(trials, draw.Sum()));
        foreach (var (index, weight) in weights.Index())
        {
            double mean = trials * weight / 10, variance = mean * (1 - weight / 10);
            Close.Absolute(mean, draws.Average(draw => draw[index]), 4 * Math.Sqrt(variance / draws.Count));
            Close.Relative(variance, draws.Average(draw => Math.Pow(draw[index] - mean, 2)), 0.1);
        }
    }
}
