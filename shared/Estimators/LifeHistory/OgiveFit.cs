using System.Runtime.CompilerServices;
using Shoal.Biology;

namespace Shoal.Estimators.LifeHistory;

/// <summary>The fish of one length or age, and how many of them are mature, or have changed sex.</summary>
public readonly record struct Proportion(double At, double Fish, double Reached);

/// <summary>The lengths or ages between the last fish of one kind and the first of the other.</summary>
public readonly record struct SizeGap(double From, double To);

/// <summary>The parts of an ogive that are held, not fitted.</summary>
public readonly record struct HeldOgive(double? Midpoint = null, double? Slope = null);

public enum OgiveOutcome
{
    Fitted,

    /// <summary>Every fish is on one side, or all are of one size.</summary>
    NoContrast,

    /// <summary>The two kinds of fish do not overlap, so the steeper the ogive the better it fits.</summary>
    Separated,

    /// <summary>The two kinds do not overlap, and are in the wrong order.</summary>
    Reversed,
}

/// <summary>Logistic regression by Newton's method: the log odds are Level + Slope (x - Centre).</summary>
public sealed record OgiveFit(OgiveOutcome Outcome, double Midpoint = double.NaN, double Slope = double.NaN)
{
    private const int MostSteps = 200;

    public double LevelVariance { get; init; }

    public double SlopeVariance { get; init; }

    public double Covariance { get; init; }

    public double Centre { get; init; }

    /// <summary>The largest fish that has not reached the state, and the smallest that has.</summary>
    public SizeGap Gap { get; init; }

    /// <param name="data">In ascending order.</param>
    /// <param name="near">A fit to much the same fish, to start from.</param>
    public static OgiveFit Of(Proportion[] data, HeldOgive held, Ogive? near = null)
    {
        if (held is { Midpoint: { } givenMidpoint, Slope: { } givenSlope })
        {
            return new(OgiveOutcome.Fitted, givenMidpoint, givenSlope);
        }

        int firstReached = Array.FindIndex(data, level => level.Reached > 0),
            lastNotYet = Array.FindLastIndex(data, level => level.Reached < level.Fish);
        if (firstReached < 0 || lastNotYet < 0 || (data.Length < 2 && held.Slope is null))
        {
            return new(OgiveOutcome.NoContrast);
        }

        if (held.Slope is null)
        {
            var gap = new SizeGap(data[lastNotYet].At, data[firstReached].At);
            if (gap.From <= (held.Midpoint ?? gap.To) && (held.Midpoint ?? gap.From) <= gap.To)
            {
                var between = held.Midpoint ?? (gap.From + gap.To) / 2;
                return new(OgiveOutcome.Separated, between, double.PositiveInfinity) { Gap = gap };
            }

            if (Array.FindLastIndex(data, level => level.Reached > 0) <= Array.FindIndex(
                data, level => level.Reached < level.Fish))
            {
                return new(OgiveOutcome.Reversed);
            }
        }

        return Newton(data, held, held.Midpoint ?? near?.Midpoint ?? (data[lastNotYet].At + data[firstReached].At) / 2,
            held.Slope ?? near?.Slope ?? 0);
    }

    /// <summary>By the delta method, for the size at which the log odds reach a value.</summary>
    public double ErrorAt(double logOdds)
    {
        var offset = Midpoint + logOdds / Slope - Centre;
        return Math.Sqrt(LevelVariance + 2 * offset * Covariance + offset * offset * SlopeVariance) / Math.Abs(Slope);
    }

    public double Deviance(Proportion[] data)
    {
        // ln(1 + e^x) without overflow.
        static double Softplus(double x) => Math.Max(x, 0) + Math.Log(1 + Math.Exp(-Math.Abs(x)));

        return 2 * data.Sum(level =>
            level.Fish * Softplus(Slope * (level.At - Midpoint)) - level.Reached * Slope * (level.At - Midpoint));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static OgiveFit Newton(Proportion[] data, HeldOgive held, double centre, double slope)
    {
        var level = 0.0;
        for (var step = 0; step < MostSteps; step++)
        {
            double levelScore = 0, slopeScore = 0, w = 0, wx = 0, wxx = 0;
            foreach (var (at, fish, reached) in data)
            {
                double x = at - centre, share = Ogive.Logistic(level + slope * x), weight = fish * share * (1 - share),
                    residual = reached - fish * share;
                levelScore += residual;
                slopeScore += residual * x;
                w += weight;
                wx += weight * x;
                wxx += weight * x * x;
            }

            var determinant = w * wxx - wx * wx;
            var (levelVariance, slopeVariance, covariance) =
                held.Slope is not null ? (1 / w, 0, 0)
                : held.Midpoint is not null ? (0, 1 / wxx, 0)
                : (wxx / determinant, w / determinant, -wx / determinant);
            var (levelStep, slopeStep) = (levelVariance * levelScore + covariance * slopeScore,
                covariance * levelScore + slopeVariance * slopeScore);
            var gain = levelStep * levelScore + slopeStep * slopeScore;
            if (!double.IsFinite(gain))
            {
                break;
            }

            // A full step from far away can overshoot into the flat tails, so no step moves the log odds by more than
            // about 2.
            var damping = Math.Min(1, 2 / Math.Sqrt(Math.Abs(gain) / w));
            level += damping * levelStep;
            slope += damping * slopeStep;
            if (Math.Abs(gain) < 1e-12)
            {
                return new(OgiveOutcome.Fitted, held.Midpoint ?? centre - level / slope, slope)
                {
                    Centre = centre,
                    LevelVariance = levelVariance,
                    SlopeVariance = slopeVariance,
                    Covariance = covariance,
                };
            }
        }

        return new(OgiveOutcome.NoContrast);
    }
}
