using MathNet.Numerics.Statistics;
using Shoal.Contracts.StrategyEvaluation;
using static Shoal.Contracts.StrategyEvaluation.StrategyMeasures;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>
/// A procedure's measures over some variants, which count alike. The variants meet the same futures, so each Monte
/// Carlo error is from the spread of the replicates' means over them.
/// </summary>
internal sealed class Performance(StrategyEvaluationInput settings, IReadOnlyList<Futures> variants)
{
    private const int TermYears = 10;
    private const double SteadyChange = 0.2;

    private readonly int _years = settings.Future.Years, _first = settings.Risk.After;
    private readonly double _limit = settings.Future.Status.Limit;

    /// <summary>Of one year of one replicate, by its place in the yearly arrays.</summary>
    private delegate double YearlyValue(Futures futures, int place);

    public static Measured MeanOf(double[] byReplicate) =>
        new(byReplicate.Average(), byReplicate.StandardDeviation() / Math.Sqrt(byReplicate.Length));

    /// <param name="referenceYields">By variant, and for each replicate.</param>
    public Dictionary<string, Measured> All(IReadOnlyList<float[]> referenceYields)
    {
        Measured Yields(int from, int to) => MeanOf(ByReplicate((variant, row) => Mean(
            variants[variant], row, from, to, (each, i) => Count(each.Catch[i] > referenceYields[variant][row] / 2))));
        Measured Above(double share) => Judged((each, i) => Count(OverMsy(each, i) > share));
        Dictionary<string, Measured> measures = new()
        {
            [Risk1] = Probability(Risk1),
            [Risk2] = Probability(Risk2),
            [Risk3] = Probability(Risk3),
            [KobeGreen] = Probability(KobeGreen),
            [MeanCatch] = MeanOf(MeanCatches()),
            [CatchVariability] = Variability(),
            [FinalDepletion] = MeanOf(Means(_years - 1, _years, (each, i) => each.Depletion[i])),
            [Closed] = MeanOf(Means(0, _years, (each, i) => Count(each.FOverFMsy[i] == 0))),
            [Capped] = MeanOf(ByReplicate((variant, row) => (double)variants[variant].Capped[row] / _years)),
            [P10] = Above(0.1),
            [P50] = Above(0.5),
            [P100] = Above(1),
            [Pnof] = Judged((each, i) => Count(each.FOverFMsy[i] < 1)),
            [Sty] = Yields(0, Math.Min(TermYears, _years)),
            [Lty] = Yields(Math.Max(0, _years - TermYears), _years),
            [Aavy] = MeanOf(ByReplicate((variant, row) => Count(Mean(variants[variant], row, 1, _years, Change) < SteadyChange))),
            [Fits] = new(variants.Sum(each => each.Fits.Sum()), null),
            [FailedFits] = new(variants.Sum(each => each.Failures.Sum()), null),
        };
        AddError(measures, StatusError, (each, i) => each.Estimated[i] / each.Actual[i]);
        AddError(measures, BiomassError, (each, i) => each.BiomassRatio[i]);
        return measures;
    }

    /// <param name="measure">A risk, or Kobe green.</param>
    public Measured Probability(string measure) => measure switch
    {
        Risk1 => Judged(IsBelow),
        Risk2 => MeanOf(ByReplicate((variant, row) => Count(Mean(variants[variant], row, _first, _years, IsBelow) > 0))),
        Risk3 => Enumerable.Range(_first, _years - _first).Select(BelowLimitIn).MaxBy(year => year.Value)!,
        _ => Judged((each, i) => Count(QuadrantOf(each, i) == 0)),
    };

    /// <summary>By replicate.</summary>
    public double[] MeanCatches() => Means(0, _years, (each, i) => each.Catch[i]);

    public Measured BelowLimitIn(int year) => MeanOf(Means(year, year + 1, IsBelow));

    /// <summary>Green, orange (overfishing), yellow (overfished) or red (both), from 0.</summary>
    public int QuadrantOf(Futures futures, int place) =>
        (futures.FOverFMsy[place] <= 1 ? 0 : 1) + (OverMsy(futures, place) >= 1 ? 0 : 2);

    private static double Count(bool holds) => holds ? 1 : 0;

    /// <summary>After a closure it is not a number, and so not steady.</summary>
    private static double Change(Futures futures, int place) =>
        Math.Abs(futures.Catch[place] - futures.Catch[place - 1]) / futures.Catch[place];

    private double IsBelow(Futures futures, int place) => Count(futures.Depletion[place] < _limit);

    private double OverMsy(Futures futures, int place) => futures.Depletion[place] / futures.DepletionAtMsy[place / _years];

    private Measured Judged(YearlyValue value) => MeanOf(Means(_first, _years, value));

    private double[] Means(int from, int to, YearlyValue value) =>
        ByReplicate((variant, row) => Mean(variants[variant], row, from, to, value));

    private double Mean(Futures futures, int row, int from, int to, YearlyValue value)
    {
        var total = 0.0;
        for (var year = from; year < to; year++)
        {
            total += value(futures, row * _years + year);
        }

        return total / (to - from);
    }

    private double[] ByReplicate(Func<int, int, double> ofVariantAndRow)
    {
        var means = new double[settings.Future.Replicates];
        for (var row = 0; row < means.Length; row++)
        {
            for (var variant = 0; variant < variants.Count; variant++)
            {
                means[row] += ofVariantAndRow(variant, row) / variants.Count;
            }
        }

        return means;
    }

    /// <summary>The mean change in catch over the mean catch, with the error of a ratio.</summary>
    private Measured Variability()
    {
        var changes = Means(1, _years, (each, i) => Math.Abs(each.Catch[i] - each.Catch[i - 1]));
        var catches = Means(1, _years, (each, i) => each.Catch[i]);
        var mean = catches.Average() + 1e-300;
        var ratio = changes.Average() / mean;
        return new(ratio, MeanOf([.. changes.Zip(catches, (change, amount) => (change - ratio * amount) / mean)]).Error);
    }

    /// <summary>The mean log of an estimate over the truth, among the replicates that have any.</summary>
    private void AddError(Dictionary<string, Measured> measures, string name, YearlyValue ratio)
    {
        double OfReplicate(int variant, int row) => Enumerable.Range(row * _years, _years)
            .Select(place => Math.Log(ratio(variants[variant], place)))
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Average();
        if (variants[0].Estimated.Length > 0 && Array.FindAll(ByReplicate(OfReplicate), double.IsFinite) is { Length: > 1 } errors)
        {
            measures[name] = MeanOf(errors);
        }
    }
}
