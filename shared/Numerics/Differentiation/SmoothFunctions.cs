using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Shoal.Numerics.Differentiation;

/// <summary>Special functions, each with its first and second derivatives.</summary>
public static class SmoothFunctions
{
    /// <summary>
    /// The standard normal's distribution function, by Abramowitz and Stegun's 26.2.17, which is good to 7.5e-8. ADMB
    /// uses that form, and likelihoods of rare lengths agree with its own only where the tails do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Value, double Slope, double Curvature) NormalBelow(double z)
    {
        const double P = 0.2316419, B1 = 0.319381530, B2 = -0.356563782, B3 = 1.781477937;
        const double B4 = -1.821255978, B5 = 1.330274429;
        var x = Math.Abs(z);
        if (x > 12)
        {
            return (z > 0 ? 1 : 0, 0, 0);
        }

        // The tail is density(x) q(t), for t = 1 / (1 + P x).
        var t = 1 / (1 + P * x);
        var density = 0.3989422804 * Math.Exp(-0.5 * x * x);
        var q = t * (B1 + t * (B2 + t * (B3 + t * (B4 + t * B5))));
        var qSlope = -P * t * t * (B1 + t * (2 * B2 + t * (3 * B3 + t * (4 * B4 + t * 5 * B5))));
        var qCurvature = P * P * t * t * t * (2 * B1 + t * (6 * B2 + t * (12 * B3 + t * (20 * B4 + t * 30 * B5))));
        var slope = density * (x * q - qSlope);
        var tailCurvature = density * (qCurvature - 2 * x * qSlope + (x * x - 1) * q);
        return z >= 0 ? (1 - density * q, slope, -tailCurvature) : (density * q, slope, tailCurvature);
    }

    /// <summary>For positive arguments. Stirling's series, after stepping up to where it is good to 1e-13.</summary>
    public static (double Value, double Slope, double Curvature) LogGamma(double x)
    {
        if (!(x > 0))
        {
            return (double.NaN, double.NaN, double.NaN);
        }

        double product = 1, slope = 0, curvature = 0;
        for (; x < 10; x++)
        {
            var step = 1 / x;
            product *= x;
            slope -= step;
            curvature += step * step;
        }

        var (r, log) = (1 / x, Math.Log(x));
        var s = r * r;
        var series = r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188))));
        slope += log - r / 2 - s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240 - s / 132))));
        curvature += r + s / 2 + r * s * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s * (1.0 / 30 - s * 5 / 66))));
        return ((x - 0.5) * log - x + Constants.LogSqrt2Pi + series - Math.Log(product), slope, curvature);
    }

    public static (double Value, double Slope, double Curvature) ExactNormalBelow(double z)
    {
        if (Math.Abs(z) > 9)
        {
            return (z > 0 ? 1 : 0, 0, 0);
        }

        var density = Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
        return (SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2, density, -z * density);
    }
}
