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
    [InlineData(LengthApproaches.Lbspr)]
    public void Noise_free_lengths_of_200_random_stocks_give_back_their_spr(string name)
    {
        var (approach, worst) = (new Approach(name), 0.0);
        for (var replicate = 0; replicate < 200; replicate++)
        {
            var random = new RandomStream(5, "stocks", replicate);
            double Between(double low, double high) => low + (high - low) * random.NextUniform();
            var (linf, k) = (Between(20, 2000), Between(0.08, 0.6));
            var (t0, cv, mortality, power) = (-Between(0, 0.15) / k, Between(0.05, 0.2), k * Between(0.7, 3), Between(2.7, 3.4));
            var maturity = new Ogive(linf * Between(0.35, 0.7), Between(15, 60) / linf);
            var biology = new StockBiology(mortality, new(linf, k, t0), new(1, power), maturity, null) { GrowthCv = cv };
            var stock = new LengthStock(biology) { StepsPerYear = k > 0.3 ? 4 : 2 };
            stock = stock with { MaxAge = StockSetup.SufficientAge(StockSetup.EggsLeftOut(stock)) };
            var count = (int)Between(15, 50);
            var bins = Bins(0, 1.3 * linf / count, count);
            var (l50, width) = (linf * Between(0.25, 0.65), linf * Between(0.02, 0.07));
            var model = CatchModel.For(name, stock, bins);
            Fishing[] truth = [new(replicate % 10 == 0 ? 0 : Between(0.05, 1), l50, width), new(Between(0.5, 4), l50, width)];
            int[] yearsFished = [1 + random.NextIndex(3), 4 + random.NextIndex(8)];
            var observed = truth.Zip(yearsFished, (fishing, years) => new Observed(Sample(0, Catch(fishing, years), 1000).Counts, years)).ToList();

            var fitted = Approach.Best(approach.Search(model, observed, Cancellation));

            for (var year = 0; year < 2; year++)
            {
                Close.Relative(model.Spr(truth[year]).Mature, model.Spr(fitted[year]).Mature, 0.01, $"SPR of stock {replicate}, year {year}");
                worst = Math.Max(worst, Math.Abs(model.Spr(fitted[year]).Mature / model.Spr(truth[year]).Mature - 1));
            }

            // The simulation catches nothing at F = 0, so a trace of fishing stands in for it.
            double[] Catch(Fishing fishing, int years) => name == LengthApproaches.Lbspr
                ? model.Predict(fishing, years).Catch
                : model.Bins.Pool(
                    CatchAfter(stock, bins, fishing with { FOverM = fishing.FOverM + 1e-9 }, approach.SinceOnset ? years : stock.MaxAge + 1));
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"Worst relative error: {worst:G2}");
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
}
