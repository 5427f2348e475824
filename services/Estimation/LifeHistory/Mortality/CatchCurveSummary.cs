using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimation.LifeHistory.Mortality;

/// <summary>
/// A group's total mortality by each method, and the doubts about it. The intervals come from the scatter of the year classes.
/// Resampling fish would miss uneven recruitment, which is most of the error in a large sample.
/// </summary>
internal static class CatchCurveSummary
{
    private const int FewestFish = 10;
    private const int FewFish = 30;

    /// <summary>The share of Z by which a regression may be expected to fall short before that is worth a warning.</summary>
    private const double NotableShortfall = 0.1;

    public static CatchCurveResult Of(int[] counts, LifeHistorySettings settings, List<Finding> findings,
        WeightedAges? weights = null)
    {
        var curve = new CatchCurve(counts, settings.FirstAge, settings.LastAge);
        var ages = curve.Regression().Points;
        if (ages < CatchCurve.FewestAges)
        {
            findings.Add(new(Finding.TooFewAges,
                $"A catch curve needs fish of at least {CatchCurve.FewestAges} ages from age {curve.FirstAge} on, and there are {ages}. "
                + "Age more old fish.",
                Quantities.Mortality, Unusable: true));
            return new(counts, curve.FirstAge, curve.LastAge, Intervals.None, []);
        }

        var designEffect = weights?.DesignEffect(curve.FirstAge) ?? 1;
        var methods = CatchCurveLines.Of(counts, settings.FirstAge, settings.LastAge, designEffect);
        var z = methods[(int)settings.CatchCurve].Z;
        z = z.Value > 1e-9 ? z.NotBelowZero() : Intervals.None;
        findings.AddRange(Judge(curve, z, settings.CatchCurve, (int)(curve.Fish / designEffect)));
        var lastAge = settings.CatchCurve == CatchCurveMethod.ChapmanRobson ? counts.Length - 1 : curve.LastAge;
        return new(counts, curve.FirstAge, lastAge, z, methods);
    }

    /// <summary>The resamples' Z, centred on the estimate, and spread to its standard error where they are narrower than that.</summary>
    public static double[] Spread(double[] draws, Fitted z)
    {
        var logs = default(LineSums);
        foreach (var draw in draws.Where(draw => draw > 0))
        {
            logs.Add(Math.Log(draw), 0);
        }

        var stretch = z.StandardError / z.Value / Math.Sqrt(logs.Sxx / logs.Weight);
        stretch = double.IsFinite(stretch) ? Math.Max(1, stretch) : 1;
        return Array.ConvertAll(draws, draw => draw > 0 ? z.Value * Math.Exp(stretch * (Math.Log(draw) - logs.MeanX)) : double.NaN);
    }

    /// <param name="fish">The number that the curve's fish are worth.</param>
    private static IEnumerable<Finding> Judge(CatchCurve curve, Fitted z, CatchCurveMethod method, int fish)
    {
        if (fish < FewFish)
        {
            yield return new(Finding.TooFewFish,
                $"The catch curve rests on {fish} fish of age {curve.FirstAge} or more. Age more fish, or pool sites.",
                Quantities.Mortality, Unusable: fish < FewestFish);
        }

        if (double.IsNaN(z.Value))
        {
            yield return new("no_decline_with_age",
                $"Numbers do not fall from age {curve.FirstAge} on, so the catch curve gives no mortality. The aged fish may not be a random sample.",
                Quantities.Mortality, Unusable: true);
        }
        else if (curve.Shortfall(method) > NotableShortfall * z.Value && curve.ChapmanRobson().Z > z.Value)
        {
            yield return new("sparse_catch_curve",
                $"The old ages hold so few fish that the regression's Z of {z.Value.Short()} is likely too low. "
                + $"Chapman-Robson gives {curve.ChapmanRobson().Z.Short()} and has no such bias: set `catch_curve.method: chapman_robson`.",
                Quantities.Mortality);
        }
    }
}
