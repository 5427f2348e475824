using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// A stock as one set of the assessment's parameters leaves it: all that a projection needs.
/// Arrays by age run from 0 to the plus group. Numbers are thousands of fish, and a weight is that of a thousand fish
/// in the study's catch unit, so numbers times weights are in the catch unit.
/// </summary>
/// <param name="NextNumbers">On 1 January of the year after the last. Age 0 is zero, for that year's spawning to fill.</param>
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
    StockHistory History);

/// <summary>
/// What a fish of each age counts for, averaged over both sexes. Eggs and the three mature biomasses are zero at age 0,
/// and are counted at spawning: the sum of N e^(-SpawningTime Z) times the value.
/// </summary>
/// <param name="SpawningTime">
/// The share of the year gone at spawning. Above 0, age 0 has no weight and no selectivity, so a year's F does not depend on its recruits.
/// </param>
/// <param name="Weight">On 1 January.</param>
/// <param name="Eggs">Spawning output: the biomass of mature females, or of all mature fish where there is no sex change.</param>
/// <param name="MatureBiomass">Female plus male. Each is half of it where there is no sex change.</param>
/// <param name="MaleShare">Of the fish, by number. One female's eggs are Eggs / (1 - MaleShare).</param>
/// <param name="SexChange">Null where fish keep their sex, and the male share is then one half.</param>
public sealed record AgeSchedules(
    double SpawningTime,
    double[] Weight,
    double[] Eggs,
    double[] FemaleBiomass,
    double[] MaleBiomass,
    double[] MatureBiomass,
    double[] MaleShare,
    SexChangeDirection? SexChange)
{
    /// <summary>Of the fish of each age, by number, at spawning.</summary>
    public double[] MatureFemaleShare { get; init; } = [];

    public double[] MatureMaleShare { get; init; } = [];
}

/// <summary>Z = M + the sum of F Selectivity over fleets. A fleet's catch is F times the sum of SelectedWeight N (1 - e^-Z) / Z.</summary>
/// <param name="Selectivity">By age. Its highest value can be under 1.</param>
/// <param name="SelectedWeight">By age: selectivity times the mean weight of the fish caught.</param>
/// <param name="F">In the last year in which any fleet had a catch.</param>
public sealed record FittedFleet(string Name, double[] Selectivity, double[] SelectedWeight, double F);

/// <summary>Each array runs from the first year to the last, so its last value is the stock's present status.</summary>
/// <param name="Recruits">At age 0.</param>
/// <param name="TotalBiomass">On 1 January. The other biomasses are at spawning.</param>
/// <param name="Catch">Of all fleets, by weight.</param>
/// <param name="F">The highest total fishing mortality at any age.</param>
/// <param name="SprFemale">Female biomass for each recruit at that year's fishing, over the same with no fishing.</param>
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
