namespace Shoal.Estimators.AbundanceIndex;

/// <summary>The distribution of the catches that are above zero.</summary>
public enum PositiveCatches
{
    Lognormal,
    Gamma,
}

/// <summary>Rows that are fitted together, as columns of equal length.</summary>
/// <param name="CatchRate">Catch over effort, or the catch where there is no effort.</param>
public sealed record AreaLogbook(string? Area, double Weight, int[] Year, double[] CatchRate, IReadOnlyList<LogbookFactor> Factors);

/// <param name="Level">Each row's place in <paramref name="Levels"/>.</param>
public sealed record LogbookFactor(string Name, IReadOnlyList<string> Levels, int[] Level);
