using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation;

namespace Shoal.Simulation.Projection;

/// <summary>What a study's words for a biomass and for a ramp come to.</summary>
internal static class Measures
{
    public static Term Of(this Biomasses biomasses, SpawningBiomass of) => of switch
    {
        SpawningBiomass.Female => biomasses.Female,
        SpawningBiomass.Male => biomasses.Male,
        SpawningBiomass.Total => biomasses.Total,
        _ => biomasses.Mature,
    };

    public static double[] Of(this PastStock past, SpawningBiomass of) => of switch
    {
        SpawningBiomass.Female => past.FemaleBiomass,
        SpawningBiomass.Male => past.MaleBiomass,
        SpawningBiomass.Total => past.TotalBiomass,
        _ => [.. past.FemaleBiomass.Zip(past.MaleBiomass, (female, male) => female + male)],
    };

    public static double Multiplier(Ramp? ramp, double depletion) => ramp switch
    {
        null => 1,
        { On: RampOn.F } => HarvestRamp.OnF(depletion, ramp.Upper, ramp.Lower),
        _ => HarvestRamp.OnCatch(depletion, ramp.Upper, ramp.Lower),
    };
}
