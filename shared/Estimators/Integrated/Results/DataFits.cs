using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>The data that are fitted, beside what the model expects of them.</summary>
internal sealed class DataFits(Reading reading)
{
    private IntegratedModel Model => reading.Model;

    /// <summary>Those with lognormal errors.</summary>
    public List<IndexFit> Indices() =>
        [.. Sets<IndexSeries>().Where(each => each.Set.Errors.AreInLogs).Select(each => Describe(each.Set, each.Fits))];

    public List<CompositionFit> Compositions() =>
        [.. Sets<CompositionSeries>().SelectMany(each => CompositionFits.Of(Model, each.Set, each.Fits))];

    public List<AgeAtLengthFit> AgesAtLength() =>
        [.. Sets<CompositionSeries>().Select(each => CompositionFits.AtLength(Model, each.Set, each.Fits)).OfType<AgeAtLengthFit>()];

    public List<MeasurementFit> Measurements() =>
    [
        .. Sets<IndexSeries>().Where(each => !each.Set.Errors.AreInLogs)
            .Select(each => Describe(each.Set, MeasuredQuantity.Index, each.Set.Errors, each.Fits)),
        .. Sets<DiscardSeries>().Select(each => Describe(each.Set, QuantityOf(each.Set), each.Set.Errors, each.Fits)),
        .. Sets<MeanSizeSeries>().Select(each => Describe(
            each.Set, each.Set.IsWeight ? MeasuredQuantity.MeanWeight : MeasuredQuantity.MeanLength, each.Set.Errors, each.Fits)),
        .. Recaptures(),
    ];

    /// <summary>Each source's mean size in each bin of age, over all its samples.</summary>
    public List<SizeAtAgeFit> SizesAtAge() =>
    [
        .. from each in Sets<SizeAtAgeSeries>()
           let ages = CompositionFits.Centres(each.Set.Classes)
           from fit in each.Fits
           let sample = (SizeAtAge)fit.Observation
           from bin in sample.MeasuredBins().Index()
           let point = (Age: ages[bin.Item % ages.Length], Count: sample.Counts[bin.Item], Observed: sample.Means[bin.Item], Expected: fit.Values[bin.Index])
           group point by (each.Set.Source, sample.IsWeight, Sex: bin.Item / ages.Length) into source
           let byAge = source.GroupBy(point => point.Age).OrderBy(age => age.Key).ToList()
           select new SizeAtAgeFit(
               Model.Stock.Fleets[source.Key.Source].Name,
               source.Key.IsWeight,
               source.Key.Sex,
               [.. byAge.Select(age => age.Key)],
               [.. byAge.Select(age => age.Sum(point => point.Count * point.Observed) / age.Sum(point => point.Count))],
               [.. byAge.Select(age => age.Sum(point => point.Count * point.Expected) / age.Sum(point => point.Count))]),
    ];

    /// <summary>Each lognormal index in a year whose values are not fitted.</summary>
    public List<IndexForecast> Forecasts(int year) =>
    [
        .. from each in Sets<IndexSeries>()
           where each.Set.Errors.AreInLogs
           from forecast in reading.Expected(each.Place, fitted: false)
           let point = (Measurement)forecast.Observation
           where point.Sample.Time.Year == year
           let previous = (Measurement)each.Fits.MaxBy(fit => TimeOf(fit))!.Observation
           select new IndexForecast(Name(each.Set), point.Value, Math.Exp(forecast.Values[0]), previous.Value),
    ];

    private static MeasuredQuantity QuantityOf(DiscardSeries set) =>
        set.IsShare ? MeasuredQuantity.DiscardedShare
        : set.InNumbers ? MeasuredQuantity.DiscardedNumbers
        : MeasuredQuantity.DiscardedWeight;

    private string Name(DataSet set) => Model.NameOf(set.Kind, set.Source);

    private double TimeOf(Expectation fit) =>
        fit.Observation.Sample.Time.Year + Model.Stock.Calendar.StartOf(fit.Observation.Sample.Time.Season);

    /// <summary>Those with something that is fitted.</summary>
    private IEnumerable<(T Set, int Place, IReadOnlyList<Expectation> Fits)> Sets<T>()
        where T : DataSet =>
        from place in Enumerable.Range(0, Model.Data.Length)
        where Model.Data[place] is T
        let fits = reading.Expected(place)
        where fits.Count > 0
        select ((T)Model.Data[place], place, fits);

    private IndexFit Describe(IndexSeries index, IReadOnlyList<Expectation> fits)
    {
        fits = [.. fits.OrderBy(TimeOf)];
        double[] observed = [.. fits.Select(fit => ((Measurement)fit.Observation).Value)];
        double[] residuals = [.. fits.Select((fit, i) => Math.Log(observed[i]) - fit.Values[0])];
        return new(
            Name(index),
            [.. fits.Select(fit => fit.Observation.Sample.Time.Year)],
            observed,
            [.. fits.Select(fit => fit.Spread)],
            [.. fits.Select(fit => Math.Exp(fit.Values[0]))],
            Math.Exp(reading.Recorded.Survey.ValueOf(index.Catchability.Base).Value),
            Math.Sqrt(residuals.Average(residual => residual * residual)),
            RunsTest.ChanceOfSoFewRuns(residuals));
    }

    private MeasurementFit Describe(DataSet set, MeasuredQuantity quantity, Errors errors, IReadOnlyList<Expectation> fits)
    {
        fits = [.. fits.OrderBy(TimeOf)];
        return new(
            Name(set),
            quantity,
            [.. fits.Select(TimeOf)],
            [.. fits.Select(fit => ((Measurement)fit.Observation).Value)],
            [.. fits.Select(fit => errors.AreInLogs ? Math.Exp(fit.Values[0]) : fit.Values[0])],
            [.. fits.Select(fit => fit.Spread)],
            errors.AreInLogs);
    }

    /// <summary>Of all releases together, in each season at liberty that is fitted.</summary>
    private IEnumerable<MeasurementFit> Recaptures()
    {
        var periods =
            from each in reading.Recorded.Predictions
            where each.Set.Kind == LikelihoodKind.TagCounts
            let tags = (TagSeries)each.Set
            from period in Enumerable.Range(tags.MixingPeriods, tags.Recaptures.Length - tags.MixingPeriods)
            group (Observed: tags.Recaptures[period].Sum(), Expected: each.Prediction.Expected[period].Value) by period;
        if (periods.ToList() is { Count: > 0 } all)
        {
            yield return new(
                "tags",
                MeasuredQuantity.Recaptures,
                [.. all.Select(period => (double)period.Key)],
                [.. all.Select(period => period.Sum(release => release.Observed))],
                [.. all.Select(period => period.Sum(release => release.Expected))],
                Sds: [],
                AreInLogs: false);
        }
    }
}
