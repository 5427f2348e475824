using Shoal.Biology;
using Shoal.Estimation.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

public class RecoveryTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(LengthApproaches.YearlyEquilibrium)]
    [InlineData(LengthApproaches.SharedEquilibrium)]
    [InlineData(LengthApproaches.YearlySinceOnset)]
    [InlineData(LengthApproaches.SharedSinceOnset)]
    public void Noise_free_lengths_of_200_random_stocks_give_back_their_spr(string name)
    {
        for (var replicate = 0; replicate < 200; replicate++)
        {
            var random = new RandomStream(5, "stocks", replicate);
            var (stock, selectivity) = RandomFishery(random);
            var count = 15 + random.NextIndex(35);
            var width = 1.3 * stock.Biology.Growth.Linf / count;
            double[] fOverM = [replicate % 10 == 0 ? 0 : 0.05 + random.NextUniform(), 0.5 + 3.5 * random.NextUniform()];
            int[] years = [1 + random.NextIndex(3), 4 + random.NextIndex(8)];
            var truths = fOverM.Zip(years, (ratio, year) => PlainLengths.ByAge(
                stock.Biology, stock.MaxAge, stock.StepsPerYear, width, count, ratio, selectivity,
                yearsFished: new Approach(name).SinceOnset ? year : stock.MaxAge + 1)).ToList();
            var lengths = Bins(0, width, count) with { Samples = [.. years.Zip(truths, (year, truth) => Sample(year, truth.Catch, 1000))] };

            var fit = LengthEstimator.Fit(new(stock, lengths, FishingBegan: 1), new(name) { StandardErrors = false }, null, Cancellation);

            Assert.All(truths.Zip(fit.Years), year => Close.Relative(year.First.Spr, year.Second.Status.Of("spr"), 0.01, $"SPR of stock {replicate}"));
        }
    }

    // LB-SPR holds selectivity level across a bin, so its error is of the order of a bin: here under 1% of Linf.
    [Fact]
    public void LB_SPR_gives_back_the_spr_of_100_random_stocks_that_grow_continuously()
    {
        const int count = 160;
        for (var replicate = 0; replicate < 100; replicate++)
        {
            var random = new RandomStream(5, "stocks", replicate);
            var (stock, selectivity) = RandomFishery(random);
            var width = 1.45 * stock.Biology.Growth.Linf / count;
            var truth = PlainLengths.Continuous(stock.Biology, width, count, fOverM: 4 * Math.Pow(random.NextUniform(), 2), selectivity);
            var lengths = Bins(0, width, count) with { Samples = [Sample(1, truth.Catch, 1000)] };

            var fit = LengthEstimator.Fit(new(stock, lengths, FishingBegan: 1), new(LengthApproaches.Lbspr), null, Cancellation);

            Close.Absolute(truth.Spr, fit.Years[0].Status.Of("spr_at_midpoints"), 0.01, $"SPR of stock {replicate}");
        }
    }

    [Theory]
    [InlineData(LengthApproaches.YearlyEquilibrium)]
    [InlineData(LengthApproaches.YearlySinceOnset)]
    [InlineData(LengthApproaches.Lbspr)]
    public void No_descent_from_a_random_start_beats_the_search_on_real_lengths(string name)
    {
        var problem = new LengthProblem(Sheephead, SheepheadLengths(), 1975, 1, 10);
        var model = problem.Model(name);
        foreach (var (year, likelihood) in new Approach(name).Likelihoods(model, problem.Observe(model)).Index())
        {
            var found = new GlobalSearch(likelihood, Cancellation).Thorough()[0];
            var (scoring, random) = (new BoundedScoring(likelihood.Lower, likelihood.Upper), new RandomStream(1, "starts", year));
            Assert.True(found.Converged);
            for (var start = 0; start < 40; start++)
            {
                var fishing = new Fishing(Math.Exp(4 * random.NextUniform()) - 1, 15 + 45 * random.NextUniform(),
                    0.05 * Math.Exp(5 * random.NextUniform()));
                var other = scoring.Minimise(likelihood, likelihood.PointOf(fishing), 1e-6);
                Assert.True(other.Value > found.Objective - 2e-3,
                    $"Year {year}: {likelihood.FishingAt(other.Point, 0)} gives {other.Value}, under {found.Objective} at {found.Years[0]}");
            }
        }
    }

    [Theory]
    [InlineData(LengthApproaches.YearlyEquilibrium, 30)]
    [InlineData(LengthApproaches.SharedEquilibrium, 4)]
    [InlineData(LengthApproaches.YearlySinceOnset, 30)]
    [InlineData(LengthApproaches.Lbspr, 30)]
    public void The_quick_refit_of_a_resample_finds_what_the_full_search_does(string name, int replicates)
    {
        var (approach, problem) = (new Approach(name), new LengthProblem(Sheephead, SheepheadLengths(), 1975, 1, 10));
        var model = problem.Model(name);
        var known = approach.Search(model, problem.Observe(model), Cancellation);
        var misses = 0;
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            var random = new RandomStream(1, "resample", replicate);
            var resample = problem.Observe(model).Select(year => BootstrapWork.Resample(year, random)).ToList();
            misses += approach.Refit(model, resample, known, Cancellation)
                .Zip(Approach.Best(approach.Search(model, resample, Cancellation)))
                .Count(fits => Math.Abs(model.Spr(fits.First).Mature - model.Spr(fits.Second).Mature) > 0.01);
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{misses} of {replicates * 25} refits differ by over 0.01 in SPR.");
        Assert.InRange(misses, 0, replicates * 25 / 200);
    }

    private static (LengthStock Stock, Func<double, double> Selectivity) RandomFishery(RandomStream random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextUniform();
        var (linf, k) = (Between(20, 2000), Between(0.08, 0.6));
        var (t0, cv, mortality, power) = (-Between(0, 0.15) / k, Between(0.05, 0.2), k * Between(0.7, 3), Between(2.7, 3.4));
        var maturity = new Ogive(linf * Between(0.35, 0.7), Between(15, 60) / linf);
        var biology = new StockBiology(mortality, new(linf, k, t0), new(1, power), maturity, null) { GrowthCv = cv };
        var stock = new LengthStock(biology) { StepsPerYear = k > 0.3 ? 4 : 2 };
        var (l50, scale) = (linf * Between(0.25, 0.65), linf * Between(0.02, 0.07));
        var maxAge = StockSetup.SufficientAge(StockSetup.EggsLeftOut(stock));
        return (stock with { MaxAge = maxAge }, length => 1 / (1 + Math.Exp((l50 - length) / scale)));
    }
}
