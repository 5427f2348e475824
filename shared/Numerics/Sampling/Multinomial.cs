namespace Shoal.Numerics.Sampling;

public static class Multinomial
{
    /// <summary>
    /// Shares out the trials among classes in proportion to their weights, in a time that grows as the log of the
    /// trials.
    /// </summary>
    public static double[] Draw(RandomStream random, long trials, ReadOnlySpan<double> weights)
    {
        var counts = new double[weights.Length];
        var weightUpTo = new double[weights.Length];
        var total = 0.0;
        for (var index = 0; index < weights.Length; index++)
        {
            weightUpTo[index] = total += weights[index];
        }

        for (var index = weights.Length - 1; index >= 0 && trials > 0; index--)
        {
            if (weights[index] > 0)
            {
                var drawn = Binomial(random, trials, weights[index] / weightUpTo[index]);
                counts[index] = drawn;
                trials -= drawn;
            }
        }

        return counts;
    }

    // The middle one of n uniform draws is a beta variate, and settles half of the trials at once.
    private static long Binomial(RandomStream random, long trials, double probability)
    {
        if (probability >= 1)
        {
            return trials;
        }

        long successes = 0;
        while (trials > 48)
        {
            var rank = (trials + 1) / 2;
            var middle = random.NextBeta(rank, trials + 1 - rank);
            if (middle < probability)
            {
                successes += rank;
                trials -= rank;
                probability = (probability - middle) / (1 - middle);
            }
            else
            {
                trials = rank - 1;
                probability /= middle;
            }
        }

        for (; trials > 0; trials--)
        {
            successes += random.NextUniform() < probability ? 1 : 0;
        }

        return successes;
    }
}
