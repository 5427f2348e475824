using System.Runtime.CompilerServices;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>One level's residuals, summed by year. A score over its weight is a residual on the link's scale.</summary>
internal sealed class LevelResiduals
{
    private readonly double[] _scores;
    private readonly int[] _fished;

    // Each year, less the level's weighted mean year.
    private readonly double[] _times;

    private LevelResiduals(int level, double[] scores, double[] weights, int[] years)
    {
        (Level, _scores, Weights) = (level, scores, weights);
        _fished = [.. Enumerable.Range(0, years.Length).Where(Has)];
        Weight = weights.Sum();
        var meanYear = _fished.Sum(year => weights[year] * years[year]) / Weight;
        _times = Array.ConvertAll(years, year => year - meanYear);
        Spread = _fished.Sum(year => weights[year] * _times[year] * _times[year]);
        Span = _fished.Length == 0 ? 0 : years[_fished[^1]] - years[_fished[0]];
    }

    public int Level { get; }

    /// <summary>The expected information of each year, at a dispersion of 1.</summary>
    public double[] Weights { get; }

    public double Weight { get; }

    /// <summary>The weighted sum of squares of its years: the information on its slope.</summary>
    public double Spread { get; }

    public int YearsFished => _fished.Length;

    /// <summary>Years from its first to its last.</summary>
    public int Span { get; }

    public static IEnumerable<LevelResiduals> Of(FittedPart part, int factor, int[] years)
    {
        var design = part.Model.Design;
        var (scores, weights) = SumByColumnAndYear(part, factor, years.Length);
        double[] ByYear(double[] sums, int column) => Array.ConvertAll(
            design.ColumnOfLevel[0], year => year == FactorDesign.Absent ? 0 : sums[column * years.Length + year]);

        return design.ColumnOfLevel[factor].Index()
            .Where(level => level.Item != FactorDesign.Absent)
            .Select(level =>
                new LevelResiduals(level.Index, ByYear(scores, level.Item), ByYear(weights, level.Item), years));
    }

    public bool Has(int year) => Weights[year] > 0;

    public double Slope(double[] yearEffects) => _fished.Sum(year => _times[year] * Left(year, yearEffects)) / Spread;

    /// <summary>About the year effects and the level's own mean or line.</summary>
    public double SumOfSquares(double[] yearEffects, bool withSlope)
    {
        var mean = _fished.Sum(year => Left(year, yearEffects)) / Weight;
        var slope = withSlope ? Slope(yearEffects) : 0;
        return _fished.Sum(year =>
            Weights[year] * Math.Pow(Left(year, yearEffects) / Weights[year] - mean - slope * _times[year], 2));
    }

    /// <summary>Adds its share of the equations for the year effects, once its own mean or line is taken out.</summary>
    public void AddNormalEquations(double[] matrix, double[] rightSide, bool withSlope)
    {
        foreach (var row in _fished)
        {
            matrix[row * rightSide.Length + row] += Weights[row];
            rightSide[row] += _scores[row];
            foreach (var column in _fished)
            {
                var leverage = 1 / Weight + (withSlope ? _times[row] * _times[column] / Spread : 0);
                matrix[row * rightSide.Length + column] -= Weights[row] * leverage * Weights[column];
                rightSide[row] -= Weights[row] * leverage * _scores[column];
            }
        }
    }

    // The years have the design's first columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Scores, double[] Weights) SumByColumnAndYear(FittedPart part, int factor, int years)
    {
        var (design, predictors) = (part.Model.Design, part.Predictors);
        var size = (design.Width + 1) * years;
        var (scores, weights) = (new double[size], new double[size]);
        for (var cell = 0; cell < design.Cells; cell++)
        {
            var columns = design.ColumnsOf(cell);
            var (score, weight) = part.Model.ScoreOf(cell, predictors[cell]);
            scores[columns[factor] * years + columns[0]] += score;
            weights[columns[factor] * years + columns[0]] += weight;
        }

        return (scores, weights);
    }

    private double Left(int year, double[] yearEffects) => _scores[year] - Weights[year] * yearEffects[year];
}
