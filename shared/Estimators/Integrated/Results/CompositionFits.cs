using Shoal.Dynamics.Fishing;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Sampling;
using Composition = Shoal.Estimators.Integrated.Data.Composition;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>Compositions beside what the model expects of them. Merged tails are in the bin that they joined.</summary>
internal static class CompositionFits
{
    /// <summary>One for each part of the catch. A year's ages at length are pooled into one sample.</summary>
    public static IEnumerable<CompositionFit> Of(
        IntegratedModel model, CompositionSeries set, IReadOnlyList<Expectation> fits)
    {
        var (edges, centres) = (set.Classes.Edges, Centres(set));
        foreach (var alike in fits.GroupBy(each => (each.Observation.Sample.Partition, AtLength: Of(each).Lengths is not null)))
        {
            var described = alike.Select(each => Describe(each, centres));
            List<SampleFit> samples = alike.Key.AtLength
                ? [.. described.GroupBy(sample => (sample.Year, sample.Season)).Select(year => Pool([.. year]))]
                : [.. described];
            samples = [.. samples.OrderBy(sample => (sample.Year, sample.Season))];
            var runs = RunsTest.ChanceOfSoFewRuns(samples.Select(each => each.ObservedMean - each.ExpectedMean));
            yield return new(model.NameOf(set.Kind, set.Source), set.Kind, edges, centres, samples, runs)
            {
                Part = alike.Key.Partition,
                IsAtLength = alike.Key.AtLength,
                IsOfWeights = set.Classes is WeightClasses,
            };
        }
    }

    /// <summary>Null where the set has no ages at length.</summary>
    public static AgeAtLengthFit? AtLength(IntegratedModel model, CompositionSeries set, IReadOnlyList<Expectation> fits)
    {
        var (centres, lengths) = (Centres(set), model.Stock.Structure.MidLengths());
        var rows = fits.Where(each => Of(each).Lengths is not null).ToList();
        var samples = rows.ConvertAll(each => Describe(each, centres));
        double Length(Bins bins) => (lengths[bins.First] + lengths[bins.Last]) / 2;
        return rows.Count == 0 ? null : new(
            model.NameOf(set.Kind, set.Source),
            Years: [.. samples.Select(sample => sample.Year)],
            Sexes: [.. rows.Select(row => Of(row).Sexes)],
            Lengths: [.. rows.Select(row => Length(Of(row).Lengths!.Value))],
            SampleSizes: [.. samples.Select(sample => sample.SampleSize)],
            ObservedMeans: [.. samples.Select(sample => sample.ObservedMean)],
            ExpectedMeans: [.. samples.Select(sample => sample.ExpectedMean)],
            MeanErrors: [.. samples.Select(sample => sample.MeanSe)]);
    }

    /// <summary>McAllister and Ianelli's, which Stock Synthesis reports.</summary>
    public static double EffectiveSize(Expectation fit) =>
        EffectiveSize(Plain(Of(fit), Of(fit).Observed), Plain(Of(fit), fit.Values));

    /// <summary>The open last bin counts as wide as the one before. An age bin from 3 to 4 holds fish of age 3.</summary>
    public static double[] Centres(Classes classes)
    {
        var edges = classes.Edges;
        double Width(int bin) =>
            bin + 1 < edges.Length ? edges[bin + 1] - edges[bin] : bin > 0 ? edges[bin] - edges[bin - 1] : 1;
        return [.. edges.Select((edge, bin) => edge + Width(bin) / 2 - (classes is AgeClasses ? 0.5 : 0))];
    }

    private static double[] Centres(CompositionSeries set) => Centres(set.Classes);

    private static Composition Of(Expectation fit) => (Composition)fit.Observation;

    private static double EffectiveSize(double[] observed, double[] expected) =>
        expected.Sum(share => share * (1 - share)) / expected.Zip(observed, (e, o) => (o - e) * (o - e)).Sum();

    /// <summary>Shares without the constant that the likelihood adds to each.</summary>
    private static double[] Plain(Composition composition, double[] shares)
    {
        var added = composition.Compression.Added;
        double Share(double raised) => raised * (1 + shares.Length * added) - added;
        return [.. shares.Select(raised => Share(raised) > 1e-12 * added ? Share(raised) : 0)];
    }

    private static SampleFit Describe(Expectation fit, double[] centres)
    {
        var composition = Of(fit);
        double[] Spread(double[] shares, bool malesOnly)
        {
            var (all, left) = (new double[centres.Length], new Queue<double>(Plain(composition, shares)));
            foreach (var (kept, isCounted) in new[] { (composition.Females, !malesOnly), (composition.Males, true) })
            {
                for (var bin = kept?.First ?? 0; bin <= kept?.Last; bin++)
                {
                    all[bin] += left.Dequeue() * (isCounted ? 1 : 0);
                }
            }

            return all;
        }

        double Mean(double[] shares, Func<double, double> value) => shares.Select((share, bin) => share * value(centres[bin])).Sum();
        var (observed, expected) = (Spread(composition.Observed, false), Spread(fit.Values, false));
        var mean = Mean(expected, x => x);
        var error = Math.Sqrt(Mean(expected, x => (x - mean) * (x - mean)) / fit.Spread);
        var (time, isSexed) = (composition.Sample.Time, composition.Sexes != SexGrouping.Pooled);
        return new(time.Year, fit.Spread, EffectiveSize(fit), observed, expected, Mean(observed, x => x), mean, error)
        {
            Season = time.Season,
            ObservedMales = isSexed ? Spread(composition.Observed, true) : [],
            ExpectedMales = isSexed ? Spread(fit.Values, true) : [],
        };
    }

    /// <summary>The error of the pooled mean is that given the fishes' lengths (Punt 2017).</summary>
    private static SampleFit Pool(List<SampleFit> atLength)
    {
        var size = atLength.Sum(each => each.SampleSize);
        double Mean(Func<SampleFit, double> value) => atLength.Sum(each => each.SampleSize * value(each)) / size;
        double[] Shares(Func<SampleFit, double[]> shares) =>
            [.. atLength[0].Observed.Select((_, bin) => Mean(each => shares(each)[bin]))];

        var (observed, expected) = (Shares(each => each.Observed), Shares(each => each.Expected));
        var error = Math.Sqrt(Mean(each => each.SampleSize * each.MeanSe * each.MeanSe) / size);
        var (observedMean, expectedMean) = (Mean(each => each.ObservedMean), Mean(each => each.ExpectedMean));
        var effective = EffectiveSize(observed, expected);
        return new(atLength[0].Year, size, effective, observed, expected, observedMean, expectedMean, error)
        {
            Season = atLength[0].Season,
        };
    }
}
