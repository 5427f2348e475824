using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// The pairs (Linf, K) whose sum of squares, at the best t0, is at most the least times 1 + 2 F(2, n - p; 0.95) / (n -
/// p) (Kimura 1980). At any one K the sum of squares is a parabola in Linf, so the outline is exact.
/// </summary>
public static class KimuraRegion
{
    private const int PointsEachSide = 40;

    /// <summary>An open region is cut where K falls to this share of its estimate, or rises to its inverse.</summary>
    private const double Reach = 0.1;

    public static ConfidenceRegion Of(LengthsAtAge data, GrowthFit fit, HeldGrowth held)
    {
        var profile = new GrowthProfile(data, GrowthModel.VonBertalanffy, held);

        // With two degrees of freedom the F quantile has a closed form.
        var ceiling = fit.Rss * Math.Pow(0.05, -2.0 / (data.Fish - held.FreeCount)) - data.PureError;

        (double LogK, bool Open) Edge(double outside)
        {
            var inside = Math.Log(fit.K);
            if (profile.At(Math.Exp(outside)).LackOfFit <= ceiling)
            {
                return (outside, true);
            }

            for (var halving = 0; halving < 30; halving++)
            {
                var middle = (inside + outside) / 2;
                (inside, outside) = profile.At(Math.Exp(middle)).LackOfFit <= ceiling
                    ? (middle, outside)
                    : (inside, middle);
            }

            return (inside, false);
        }

        var (low, high) = (Edge(Math.Log(fit.K * Reach)), Edge(Math.Log(fit.K / Reach)));
        double[] linf = new double[2 * PointsEachSide], k = new double[2 * PointsEachSide];
        for (var point = 0; point < PointsEachSide; point++)
        {
            // Points crowd towards the two ends, where the outline turns.
            var along = (1 - Math.Cos(Math.PI * point / (PointsEachSide - 1))) / 2;
            var shape = profile.At(Math.Exp(low.LogK + along * (high.LogK - low.LogK)));
            var half = Math.Sqrt(Math.Max(0, ceiling - shape.LackOfFit) / Curvature(data, shape, held));
            (linf[point], linf[^(point + 1)]) = (shape.Start + shape.Rise - half, shape.Start + shape.Rise + half);
            k[point] = k[^(point + 1)] = shape.K;
        }

        return new(linf, k, low.Open || high.Open);
    }

    private static double Curvature(LengthsAtAge data, GrowthShape shape, HeldGrowth held)
    {
        var decay = default(LineSums);
        foreach (var ageClass in data.Classes)
        {
            decay.Add(Math.Exp(-shape.K * (ageClass.Age - shape.Origin)), 0, ageClass.Fish);
        }

        return held.T0 is null
            ? decay.Weight * decay.Sxx / (decay.Sxx + decay.Weight * decay.MeanX * decay.MeanX)
            : decay.Sxx + decay.Weight * (1 - decay.MeanX) * (1 - decay.MeanX);
    }
}
