using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <summary>
/// The chance of changing sex at the end of a season. It follows a normal distribution function of age, from 0 at age
/// 0 to its highest at the plus age.
/// </summary>
/// <param name="Season">Null for every season.</param>
/// <param name="MaleWeight">What the biomass of males counts for in the spawning output.</param>
public sealed record SexChange(bool IsFemaleFirst, int? Season, int FirstAge, double MaleWeight)
{
    public required ParameterId Midpoint { get; init; }

    public required ParameterId Sd { get; init; }

    public required ParameterId Highest { get; init; }

    public Term ChanceAt(Term ages, YearValues values)
    {
        var below = ((ages - values[Midpoint]) / values[Sd]).NormalBelow();
        var rise = below - below[0];
        return values[Highest] / rise[ages.Length - 1] * rise * (ages - (FirstAge - 0.5)).IsPositive();
    }
}
