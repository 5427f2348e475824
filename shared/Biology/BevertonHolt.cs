namespace Shoal.Biology;

/// <summary>
/// Recruits = E / (alpha + beta E) for egg production E. Steepness is the share of unfished recruits at E0 / 5.
/// </summary>
public sealed record BevertonHolt(double Steepness, double UnfishedRecruits, double UnfishedEggs)
{
    public double Alpha => UnfishedEggs / UnfishedRecruits * (1 - Steepness) / (4 * Steepness);

    public double Beta => (5 * Steepness - 1) / (4 * Steepness * UnfishedRecruits);

    public double Recruits(double eggs) => eggs > 0 ? eggs / (Alpha + Beta * eggs) : 0;

    /// <summary>Zero where a recruit leaves too few eggs to replace itself.</summary>
    public double EquilibriumRecruits(double eggsPerRecruit) =>
        eggsPerRecruit > Alpha ? (eggsPerRecruit - Alpha) / (Beta * eggsPerRecruit) : 0;
}
