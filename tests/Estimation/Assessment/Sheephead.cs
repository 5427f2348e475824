using System.Globalization;
using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Tests.Assessment;

/// <summary>The studies of examples/sheephead-2004, as the records that Ingestion would make of them.</summary>
internal static class Sheephead
{
    public static AssessmentInput Comparison(double naturalMortality = 0.2) => Study("lengths-pre-review.csv", 1, naturalMortality);

    public static AssessmentInput Final() => Study("lengths.csv", 0.01, 0.2);

    private static AssessmentInput Study(string lengthsFile, double recruitmentWeight, double naturalMortality)
    {
        var growth = VonBertalanffy.Through(1, 12.92, 13, 52.6, 0.068);
        var biology = new BiologyValues
        {
            NaturalMortality = naturalMortality,
            PlusAge = 20,
            Linf = growth.Linf,
            K = growth.K,
            T0 = growth.T0,
            GrowthAnchors = new(1, 12.92, 13, 52.6),
            GrowthCv = 0.11,
            WeightA = 2.6935e-5,
            WeightB = 2.857,
            MaturityL50 = 25.24,
            MaturitySlope = 1.06,
            SexChangeL50 = 36.7,
            SexChangeSlope = 0.32,
            Steepness = 0.99,
            RecruitmentSigma = 0.8,
        };
        var fleets = BySource("landings.csv").Select(rows =>
            new Fleet(rows.Key, [.. rows.Select(row => Number(row[2]))], new(), InitialCatch: rows.Key == "hook_and_line" ? 55.47 : 0));
        var surveys = BySource("indices.csv").Select(rows => new Survey(
            rows.Key,
            rows.Key == "calcofi_larvae" ? SurveyMeasure.SpawningOutput : SurveyMeasure.Numbers,
            rows.Key == "calcofi_larvae" ? null : new() { Follows = "recreational" },
            [.. rows.Select(row => new IndexPoint((int)Number(row[0]), Number(row[2]), Number(row[3])))]));
        double[] edges = [.. Rows(lengthsFile).First().Skip(3).Select(Number)];
        return new(1947, 2003, biology, 1, [.. fleets], [.. surveys])
        {
            Compositions =
                [.. BySource(lengthsFile).Select(rows => new CompositionSet(rows.Key, LikelihoodKind.Lengths, edges, [.. rows.Select(Sample)]))],
            PopulationBins = new(2, 100, 2),
            MaxSampleSize = 200,
            RecruitmentDeviations = new(1947, 2000, recruitmentWeight, 0),
        };
    }

    private static Composition Sample(string[] row) =>
        new((int)Number(row[0]), Number(row[2]), [.. row.Skip(3).Select(cell => Number(cell) / row.Skip(3).Sum(Number))]);

    private static IEnumerable<IGrouping<string, string[]>> BySource(string file) => Rows(file).Skip(1).GroupBy(row => row[1]);

    private static IEnumerable<string[]> Rows(string file) => File.ReadLines(Folders.Example($"sheephead-2004/{file}")).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
