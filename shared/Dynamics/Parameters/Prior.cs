using MathNet.Numerics;

namespace Shoal.Dynamics.Parameters;

public abstract record Prior
{
    /// <summary>Keeps a beta density finite on its bounds.</summary>
    protected const double Margin = 1e-4;

    /// <summary>Up to a constant, for a parameter with these bounds.</summary>
    public abstract Term NegativeLogDensity(Term value, double lower, double upper);
}

public sealed record NormalPrior(double Mean, double Sd) : Prior
{
    public override Term NegativeLogDensity(Term value, double lower, double upper) =>
        0.5 * ((value - Mean) / Sd).Square();
}

/// <summary>Normal in the logarithm, with no Jacobian.</summary>
public sealed record LogNormalPrior(double LogMedian, double LogSd) : Prior
{
    public override Term NegativeLogDensity(Term value, double lower, double upper) =>
        0.5 * ((value.Log() - LogMedian) / LogSd).Square();
}

/// <summary>A beta density between the bounds, which is 0 at its mean.</summary>
public sealed record BetaPrior(double Mean, double Sd) : Prior
{
    public override Term NegativeLogDensity(Term value, double lower, double upper)
    {
        var share = (Mean - lower) / (upper - lower);
        var size = (Mean - lower) * (upper - Mean) / (Sd * Sd) - 1;
        var fromLower = (value - lower + Margin).Log() - Math.Log(Mean - lower + Margin);
        var fromUpper = (upper + Margin - value).Log() - Math.Log(upper - Mean + Margin);
        return (1 - size * share) * fromLower + (1 - size * (1 - share)) * fromUpper;
    }
}

/// <summary>Flat in the middle of the bounds, and steeper towards them as the strength rises.</summary>
public sealed record SymmetricBetaPrior(double Strength) : Prior
{
    public override Term NegativeLogDensity(Term value, double lower, double upper)
    {
        var range = upper - lower;
        var product = (value - lower + Margin) * (upper + Margin - value);
        return -Strength * (product * (4 / (range * range))).Log();
    }
}

public sealed record GammaPrior(double Mean, double Sd) : Prior
{
    public override Term NegativeLogDensity(Term value, double lower, double upper)
    {
        var scale = Sd * Sd / Mean;
        var shape = Mean / scale;
        return value / scale - (shape - 1) * value.Log() + (shape * Math.Log(scale) + SpecialFunctions.GammaLn(shape));
    }
}
