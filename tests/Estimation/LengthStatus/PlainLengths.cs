using MathNet.Numerics.Distributions;
using Shoal.Biology;

namespace Shoal.Estimation.Tests.LengthStatus;

/// <summary>
/// A fishery's catch at length and its SPR, worked in plain doubles with none of the estimators' code.
/// </summary>
internal sealed record PlainLengths(double[] Catch, double Spr)
{
    /// <summary>
    /// Beckensteiner et al. (2016): 61 groups at gamma quantiles of Linf, selected at the end of each step.
    /// </summary>
    public static PlainLengths ByAge(
        StockBiology fish, int maxAge, int stepsPerYear, double binWidth, int bins, double fOverM, Func<double, double> selectivity, int yearsFished)
    {
        var caught = new double[bins];
        double eggs = 0, unfishedEggs = 0, natural = fish.NaturalMortality / stepsPerYear,
            shape = Math.Pow(fish.GrowthCv, -2);
        for (var group = 0; group < 61; group++)
        {
            var linf = fish.Growth.Linf * Gamma.InvCDF(shape, shape, (group + 0.5) / 61);
            double Length(int step) =>
                linf * (1 - Math.Exp(-fish.Growth.K * ((double)step / stepsPerYear - fish.Growth.T0)));
            var fishedBefore = new double[maxAge * stepsPerYear + 2];
            for (var step = 0; step <= maxAge * stepsPerYear; step++)
            {
                var selected = selectivity(Length(step + 1));
                var z = natural * (1 + fOverM * selected);
                var sinceOnset = fishedBefore[step] - fishedBefore[Math.Max(0, step - yearsFished * stepsPerYear)];
                var alive = Math.Exp(-natural * step - sinceOnset);
                caught[Math.Min(bins - 1, (int)(Length(step + 1) / binWidth))] += alive * selected * (1
                    - Math.Exp(-z)) / z;

                var laid = Math.Exp(-natural * step) * Eggs(fish, Length(step), Length(step));
                unfishedEggs += laid;
                eggs += laid * Math.Exp(-fishedBefore[step]);
                fishedBefore[step + 1] = fishedBefore[step] + z - natural;
            }
        }

        return new(caught, eggs / unfishedEggs);
    }

    /// <summary>
    /// The stock that LB-SPR stands for (Hordyk et al. 2016), at equilibrium and in short steps of age rather than bins
    /// of length. Its 13 values of Linf span two SDs each way, and a fish matures at a fixed share of its own Linf.
    /// </summary>
    public static PlainLengths Continuous(
        StockBiology fish, double binWidth, int bins, double fOverM, Func<double, double> selectivity)
    {
        const int groups = 13, steps = 1500;
        var caught = new double[bins];
        double eggs = 0, unfishedEggs = 0, years = 12 / fish.NaturalMortality / steps,
            natural = fish.NaturalMortality * years;
        for (var group = 0; group < groups; group++)
        {
            var deviation = 4.0 * group / (groups - 1) - 2;
            double relativeLinf = 1 + deviation * fish.GrowthCv, fished = 0;
            for (var step = 0; step < steps; step++)
            {
                var atMeanLinf = fish.Growth.Linf * (1 - Math.Exp(-fish.Growth.K * (step + 0.5) * years));
                var length = relativeLinf * atMeanLinf;
                var selected = selectivity(length);
                var unfished = Math.Exp(-deviation * deviation / 2 - natural * (step + 0.5));
                var alive = unfished * Math.Exp(-fished - natural * fOverM * selected / 2);
                caught[Math.Min(bins - 1, (int)(length / binWidth))] += alive * selected;
                eggs += alive * Eggs(fish, length, atMeanLinf);
                unfishedEggs += unfished * Eggs(fish, length, atMeanLinf);
                fished += natural * fOverM * selected;
            }
        }

        return new(caught, eggs / unfishedEggs);
    }

    private static double Eggs(StockBiology fish, double length, double forMaturity) =>
        Math.Pow(length, fish.Weight.B) / (1 + Math.Exp(-fish.Maturity.Slope * (forMaturity - fish.Maturity.Midpoint)));
}
