namespace Shoal.Estimators.LifeHistory;

public static class AgedSubsample
{
    /// <summary>Kuiper's statistic, times the root of the effective sample size, at P = 0.001.</summary>
    private const double Critical = 2.3;

    /// <summary>Below this share of fish unaged, the aged ones are near enough the whole sample.</summary>
    private const double NotableShare = 0.1;

    /// <summary>
    /// Kuiper's test of the lengths of aged against unaged fish. It sees a wider spread as well as a shift.
    /// </summary>
    public static bool LooksRandom(FishSample sample)
    {
        int[] aged = new int[sample.Length.Values.Length], unaged = new int[aged.Length];
        for (var fish = 0; fish < sample.Fish; fish++)
        {
            if (sample.Length.Index[fish] is >= 0 and var length)
            {
                (sample.Age.Index[fish] >= 0 ? aged : unaged)[length]++;
            }
        }

        double allAged = aged.Sum(), allUnaged = unaged.Sum(), lead = 0, most = 0, least = 0;
        if (allAged == 0 || allUnaged <= NotableShare * (allAged + allUnaged))
        {
            return true;
        }

        for (var length = 0; length < aged.Length; length++)
        {
            lead += aged[length] / allAged - unaged[length] / allUnaged;
            (most, least) = (Math.Max(most, lead), Math.Min(least, lead));
        }

        return (most - least) * Math.Sqrt(allAged * allUnaged / (allAged + allUnaged)) < Critical;
    }
}
