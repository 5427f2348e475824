using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>What is lost by giving all fish past the plus age its length, and how far to follow them instead.</summary>
public static class PlusGroup
{
    public const int MostAges = 200;

    private const double SlightLoss = 0.005;

    /// <summary>The first age, from the plus age on, at which growth may as well stop. Other life histories share it.</summary>
    public static int OldestAge(AssessmentInput input)
    {
        var age = input.Biology.PlusAge!.Value;
        while (input.PlusGroupGrows && age < MostAges && MissedShare(input, age) > SlightLoss)
        {
            age++;
        }

        return age;
    }

    /// <summary>The share of the unfished mature biomass that is missed where fish stop growing at an age.</summary>
    public static double MissedShare(AssessmentInput input, int lastAge) =>
        new[] { input.Biology, input.MaleBiology() ?? input.Biology }.Max(sex => MissedShare(sex.ToStock(), lastAge));

    private static double MissedShare(StockBiology biology, int lastAge)
    {
        double Biomass(int stop) => Enumerable.Range(1, 5 * MostAges).Sum(age =>
        {
            var length = Math.Max(0, biology.Growth.LengthAtAge(Math.Min(age, stop)));
            return Math.Exp(-biology.NaturalMortality * age) * biology.Maturity.At(length) * biology.Weight.At(length);
        });

        return 1 - Biomass(lastAge) / Biomass(int.MaxValue);
    }
}
