namespace Shoal.Estimators.AbundanceIndex;

/// <param name="Slope">Per year, against the mean of the factor's levels.</param>
/// <param name="Years">From the level's first year to its last.</param>
internal sealed record LevelSlope(int Level, double Slope, double Variance, int Years)
{
    public LevelSlope Times(double by) => this with { Slope = by * Slope, Variance = by * by * Variance };

    public LevelSlope Plus(LevelSlope other) =>
        new(Level, Slope + other.Slope, Variance + other.Variance, Math.Max(Years, other.Years));
}

/// <summary>
/// What a line for each level explains of one part's residuals, beyond the effects of year and level. It leaves out
/// what the other factors could take up of those lines, which can only make the statistic smaller.
/// </summary>
/// <param name="Statistic">Chi-squared, where the levels share a trend.</param>
internal sealed record LevelTrends(double Statistic, int DegreesOfFreedom, IReadOnlyList<LevelSlope> Slopes)
{
    // In positive catches, or in the sum of p (1 - p). A thinner level's score is far from normal.
    private const double LeastWeight = 5;

    // The year effects are known only up to a line, which this small share of each year's weight settles.
    private const double Ridge = 1e-8;

    /// <summary>Null where there are not two levels to compare.</summary>
    public static LevelTrends? Of(FittedPart part, int factor, int[] years)
    {
        var dispersion = part.Model.Family == Family.Binomial ? 1 : part.Dispersion;
        var levels = LevelResiduals.Of(part, factor, years)
            .Where(level => level.Weight >= LeastWeight && level.YearsFished > 1).ToList();
        if (levels.Count < 2 || !(dispersion > 1e-12))
        {
            return null;
        }

        var (shared, separate) = (YearEffects(levels, withSlopes: false), YearEffects(levels, withSlopes: true));
        var sharedSquares = levels.Sum(level => level.SumOfSquares(shared, withSlope: false));
        var separateSquares = levels.Sum(level => level.SumOfSquares(separate, withSlope: true));

        // Levels have good and bad years of their own. Scatter about the lines counts as error, and not as a trend.
        var yearsFished = Enumerable.Range(0, years.Length).Count(year => levels.Exists(level => level.Has(year)));
        var spareCells = levels.Sum(level => level.YearsFished) - yearsFished - 2 * (levels.Count - 1);
        var scale = spareCells > 0 ? Math.Max(dispersion, separateSquares / spareCells) : dispersion;

        var meanSlope = levels.Sum(level => level.Spread * level.Slope(separate)) / levels.Sum(level => level.Spread);
        var slopes = levels.ConvertAll(level =>
            new LevelSlope(level.Level, level.Slope(separate) - meanSlope, scale / level.Spread, level.Span));
        return new(Math.Max(0, sharedSquares - separateSquares) / scale, levels.Count - 1, slopes);
    }

    // Weighted least squares, with each level's own terms eliminated, so that the system is only as wide as the years.
    private static double[] YearEffects(List<LevelResiduals> levels, bool withSlopes)
    {
        var years = levels[0].Weights.Length;
        var (matrix, effects) = (new double[(years + 1) * (years + 1)], new double[years + 1]);
        foreach (var level in levels)
        {
            level.AddNormalEquations(matrix, effects, withSlopes);
        }

        for (var year = 0; year < years; year++)
        {
            matrix[year * (years + 1) + year] += Ridge * (1 + levels.Sum(level => level.Weights[year]));
        }

        new Information(matrix, years).Solve(effects);
        return effects;
    }
}
