using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Results;
using Composition = Shoal.Estimators.Integrated.Data.Composition;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>
/// Sets the data's stated errors from how well the model fits them. It leaves alone a source with under three years,
/// and one whose error is a parameter.
/// </summary>
internal static class Tuning
{
    public const int FewestYears = 3;

    /// <summary>Without a floor, an index that the model can follow exactly would be tuned to no error at all.</summary>
    private const double LeastLogSe = 0.05;

    /// <summary>One round: the model that a fit asks for.</summary>
    public static IntegratedModel Next(IntegratedModel given, TuningRules rules, Reading fit)
    {
        DataSet Tuned(DataSet set, int place) =>
            !IsTuned(set, rules) ? set
            : set is IndexSeries index ? WithSpreads(set, Errors(index, fit.Expected(place)))
            : WithSpreads(set, Sizes((CompositionSeries)set, rules, fit, place));
        return given with { Data = [.. given.Data.Select(Tuned)] };
    }

    /// <summary>The mean error or sample size of each source that is tuned.</summary>
    public static List<TunedSource> Compare(IntegratedModel before, IntegratedModel after, TuningRules rules) =>
    [
        .. from place in Enumerable.Range(0, before.Data.Length)
           let set = before.Data[place]
           where IsTuned(set, rules)
           let spreads = SpreadsOf(after.Data[place])
           let name = before.NameOf(set.Kind, set.Source)
           select new TunedSource(set.Kind, name, SpreadsOf(set).Average(), spreads.Average())
           {
               Place = place,
               Spreads = spreads,
           },
    ];

    /// <summary>The data set, with another SD or sample size for each observation that is fitted.</summary>
    public static DataSet WithSpreads(DataSet set, double[] spreads)
    {
        var left = new Queue<double>(spreads);
        return set.With(set.Observations().Select(each => each switch
        {
            Measurement { IsFitted: true } measurement => measurement with { Sd = left.Dequeue() },
            Composition { IsFitted: true } composition => composition with { Size = left.Dequeue() },
            _ => each,
        }));
    }

    /// <summary>
    /// A slope through the origin where effective size rises significantly with the given size, and otherwise the mean.
    /// </summary>
    public static double[] ByRegression(double[] given, double[] effective)
    {
        var correlation = Correlation.Pearson(given, effective);
        var freedom = given.Length - 2;
        var statistic = correlation * Math.Sqrt(freedom / (1 - correlation * correlation));
        var rises = correlation > 0 && (correlation >= 1 || StudentT.CDF(0, 1, freedom, statistic) > 0.975);
        var slope = given.Zip(effective, (x, y) => x * y).Sum() / given.Sum(x => x * x);
        return [.. given.Select(size => rises ? slope * size : effective.Average())];
    }

    /// <summary>Francis's TA1.8: one over the variance of the standardised residuals of mean length or age.</summary>
    public static double FrancisMultiplier(IEnumerable<SampleFit> samples) =>
        1 / samples.Select(sample => (sample.ObservedMean - sample.ExpectedMean) / sample.MeanSe).Variance();

    private static IEnumerable<Observation> Fitted(DataSet set) => set.Observations().Where(each => each.IsFitted);

    private static bool IsTuned(DataSet set, TuningRules rules)
    {
        var isAsked = set switch
        {
            IndexSeries { Errors.AreInLogs: true, ExtraSd: null } => rules.IndexErrors,
            CompositionSeries { Samples: [{ Overdispersion: null }, ..] } => rules.SampleSizes != SampleSizeTuning.None,
            _ => false,
        };
        return isAsked && Fitted(set).DistinctBy(each => each.Sample.Time.Year).Count() >= FewestYears;
    }

    private static double[] SpreadsOf(DataSet set) =>
        [.. Fitted(set).Select(each => each is Composition composition ? composition.Size : ((Measurement)each).Sd)];

    // All the errors are scaled alike, so where they were equal each becomes the RMSE.
    private static double[] Errors(IndexSeries index, IReadOnlyList<Expectation> fits)
    {
        Measurement[] points = [.. index.Values.Where(point => point.IsFitted)];
        var scale = points.Select((point, i) => (Math.Log(point.Value) - fits[i].Values[0]) / point.Sd).RootMeanSquare();
        return [.. points.Select(point => Math.Max(scale * point.Sd, Math.Min(point.Sd, LeastLogSe)))];
    }

    private static double[] Sizes(CompositionSeries set, TuningRules rules, Reading fit, int place)
    {
        Composition[] samples = [.. set.Samples.Where(sample => sample.IsFitted)];
        var fits = fit.Expected(place).Select((each, i) => each with { Observation = samples[i], Spread = samples[i].Size });
        double[] sizes;
        if (rules.SampleSizes == SampleSizeTuning.Regression)
        {
            double[] effective = [.. fits.Select(CompositionFits.EffectiveSize)];
            var regressed = ByRegression([.. samples.Select(sample => sample.UncappedSize ?? sample.Size)], effective);
            sizes = [.. regressed.Select(size => Math.Min(size, rules.MaxSampleSize ?? double.MaxValue))];
        }
        else
        {
            // The multiplier is on the sizes as given. Above 1 it would count more fish than were measured.
            var means = CompositionFits.Of(fit.Model, set, [.. fits]).SelectMany(each => each.Samples);
            var multiplier = Math.Min(1, FrancisMultiplier(means));
            sizes = [.. samples.Select(sample => multiplier * sample.Size)];
        }

        return sizes.All(size => size > 0 && double.IsFinite(size)) ? sizes : SpreadsOf(set);
    }
}
