namespace Shoal.Biology;

/// <summary>How the gear and the legal sizes share out F among fish of each length.</summary>
/// <param name="Minimum">Zero where there is none.</param>
/// <param name="Maximum">Infinite where there is none.</param>
/// <param name="Slope">Of the share kept, at either size, for each unit of length.</param>
/// <param name="Gear">Null takes every size.</param>
public readonly record struct SizeRule(
    double Minimum, double Maximum, double Slope, Ogive? Gear, double ReleaseMortality)
{
    /// <summary>No gear takes larvae. Where none is given, a fish is safe until age 1 or this share of Linf.</summary>
    public const double SmallestMet = 0.25;

    /// <summary>The share of F that is landed, and the share that dies on release.</summary>
    public (double Landed, double Discarded) At(double length)
    {
        var hooked = Gear?.At(length) ?? 1;
        var overMinimum = Minimum > 0 ? Ogive.Logistic(Slope * (length - Minimum)) : 1;
        var underMaximum = double.IsFinite(Maximum) ? Ogive.Logistic(-Slope * (length - Maximum)) : 1;
        var kept = overMinimum * underMaximum;
        return (hooked * kept, hooked * (1 - kept) * ReleaseMortality);
    }

    /// <summary>The share of F that kills a fish of this length, whether it is landed or not.</summary>
    public double Kills(double length)
    {
        var (landed, discarded) = At(length);
        return landed + discarded;
    }

    /// <summary>The length under which fish in their first year are not fished.</summary>
    public double FirstYearRefuge(double linf) => Gear is null ? SmallestMet * linf : 0;
}
