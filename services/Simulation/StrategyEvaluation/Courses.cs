using Shoal.Contracts.Projection;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Sums up a procedure's futures year by year.</summary>
internal static class Courses
{
    private const int Examples = 3, MostEstimates = 300, Quadrants = 4;

    /// <param name="variants">The reference set, with the base first.</param>
    public static Course Of(StrategyEvaluationInput settings, IReadOnlyList<Futures> variants)
    {
        var (years, replicates) = (settings.Future.Years, settings.Future.Replicates);
        var performance = new Performance(settings, variants);
        T[] In<T>(int year, Func<Futures, int, T> value) =>
            [.. variants.SelectMany(each => Enumerable.Range(0, replicates).Select(row => value(each, row * years + year)))];
        Percentiles[] Spread(Func<Futures, int, float> value) =>
            [.. Enumerable.Range(0, years).Select(year => Distributions.PercentilesOf(In(year, value)))];

        int[][] quadrants = [.. Enumerable.Range(0, years).Select(year => In(year, performance.QuadrantOf))];
        double[] ShareIn(int quadrant) =>
            Array.ConvertAll(quadrants, year => (double)year.AsSpan().Count(quadrant) / year.Length);
        SingleFuture Example(int row) =>
            new(
                variants[0].Depletion[(row * years)..((row + 1) * years)],
                variants[0].Catch[(row * years)..((row + 1) * years)]);

        var estimates = variants.SelectMany(each => each.Estimated.Zip(each.Actual))
            .Where(pair => float.IsFinite(pair.First + pair.Second))
            .ToList();

        // A stride that is prime to the years visits every year alike.
        var stride = Enumerable.Range(1 + estimates.Count / MostEstimates, years + 1)
            .First(each => MathNet.Numerics.Euclid.GreatestCommonDivisor(each, years) == 1);
        var shown = estimates.Where((_, i) => i % stride == 0).ToList();
        return new(
            Spread((each, i) => each.Depletion[i]),
            Spread((each, i) => each.Catch[i]),
            [.. Enumerable.Range(0, years).Select(year => performance.BelowLimitIn(year).Value)],
            [.. Enumerable.Range(0, Quadrants).Select(ShareIn)],
            [.. Enumerable.Range(0, Math.Min(Examples, replicates)).Select(Example)])
        {
            Estimated = [.. shown.Select(pair => pair.First)],
            Actual = [.. shown.Select(pair => pair.Second)],
        };
    }
}
