using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

public enum CatchCurveMethod
{
    Regression,
    Weighted,
    ChapmanRobson,
}

/// <summary>ln(count) = Intercept - Z age.</summary>
public sealed record CatchCurveLine(CatchCurveMethod Method, Fitted Z, double Intercept);

/// <summary>Total mortality with its interval. <see cref="CatchCurve.Z"/> gives the value alone.</summary>
public static class CatchCurveLines
{
    /// <summary>A line for each method, in the order of <see cref="CatchCurveMethod"/>.</summary>
    /// <param name="counts">Fish at each whole age from 0.</param>
    /// <param name="designEffect">Where the counts were raised from fewer aged fish, how many times too many they
    /// are.</param>
    public static CatchCurveLine[] Of(int[] counts, int? firstAge, int? lastAge, double designEffect = 1)
    {
        var curve = new CatchCurve(counts, firstAge, lastAge);
        var yearLater = firstAge is null ? new CatchCurve(counts, curve.FirstAge + 1) : curve;
        CatchCurveLine[] lines =
        [
            FromLine(CatchCurveMethod.Regression, curve.Regression(), curve),
            FromLine(CatchCurveMethod.Weighted, curve.Weighted(), curve),
            FromMeanAge(curve, yearLater),
        ];
        var leastError = curve.ChapmanRobson().SamplingError * Math.Sqrt(designEffect);
        return designEffect > 1
            ? Array.ConvertAll(lines, line => line with { Z = NoSurerThan(line.Z, leastError) })
            : lines;
    }

    private static Fitted NoSurerThan(Fitted z, double error)
    {
        var least = Intervals.Wald(z.Value, error);
        return double.IsFinite(error)
            ? new(z.Value, Math.Max(z.StandardError, error), Math.Min(z.Lower, least.Lower),
                Math.Max(z.Upper, least.Upper))
            : z;
    }

    /// <summary>
    /// The modal age may not be fully caught, which lowers Z. So where a start one year later gives a Z that is over a
    /// standard error higher, the upper limit rises with it.
    /// </summary>
    private static CatchCurveLine FromMeanAge(CatchCurve curve, CatchCurve later)
    {
        var meanAge = curve.ChapmanRobson();
        var z = Intervals.Wald(meanAge.Z, meanAge.SamplingError * Math.Sqrt(Math.Max(1, meanAge.Dispersion)));
        var rise = later.ChapmanRobson().Z - z.Value;
        return new(CatchCurveMethod.ChapmanRobson, rise > z.StandardError ? z with { Upper = z.Upper + rise } : z,
            Math.Log(meanAge.ExpectedAt(0)) + z.Value * curve.FirstAge);
    }

    /// <summary>
    /// The interval is moved up by the regression's expected shortfall, but always holds the estimate.
    /// </summary>
    private static CatchCurveLine FromLine(CatchCurveMethod method, LineSums line, CatchCurve curve)
    {
        if (line.Points < 2)
        {
            return new(method, Intervals.None, double.NaN);
        }

        double z = -line.Slope, centre = z + curve.Shortfall(method), margin = curve.Margin(method);
        return new(method, new(z, line.SlopeError, Math.Min(z, centre - margin), centre + margin), line.Intercept);
    }
}
