using MathNet.Numerics;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>
/// A score test of giving each level of a factor its own linear trend, in both parts of a delta model. It needs the
/// fit's residuals alone, and no refit.
/// </summary>
internal static class TrendTest
{
    // A thin level's slope can be wild, so the levels named are those that stand out by more than this many errors.
    private const double StandardErrors = 2;

    /// <summary>One for each factor that has two levels with a trend to compare.</summary>
    public static TrendDifference[] Of(DeltaModel model) =>
    [
        .. Enumerable.Range(1, model.Positives.Model.Design.FactorCount - 1)
            .Select(factor => Of(model, factor)).OfType<TrendDifference>(),
    ];

    private static TrendDifference? Of(DeltaModel model, int factor)
    {
        // A change in the log odds of a catch moves the log of the catch rate by 1 - p times as much.
        var shareOfZeros = (double)model.Zeros.Sum() / model.Rows.Length;
        (LevelTrends? Trends, double Effect)[] both =
        [
            (LevelTrends.Of(model.Positives, factor, model.Years), 1),
            (model.Presence is null ? null : LevelTrends.Of(model.Presence, factor, model.Years), shareOfZeros),
        ];
        var parts = both.Where(part => part.Trends is not null).Select(part => (Trends: part.Trends!, part.Effect))
            .ToList();
        if (parts.Count == 0)
        {
            return null;
        }

        var statistic = parts.Sum(part => part.Trends.Statistic);
        var degreesOfFreedom = parts.Sum(part => part.Trends.DegreesOfFreedom);
        var pValue = SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, statistic / 2);

        var levels = parts
            .SelectMany(part => part.Trends.Slopes.Select(slope => slope.Times(part.Effect)))
            .GroupBy(slope => slope.Level, (_, slopes) => slopes.Aggregate((sum, slope) => sum.Plus(slope)))
            .ToList();
        var first = levels.MaxBy(level => level.Slope - StandardErrors * Math.Sqrt(level.Variance))!;
        var second = levels.Where(level => level != first)
            .MinBy(level => level.Slope + StandardErrors * Math.Sqrt(level.Variance))!;
        var (rising, falling) = first.Slope >= second.Slope ? (first, second) : (second, first);

        var years = Math.Min(rising.Years, falling.Years);
        var ratio = Math.Exp((rising.Slope - falling.Slope) * years);
        var (name, names, _) = model.Positives.Model.Design.Factors[factor];
        return new(name, pValue, names[falling.Level], names[rising.Level], ratio, years);
    }
}
