namespace Shoal.Biology;

/// <summary>
/// What a fish of each age counts for, averaged over both sexes. Eggs and the three mature biomasses are zero at age 0,
/// and are counted at spawning: the sum of N e^(-SpawningTime Z) times the value.
/// </summary>
/// <param name="SpawningTime">
/// The share of the year gone at spawning. Above 0, age 0 has no weight and no selectivity, so a year's F does not
/// depend on its recruits.
/// </param>
/// <param name="Weight">On 1 January.</param>
/// <param name="Eggs">Spawning output: the biomass of mature females, or of all mature fish where there is no sex
/// change.</param>
/// <param name="MatureBiomass">Female plus male. Each is half of it where there is no sex change.</param>
/// <param name="MaleShare">Of the fish, by number. One female's eggs are Eggs / (1 - MaleShare).</param>
/// <param name="SexChange">Null where fish keep their sex, and the male share is then one half.</param>
public sealed record AgeSchedules(
    double SpawningTime,
    double[] Weight,
    double[] Eggs,
    double[] FemaleBiomass,
    double[] MaleBiomass,
    double[] MatureBiomass,
    double[] MaleShare,
    SexChangeDirection? SexChange)
{
    /// <summary>Of the fish of each age, by number, at spawning.</summary>
    public double[] MatureFemaleShare { get; init; } = [];

    public double[] MatureMaleShare { get; init; } = [];
}
