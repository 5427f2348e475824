using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.Studies;
using Shoal.Estimation.LifeHistory;
using Shoal.Estimation.LifeHistory.Growth;
using Shoal.Estimation.LifeHistory.Mortality;
using Shoal.Estimation.LifeHistory.Ogives;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.Tests.LifeHistory;

/// <summary>How often 95% intervals hold the truth, in 1,000 samples from a stock whose length varies by 10% at every age.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private const int Trials = 1000;
    private static readonly SimulatedStock Stock = SimulatedStock.Wrasse;

    [Theory]
    [InlineData(60, 200)]
    [InlineData(200, 200)]
    [InlineData(200, 0)]
    public void Intervals_of_growth_ogives_and_weight_cover_the_truth(int fish, int bootstrap) => Covers(fish, Stock, sample =>
    {
        var job = new BootstrapJob(1, "all", sample, new(), new());
        var draws = new BootstrapDraws(new BootstrapWork().Run(job, new(0, bootstrap), CancellationToken.None));
        var tally = new SampleTally(sample);
        var growth = GrowthSummary.Of(tally, default, draws, []).Curves[0];
        var weight = WeightSummary.Of(tally, new(), new Units("mm", "SL", "kg", null), draws, []);
        OgiveResult Ogive(byte[] response, Drawn midpoint) =>
            OgiveSummary.Of(tally.Proportions(sample.Length, response), new("", "", "", "", [], midpoint), default, draws, []);
        var (maturity, change) = (Ogive(sample.Maturity, Drawn.MaturityL50), Ogive(sample.SexChange, Drawn.SexChangeL50));
        return
        [
            ("linf", Stock.Growth.Linf, growth.Linf), ("k", Stock.Growth.K, growth.K), ("t0", Stock.Growth.T0, growth.T0),
            ("l50_mature", Stock.Maturity.Midpoint, maturity.Midpoint), ("maturity_slope", Stock.Maturity.Slope, maturity.Slope),
            ("l50_male", Stock.SexChange!.Changed.Midpoint, change.Midpoint), ("sex_change_slope", Stock.SexChange.Changed.Slope, change.Slope),
            ("weight_a", Stock.Weight.A, weight.A), ("weight_b", Stock.Weight.B, weight.B),
        ];
    });

    [Theory]
    [InlineData(60, 0.25)]
    [InlineData(200, 0.25)]
    [InlineData(1000, 0.25)]
    [InlineData(400, 0.12)]
    [InlineData(400, 0.6)]
    public void Intervals_of_total_mortality_cover_the_truth(int fish, double z) => Covers(fish, Stock with { TotalMortality = z }, sample =>
        [.. CatchCurveSummary.Of(new SampleTally(sample).CountsAtAge(), new(), []).Methods.Select(line => ($"{line.Method}", z, line.Z))]);

    private void Covers(int fish, SimulatedStock stock, Func<FishSample, List<(string Name, double Truth, Fitted Fitted)>> fit)
    {
        var results = Enumerable.Range(0, Trials).SelectMany(trial =>
        {
            var records = SimulatedStock.Records(Fit.Draw(fish, stock, seed: trial));
            var everyFish = new FishGroup("all", GroupKind.Pooled, FishSex.Unknown, [.. Enumerable.Range(0, fish)]);
            return fit(everyFish.Sample(records, new(records, new(), Stock.SexChange!.Direction)));
        });

        // A sample with no estimate, such as one with complete separation, has a warning in place of an interval.
        var covered = results.Where(one => !double.IsNaN(one.Fitted.Value)).GroupBy(one => one.Name).Select(quantity =>
            (quantity.Key, Covered: quantity.Count(one => one.Fitted.Lower <= one.Truth && one.Truth <= one.Fitted.Upper), Of: quantity.Count()))
                .ToList();
        output.WriteLine($"{fish} fish: {string.Join(", ", covered)}");
        Assert.NotEmpty(covered);
        Assert.True(covered.All(quantity => quantity.Of > 0.9 * Trials && (double)quantity.Covered / quantity.Of is >= 0.92 and <= 0.98),
            string.Join(", ", covered));
    }
}
