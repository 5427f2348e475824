using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Shoal.Estimators.Assessment.Model;
using Shoal.Estimators.Assessment.Results;

namespace Shoal.Estimators.Assessment.Fitting;

/// <summary>
/// Sets the data's stated errors from how well the model fits them. A source with under three years is left alone.
/// </summary>
internal static class Tuning
{
    public const int FewestYears = 3;

    /// <summary>
    /// Without a floor, an index that the model can follow exactly would be tuned to no error at all.
    /// </summary>
    private const double LeastLogSe = 0.05;

    /// <summary>One round: the input that the model, as it now stands, asks for.</summary>
    public static AssessmentInput Next(AssessmentInput given, StockModel model)
    {
        var indices = DataFits.Indices(model);
        var compositions = DataFits.Compositions(model);
        return given with
        {
            Surveys = [.. given.Surveys.Select(survey => given.TuneIndexErrors && survey.Index.Count >= FewestYears
                ? Tune(survey, indices.First(fit => fit.Survey == survey.Name))
                : survey)],
            Compositions = [.. given.Compositions.Select(
                set => given.SampleSizeTuning != SampleSizeTuning.None && set.Samples.Count >= FewestYears
                ? Tune(given, set, compositions.First(fit => fit.Source == set.Source && fit.Kind == set.Kind).Samples)
                : set)],
        };
    }

    /// <summary>The mean error or sample size of each source that is tuned.</summary>
    public static List<TunedSource> Compare(AssessmentInput before, AssessmentInput after) =>
    [
        .. before.Surveys.Zip(after.Surveys)
        .Where(pair => before.TuneIndexErrors && pair.First.Index.Count >= FewestYears).Select(pair =>
                new TunedSource(LikelihoodKind.Index, pair.First.Name, pair.First.Index.Average(point => point.LogSe),
                    pair.Second.Index.Average(point => point.LogSe))),
        .. before.Compositions.Zip(after.Compositions)
            .Where(pair => before.SampleSizeTuning != SampleSizeTuning.None && pair.First.Samples.Count >= FewestYears)
            .Select(pair => new TunedSource(
                pair.First.Kind, pair.First.Source, MeanSize(before, pair.First), MeanSize(after, pair.Second))),
    ];

    /// <summary>
    /// A slope through the origin where effective size rises significantly with the given size, and otherwise the mean.
    /// </summary>
    public static double[] ByRegression(double[] given, double[] effective)
    {
        var correlation = Correlation.Pearson(given, effective);
        var freedom = given.Length - 2;
        var rises = correlation > 0
            && (correlation >= 1 || StudentT.CDF(
                0, 1, freedom, correlation * Math.Sqrt(freedom / (1 - correlation * correlation))) > 0.975);
        var slope = given.Zip(effective, (x, y) => x * y).Sum() / given.Sum(x => x * x);
        return [.. given.Select(size => rises ? slope * size : effective.Average())];
    }

    /// <summary>Francis's TA1.8: one over the variance of the standardised residuals of mean length or age.</summary>
    public static double FrancisMultiplier(IEnumerable<SampleFit> samples) =>
        1 / samples.Select(sample => (sample.ObservedMean - sample.ExpectedMean) / sample.MeanSe).Variance();

    private static double MeanSize(AssessmentInput input, CompositionSet set) =>
        set.Samples.Average(sample => Observations.SampleSize(input, sample));

    // All the errors are scaled alike, so where they were equal each becomes the RMSE.
    private static Survey Tune(Survey survey, IndexFit fit)
    {
        var scale =
            survey.Index.Select((point, i) => Math.Log(point.Value / fit.Expected[i]) / point.LogSe).RootMeanSquare();
        double Scaled(double error) => Math.Max(scale * error, Math.Min(error, LeastLogSe));
        return survey with { Index = [.. survey.Index.Select(point => point with { LogSe = Scaled(point.LogSe) })] };
    }

    private static CompositionSet Tune(AssessmentInput given, CompositionSet set, IReadOnlyList<SampleFit> fits)
    {
        double[] sizes;
        if (given.SampleSizeTuning == SampleSizeTuning.Regression)
        {
            sizes = ByRegression(
                [.. set.Samples.Select(sample => sample.SampleSize)], [.. fits.Select(fit => fit.EffectiveSize)]);
        }
        else
        {
            // The multiplier is on the sizes as given. Above 1 it would count more fish than were measured.
            double[] stated = [.. set.Samples.Select(sample => Observations.SampleSize(given, sample))];
            var multiplier =
                Math.Min(1, FrancisMultiplier(
                    fits.Select((fit, i) => fit with { MeanSe = fit.MeanSe * Math.Sqrt(fit.SampleSize / stated[i]) })));
            sizes = [.. stated.Select(size => multiplier * size)];
        }

        return sizes.All(size => size > 0 && double.IsFinite(size))
            ? set with { Samples = [.. set.Samples.Select((sample, i) => sample with { SampleSize = sizes[i] })] }
            : set;
    }
}
