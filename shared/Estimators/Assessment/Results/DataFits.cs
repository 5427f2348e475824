using Shoal.Estimators.Assessment.Model;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.Assessment.Results;

/// <summary>The data beside what the model, as it now stands, expects of them.</summary>
internal static class DataFits
{
    public static List<SelectivityCurve> Selectivities(StockModel model) =>
    [
        .. model.Input.Fleets.Select(fleet => fleet.Name)
            .Union(model.Input.Surveys.Where(survey => survey.Selectivity is { Follows: null })
            .Select(survey => survey.Name))
            .Select(name => (Name: name, Curve: model.Selectivities[name]))
            .Select(each => new SelectivityCurve(
                each.Name, model.Fish.Lengths, each.Curve.Settings.ByAge ? [] : [.. each.Curve.ByLength.Values],
                [.. each.Curve.AtAge.Values])),
    ];

    public static List<IndexFit> Indices(StockModel model) =>
        [.. model.Indices.Select(index => Describe(model.Input.Surveys[index.Place], index))];

    public static List<CompositionFit> Compositions(StockModel model) =>
        [.. model.Compositions.Select(expected => Describe(model.Input, expected))];

    private static IndexFit Describe(Survey survey, ExpectedIndex index)
    {
        var points = survey.Index;
        var catchability = Math.Exp(index.LogCatchability.Value);
        double[] expected = [.. index.Abundance.Values.ToArray().Select(abundance => catchability * abundance)];
        double[] residuals = [.. points.Select((point, i) => Math.Log(point.Value / expected[i]))];
        return new(
            survey.Name,
            [.. points.Select(point => point.Year)],
            [.. points.Select(point => point.Value)],
            [.. points.Select(point => point.LogSe)],
            expected,
            catchability,
            Math.Sqrt(residuals.Average(residual => residual * residual)),
            RunsTest.ChanceOfSoFewRuns(residuals));
    }

    private static CompositionFit Describe(AssessmentInput input, ExpectedCompositions expected)
    {
        var set = input.Compositions[expected.Place];
        var centres = BinCentres(set.Kind, set.LowerEdges);
        List<SampleFit> samples =
            [.. set.Samples.Select((sample, i) => Describe(
                sample, Observations.SampleSize(input, sample), [.. expected.Proportions[i].Values], centres))];
        return new(set.Source, set.Kind, set.LowerEdges, centres, samples,
            RunsTest.ChanceOfSoFewRuns(samples.Select(each => each.ObservedMean - each.ExpectedMean)));
    }

    // The open last bin counts as wide as the one before it. An age bin from 3 to 4 holds only fish of age 3.
    private static double[] BinCentres(LikelihoodKind kind, double[] edges) =>
    [
        .. edges.Select((edge, bin) =>
            edge + (bin + 1 < edges.Length ? edges[bin + 1] - edge : edge - edges[bin - 1]) / 2
                - (kind == LikelihoodKind.Ages ? 0.5 : 0)),
    ];

    private static SampleFit Describe(Composition sample, double size, double[] expected, double[] centres)
    {
        double Mean(double[] shares, Func<double, double> value) =>
            shares.Select((share, bin) => share * value(centres[bin])).Sum();

        // McAllister and Ianelli's effective size, which Stock Synthesis reports.
        var effective = expected.Sum(share => share * (1 - share)) / expected.Zip(
            sample.Proportions, (e, o) => (o - e) * (o - e)).Sum();
        var mean = Mean(expected, x => x);
        var variance = Mean(expected, x => (x - mean) * (x - mean));
        return new(sample.Year, size, effective, sample.Proportions, expected, Mean(sample.Proportions, x => x), mean,
            Math.Sqrt(variance / size));
    }
}
