using Shoal.Biology;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch;

/// <summary>
/// A cohort from age 1 to the plus group, in each growth group: its lengths and weights, and what it adds to each
/// measure of the stock. Ages count from 0 for age 1. The year before age 1 comes after the plus group, at
/// <see cref="Ages"/>.
/// </summary>
internal sealed class AgeSchedule
{
    private readonly StockBiology _biology;
    private readonly int _steps;

    /// <param name="central">Sets the ages, which every replicate shares.</param>
    public AgeSchedule(StockBiology biology, Resolution resolution, StockBiology central)
    {
        (_biology, _steps, Ages) = (biology, resolution.Steps, resolution.Ages(central));
        Groups = GrowthGroup.Of(biology.GrowthCv, resolution.Groups);

        // Where fish go on growing, the plus group has the length of its unfished mean age.
        var plusAge = resolution.IsAnnual ? Ages : Ages + 1 / (Math.Exp(central.NaturalMortality) - 1);
        Lengths = new double[Ages];
        for (var age = 0; age < Ages; age++)
        {
            Lengths[age] = biology.Growth.LengthAtAge(age == Ages - 1 ? plusAge : age + 1);
        }

        var classes = Groups.Length * Ages;
        Weights = new double[classes];
        double[] eggs = new double[classes], mature = new double[classes], males = new double[classes];
        for (var index = 0; index < classes; index++)
        {
            var group = Groups[index / Ages];
            var length = group.Scale * Lengths[index % Ages];
            Weights[index] = group.Share * biology.Weight.At(length);
            mature[index] = Weights[index] * biology.Maturity.At(length);
            eggs[index] = mature[index] * (biology.SexChange?.FemaleShare(length) ?? 1);
            males[index] = mature[index] * (biology.SexChange?.MaleShare(length) ?? 1);
        }

        Measures = [eggs, mature, males];
        StepLengths = new double[resolution.IsAnnual ? 0 : (Ages + 1) * _steps];
        StepWeights = new double[StepLengths.Length];
        for (var index = 0; index < StepLengths.Length; index++)
        {
            var (age, step) = Math.DivRem(index, _steps);
            var years = (age == Ages ? 0 : age + 1) + (step + 0.5) / _steps;
            StepLengths[index] = age == Ages - 1 ? Lengths[age] : biology.Growth.LengthAtAge(years);
            StepWeights[index] = biology.Weight.At(StepLengths[index]);
        }
    }

    public int Ages { get; }

    public GrowthGroup[] Groups { get; }

    /// <summary>The mean at each birthday.</summary>
    public double[] Lengths { get; }

    /// <summary>For each group, then each age: the weight of a fish at its birthday, times the group's share.</summary>
    public double[] Weights { get; }

    /// <summary>In the order of <see cref="StockMeasure"/>, each laid out as <see cref="Weights"/> is.</summary>
    public double[][] Measures { get; }

    /// <summary>
    /// For each age, then each step: the mean length in the middle of the step. Empty with one step a year.
    /// </summary>
    public double[] StepLengths { get; }

    /// <summary>The weights of fish of those lengths.</summary>
    public double[] StepWeights { get; }

    public static AgeSchedule Of(StockBiology biology, Resolution resolution) => new(biology, resolution, biology);

    /// <summary>The lifetime total of a measure for one recruit, with no fishing.</summary>
    public double Unfished(StockMeasure measure) => Lifetime(measure, (_, _) => 0);

    /// <summary>A recruit's lifetime eggs under a rule, over those with no fishing.</summary>
    public double Spr(SizeRule sizes, double rate) =>
        Lifetime(StockMeasure.Eggs, (group, age) => rate * Exposure(sizes, Groups[group].Scale, age))
            / Unfished(StockMeasure.Eggs);

    public bool Describes(StockBiology other) =>
        other.Growth == _biology.Growth && other.Weight == _biology.Weight
        && other.Maturity == _biology.Maturity && other.SexChange == _biology.SexChange;

    private double Lifetime(StockMeasure measure, Func<int, int, double> fishingMortality)
    {
        var (total, mortalities) = (0.0, new double[Ages]);
        for (var group = 0; group < Groups.Length; group++)
        {
            for (var age = 0; age < Ages; age++)
            {
                mortalities[age] = _biology.NaturalMortality + fishingMortality(group, age);
            }

            var reachAgeOne = Math.Exp(-fishingMortality(group, Ages));
            var values = Measures[(int)measure].AsSpan(group * Ages, Ages);
            total += reachAgeOne * PerRecruit.Sum(mortalities, plusGroup: true, values);
        }

        return total;
    }

    // The share of F that a fish meets, as a mean over its year.
    private double Exposure(SizeRule sizes, double scale, int age)
    {
        if (_steps == 1)
        {
            return age == Ages ? 0 : sizes.Kills(Lengths[age]);
        }

        var (total, refuge) = (0.0, age == Ages ? sizes.FirstYearRefuge(_biology.Growth.Linf) : 0);
        foreach (var length in StepLengths.AsSpan(age * _steps, _steps))
        {
            total += scale * length < refuge ? 0 : sizes.Kills(scale * length);
        }

        return total / _steps;
    }
}
