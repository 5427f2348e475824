namespace Shoal.Estimators.AbundanceIndex;

/// <param name="Index">Zero where nothing was caught. NaN where the year cannot be estimated.</param>
/// <param name="StandardError">By the jackknife. NaN where there is none, as with fewer than two positive catches.</param>
/// <param name="LogStandardError">sqrt(ln(1 + CV^2)): the error of the index's logarithm, as an assessment takes it.</param>
/// <param name="Nominal">The plain mean of catch over effort.</param>
public sealed record IndexYear(
    int Year, double Index, double StandardError, double LogStandardError, double Nominal, int Rows, int PositiveRows)
{
    public static IndexYear Of(int year, double index, double standardError, double nominal, int rows, int positiveRows)
    {
        var logStandardError = Math.Sqrt(Math.Log(1 + Math.Pow(standardError / index, 2)));
        return new(year, index, standardError, logStandardError, nominal, rows, positiveRows);
    }
}

/// <param name="Area">Null where all rows are fitted together.</param>
/// <param name="Weight">What the area's index is multiplied by in the combined index.</param>
/// <param name="Dispersion">The variance of log catch about the model, or the gamma's squared CV.</param>
/// <param name="ResidualQuantiles">Standardised residuals of the positive catches, at evenly spaced probabilities.</param>
/// <param name="NormalQuantiles">What those would be if the catches followed their distribution exactly.</param>
/// <param name="Refits">How many of the jackknife's deletions were refitted in full.</param>
/// <param name="PresenceSeparated">The factors foretold some catches perfectly, so a weak prior holds their effects finite.</param>
public sealed record AreaFit(
    string? Area,
    double Weight,
    IReadOnlyList<IndexYear> Years,
    IReadOnlyList<LevelEffect> Effects,
    double Dispersion,
    double PresenceDevianceExplained,
    double PositiveDevianceExplained,
    double[] ResidualQuantiles,
    double[] NormalQuantiles,
    int Refits,
    bool PresenceSeparated)
{
    /// <summary>Empty where the factors were not tested.</summary>
    public IReadOnlyList<TrendDifference> Trends { get; init; } = [];
}

/// <summary>What one level of a factor does, against the mean of that factor's levels. NaN where the level has no estimate.</summary>
/// <param name="OddsRatio">Its multiplier on the odds of a catch.</param>
/// <param name="CatchRatio">Its multiplier on the size of a positive catch.</param>
public sealed record LevelEffect(string Factor, string Level, int Rows, int PositiveRows, double OddsRatio, double CatchRatio);
