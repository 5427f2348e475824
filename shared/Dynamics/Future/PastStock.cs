namespace Shoal.Dynamics.Future;

/// <summary>Each array runs from the first year of a model's data to the last.</summary>
/// <param name="TotalBiomass">At the start of the year. The other biomasses are of mature fish, at spawning.</param>
/// <param name="LastF">The last year's highest total at any age.</param>
public sealed record PastStock(
    double[] TotalBiomass,
    double[] SpawningOutput,
    double[] FemaleBiomass,
    double[] MaleBiomass,
    double[] Catch,
    double LastF);
