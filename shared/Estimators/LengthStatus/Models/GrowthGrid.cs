using MathNet.Numerics.Distributions;
using Shoal.Biology;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// Length by growth group and age step. The groups have equal recruits, and Linf at the gamma quantiles (i - 1/2)/G.
/// </summary>
public sealed class GrowthGrid
{
    private readonly LengthStock _stock;
    private readonly double[] _linfs, _shareOfLinf;

    public GrowthGrid(LengthStock stock)
    {
        _stock = stock;
        var shape = 1 / (stock.Biology.GrowthCv * stock.Biology.GrowthCv);
        _linfs = [.. Enumerable.Range(0, Groups)
            .Select(group => stock.Biology.Growth.Linf * GammaQuantile(shape, (group + 0.5) / Groups))];
        var unitCurve = stock.Biology.Growth with { Linf = 1 };
        _shareOfLinf = [.. Enumerable.Range(0, Steps + 1).Select(step => unitCurve.LengthAtAge(step * StepLength))];
    }

    public int Groups => _stock.GrowthGroups;

    /// <summary>The last starts at the oldest age.</summary>
    public int Steps => _stock.MaxAge * _stock.StepsPerYear + 1;

    /// <summary>In years.</summary>
    public double StepLength => 1.0 / _stock.StepsPerYear;

    public double LengthAtStart(int group, int step) => _linfs[group] * _shareOfLinf[step];

    /// <summary>The length at which a fish meets the gear, and is measured.</summary>
    public double LengthAtEnd(int group, int step) => LengthAtStart(group, step + 1);

    /// <summary>Of one fish, to any scale, as if every mature fish were female.</summary>
    public double Eggs(int group, int step)
    {
        var length = LengthAtStart(group, step);
        return new WeightAtLength(1, _stock.Biology.Weight.B).At(
            length / _stock.Biology.Growth.Linf) * _stock.Biology.Maturity.At(length);
    }

    /// <summary>Of a gamma of mean 1.</summary>
    private static double GammaQuantile(double shape, double probability)
    {
        // Wilson and Hilferty's cube, then Newton's method.
        var quantile = Math.Pow(1 - 1 / (9 * shape) + Normal.InvCDF(0, 1, probability) / (3 * Math.Sqrt(shape)), 3);
        for (var step = 0; step < 4; step++)
        {
            quantile -= (Gamma.CDF(shape, shape, quantile) - probability) / Math.Exp(
                Gamma.PDFLn(shape, shape, quantile));
        }

        return quantile;
    }
}
