using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.Projection;

/// <summary>Turns a policy into a year's F.</summary>
internal sealed class Harvesting<TLanes>(HarvestPolicy policy, double maxF)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int MaxSteps = 60;

    /// <param name="beforeRamp">The catch at a rule's target F. Zero for any other policy.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes ChooseF(StockLanes<TLanes> stock, ReadOnlySpan<Cohort<TLanes>> fish, TLanes naturalMortality, out TLanes beforeRamp)
    {
        beforeRamp = default;
        if (policy.Rule is not { } rule)
        {
            return policy.Catch is { } wanted ? SolveF(stock.Ages, fish, naturalMortality, TLanes.All(wanted)) : TLanes.All(policy.F!.Value);
        }

        beforeRamp = CatchAt(stock.Ages, fish, naturalMortality, stock.TargetF, out _);
        if (rule.Ramp is not { } ramp)
        {
            return stock.TargetF;
        }

        TLanes female = default, male = default;
        for (var age = 0; age < fish.Length; age++)
        {
            female += fish[age].Females * stock.Ages[age].MatureBiomass.Female;
            male += fish[age].Males * stock.Ages[age].MatureBiomass.Male;
        }

        var multiplier = Choose(rule.Of, female, male) / stock.UnfishedForRule;
        foreach (ref var lane in MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref multiplier)))
        {
            lane = Ramps.Multiplier(ramp, depletion: lane);
        }

        if (ramp.On == RampOn.F)
        {
            return multiplier * stock.TargetF;
        }

        var one = TLanes.All(1);
        var cutCatch = TLanes.IfBelow(multiplier, one, multiplier * beforeRamp, default);
        return TLanes.IfBelow(multiplier, one, SolveF(stock.Ages, fish, naturalMortality, cutCatch), stock.TargetF);
    }

    public static TLanes Choose(SpawningBiomass of, TLanes female, TLanes male) =>
        of == SpawningBiomass.Female ? female : of == SpawningBiomass.Male ? male : female + male;

    /// <summary>Baranov's catch, with its slope in F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TLanes CatchAt(AgeLanes<TLanes>[] ages, ReadOnlySpan<Cohort<TLanes>> fish, TLanes naturalMortality, TLanes f, out TLanes slope)
    {
        TLanes one = TLanes.All(1), meanBiomass = default, meanBiomassSlope = default;
        for (var age = 0; age < fish.Length; age++)
        {
            var mortality = TLanes.MultiplyAdd(f, ages[age].Selectivity, naturalMortality);
            var survival = TLanes.Exp(default(TLanes) - mortality);
            var overZ = one / mortality;
            var meanAlive = Baranov.MeanNumbers(one, survival, overZ);
            var biomass = (fish[age].Females + fish[age].Males) * ages[age].SelectedWeight;
            meanBiomass += biomass * meanAlive;
            meanBiomassSlope += biomass * ages[age].Selectivity * Baranov.MeanNumbersSlope(survival, meanAlive, overZ);
        }

        slope = meanBiomass + f * meanBiomassSlope;
        return f * meanBiomass;
    }

    // Catch is concave in F, so Newton's steps from zero rise to the answer, or to the cap, and never pass it.
    // A lane that has arrived stays put while the others finish, so its answer does not depend on its neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes SolveF(AgeLanes<TLanes>[] ages, ReadOnlySpan<Cohort<TLanes>> fish, TLanes naturalMortality, TLanes wanted)
    {
        var f = default(TLanes);
        for (var step = 0; step < MaxSteps && TLanes.CountBelow(default, wanted) > 0; step++)
        {
            var shortfall = wanted - CatchAt(ages, fish, naturalMortality, f, out var slope);
            var next = TLanes.Min(TLanes.All(maxF), f + shortfall / TLanes.Max(slope, TLanes.All(1e-300)));
            var arrived = f * TLanes.All(1 + 1e-12);
            if (TLanes.CountBelow(arrived, next) == 0)
            {
                break;
            }

            f = TLanes.IfBelow(arrived, next, next, f);
        }

        return f;
    }
}

internal static class Ramps
{
    public static double Multiplier(Ramp? ramp, double depletion) => ramp switch
    {
        null => 1,
        { On: RampOn.F } => HarvestRamp.OnF(depletion, ramp.Upper, ramp.Lower),
        _ => HarvestRamp.OnCatch(depletion, ramp.Upper, ramp.Lower),
    };
}
