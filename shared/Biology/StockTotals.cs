using System.Runtime.CompilerServices;

namespace Shoal.Biology;

/// <summary>Sums over the ages: biomass on 1 January, and the rest at spawning.</summary>
public readonly record struct StockTotals(double Biomass, double Eggs, double Female, double Male)
{
    public double Mature => Female + Male;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static StockTotals Of(AgeSchedules atAge, ReadOnlySpan<double> numbers, ReadOnlySpan<double> totalMortality)
    {
        double biomass = 0, eggs = 0, female = 0, male = 0;
        for (var age = 0; age < numbers.Length; age++)
        {
            var spawners = atAge.SpawningTime == 0
                ? numbers[age]
                : numbers[age] * Math.Exp(-atAge.SpawningTime * totalMortality[age]);
            biomass += numbers[age] * atAge.Weight[age];
            eggs += spawners * atAge.Eggs[age];
            female += spawners * atAge.FemaleBiomass[age];
            male += spawners * atAge.MaleBiomass[age];
        }

        return new(biomass, eggs, female, male);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static StockTotals PerRecruit(AgeSchedules atAge, ReadOnlySpan<double> totalMortality)
    {
        Span<double> survivors = stackalloc double[totalMortality.Length];
        Biology.PerRecruit.Survivors(totalMortality, plusGroup: true, survivors);
        return Of(atAge, survivors, totalMortality);
    }
}
