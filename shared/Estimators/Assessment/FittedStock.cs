using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// A stock as one set of the assessment's parameters leaves it, by age alone. Numbers are thousands of fish, and a
/// weight is that of a thousand fish in the study's catch unit, so numbers times weights are in the catch unit.
/// </summary>
/// <param name="Recruitment">Recruits at age 0 from the same year's spawning output.</param>
/// <param name="RecruitmentSigma">The standard deviation of log recruitment about the curve.</param>
public sealed record FittedStock(
    int FirstYear,
    int LastYear,
    double NaturalMortality,
    FittedAges AtAge,
    BevertonHolt Recruitment,
    double RecruitmentSigma,
    StockHistory History);

/// <summary>Each array runs from age 0 to the plus group.</summary>
/// <param name="Weight">On 1 January. It is 0 at an age that no fish has then.</param>
/// <param name="MatureFemaleShare">Of the fish of each age, by number, at spawning.</param>
/// <param name="SexChange">Null where fish keep their sex.</param>
public sealed record FittedAges(
    double[] Weight, double[] MatureFemaleShare, double[] MatureMaleShare, SexChangeDirection? SexChange);

/// <summary>Each array runs from the first year to the last, so its last value is the stock's present status.</summary>
/// <param name="Recruits">At age 0.</param>
/// <param name="TotalBiomass">On 1 January.</param>
/// <param name="Catch">Of all fleets, by weight.</param>
/// <param name="F">The highest total fishing mortality at any age.</param>
public sealed record StockHistory(
    double[] Recruits, double[] TotalBiomass, double[] SpawningOutput, double[] Catch, double[] F);
