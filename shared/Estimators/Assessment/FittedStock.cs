using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// A stock as one set of the assessment's parameters leaves it: all that a projection needs.
/// Arrays by age run from 0 to the plus group. Numbers are thousands of fish, and a weight is that of a thousand fish
/// in the study's catch unit, so numbers times weights are in the catch unit.
/// </summary>
/// <param name="NextNumbers">On 1 January of the year after the last. Age 0 is zero, for that year's spawning to
/// fill.</param>
/// <param name="Recruitment">Recruits at age 0 from the same year's spawning output.</param>
/// <param name="RecruitmentSigma">The standard deviation of log recruitment about the curve.</param>
public sealed record FittedStock(
    int FirstYear,
    int LastYear,
    double[] NextNumbers,
    double NaturalMortality,
    AgeSchedules AtAge,
    IReadOnlyList<FittedFleet> Fleets,
    BevertonHolt Recruitment,
    double RecruitmentSigma,
    StockHistory History)
{
    /// <summary>The fleets in the mix of the last year with a catch.</summary>
    public FleetMix Mix() =>
        FleetMix.Of(Fleets.Select(fleet => (fleet.F, fleet.Selectivity, fleet.SelectedWeight)), NextNumbers.Length);

    public Equilibrium AtEquilibrium() => new(NaturalMortality, AtAge, Mix(), Recruitment);

    public EquilibriumCurves EquilibriumCurves() => AtEquilibrium().Curves(currentF: History.F[^1]);
}

/// <summary>
/// Z = M + the sum of F Selectivity over fleets. A fleet's catch is F times the sum of SelectedWeight N (1 - e^-Z) / Z.
/// </summary>
/// <param name="Selectivity">By age. Its highest value can be under 1.</param>
/// <param name="SelectedWeight">By age: selectivity times the mean weight of the fish caught.</param>
/// <param name="F">In the last year in which any fleet had a catch.</param>
public sealed record FittedFleet(string Name, double[] Selectivity, double[] SelectedWeight, double F);

/// <summary>Each array runs from the first year to the last, so its last value is the stock's present status.</summary>
/// <param name="Recruits">At age 0.</param>
/// <param name="TotalBiomass">On 1 January. The other biomasses are at spawning.</param>
/// <param name="Catch">Of all fleets, by weight.</param>
/// <param name="F">The highest total fishing mortality at any age.</param>
/// <param name="SprFemale">Female biomass for each recruit at that year's fishing, over the same with no
/// fishing.</param>
public sealed record StockHistory(
    double[] Recruits,
    double[] TotalBiomass,
    double[] SpawningOutput,
    double[] FemaleBiomass,
    double[] MaleBiomass,
    double[] MatureBiomass,
    double[] Catch,
    double[] F,
    double[] SprFemale,
    double[] SprMale,
    double[] SprMature);
