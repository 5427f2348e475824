using System.Globalization;
using Shoal.Estimators.SurplusProduction;
using Shoal.Numerics.Sampling;

namespace Shoal.TestSupport;

/// <summary>A simulated stock's data, and its true status at the last step of its last year.</summary>
public sealed record SimulatedProduction(ProductionData Data, double BOverBMsy, double FOverFMsy);

/// <summary>Stocks for the production model: the reference folder's, and simulated ones.</summary>
public static class ProductionStocks
{
    public static readonly string[] ReferenceNames = ["albacore", "hake", "lobster", "mako", "yellowfin", "pink-ling"];

    public static string[][] Rows(string stock, string table) =>
        [.. File.ReadLines(Folders.Reference($"reference/production/{stock}/{table}.csv")).Skip(1).Select(line => line.Split(','))];

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public static ProductionData Reference(string stock)
    {
        var catches = Rows(stock, "catch");
        var indices = Rows(stock, "index").GroupBy(row => row[0]).Select(series => ProductionIndex.Of(
            series.Key,
            [.. series.Select(row => Number(row[1]))],
            [.. series.Select(row => Number(row[2]))],
            [double.NaN, .. series.Skip(1).Select(_ => 1.0)]));
        var data = new ProductionData(
            (int)Number(catches[0][0]), [.. catches.Select(row => Number(row[1]))], [.. indices], 0);
        return data with { AdviceYear = data.YearAfterData() };
    }

    /// <summary>
    /// Thirty years of a Schaefer stock with an r of 0.2 to 0.8, whose F rises to between 1 and 2.5 times Fmsy and then
    /// falls back by up to two thirds. F so has a trend, which the model's random walk does not expect.
    /// </summary>
    public static SimulatedProduction Simulate(int number)
    {
        const int Years = 30, Steps = 64, PeakYear = 18;
        const double K = 1000, BiomassSd = 0.1, CatchSd = 0.1, IndexSd = 0.2, FishingSd = 0.1;
        var random = new RandomStream(1, "production stock", number);
        var (r, peak, fall) =
            (0.2 * Math.Pow(4, random.NextUniform()), 1 + 1.5 * random.NextUniform(), random.NextUniform() * 2 / 3);
        double biomass = K * (0.6 + 0.4 * random.NextUniform()), noise = 0, f = 0, last = 0;
        double[] catches = new double[Years], index = new double[Years];
        for (var step = 0; step < Years * Steps; step++)
        {
            var (year, time) = (step / Steps, (double)step / Steps);
            var course = time < PeakYear ? 0.15 + 0.85 * time / PeakYear : 1 - fall * (time - PeakYear) / (Years - PeakYear);
            noise += -0.2 * noise / Steps + FishingSd * random.NextNormal() / Math.Sqrt(Steps);
            (f, last) = (r / 2 * peak * course * Math.Exp(noise), biomass);
            catches[year] += f * biomass / Steps;
            index[year] = step % Steps == Steps / 2 ? biomass / 100 * Math.Exp(IndexSd * random.NextNormal()) : index[year];
            biomass *= Math.Exp(
                (r * (1 - biomass / K) - f - BiomassSd * BiomassSd / 2) / Steps + BiomassSd * random.NextNormal() / Math.Sqrt(Steps));
        }

        var truth = new ProductionParameters([Math.Log(r), Math.Log(K), Math.Log(2), Math.Log(BiomassSd)]);
        ProductionIndex survey = new(
            "survey", [.. index.Select((_, year) => 1991.5 + year)], index, [.. index.Select(_ => 1.0)]);
        double[] reported = [.. catches.Select(each => each * Math.Exp(CatchSd * random.NextNormal()))];
        return new(new(1991, reported, [survey], 1991 + Years), last / truth.BMsy, f / truth.FMsy);
    }
}
