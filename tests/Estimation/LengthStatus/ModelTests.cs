using MathNet.Numerics.Distributions;
using Shoal.Biology;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

public class ModelTests
{
    // The fits of Table 3 in Beckensteiner et al. (2016), and their simulated fishery. The paper prints 0.083, 0.090, 0.70, 0.61 and 0.041.
    [Theory]
    [InlineData(true, 11, 0.70, 807.9, 114.5, 0.083967)]
    [InlineData(true, 11, 0.64, 791.9, 110.7, 0.090985)]
    [InlineData(false, 11, 0.10, 648.0, 80.5, 0.688237)]
    [InlineData(false, 11, 0.15, 684.3, 85.9, 0.605844)]
    [InlineData(true, 50, 0.50, 792, 111, 0.042306)]
    public void Spr_matches_an_independent_calculation_of_the_papers_fisheries(bool kob, int maxAge, double f, double l50, double width, double spr)
    {
        var stock = (kob ? DuskyKob : Leerfish) with { MaxAge = maxAge };
        Close.Absolute(spr, new AgeModel(stock, KobBins).Spr(new(f / stock.Biology.NaturalMortality, l50, width)).Mature, 5e-7);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(0.44)]
    public void Growth_groups_sit_at_the_gamma_quantiles(double cv)
    {
        var stock = DuskyKob with { Biology = DuskyKob.Biology with { GrowthCv = cv }, GrowthGroups = 201 };
        var grid = new GrowthGrid(stock);
        foreach (var group in (int[])[0, 50, 100, 200])
        {
            var relativeLinf = grid.LengthAtStart(group, 0) / stock.Biology.Growth.LengthAtAge(0);
            Close.Absolute((group + 0.5) / 201, Gamma.CDF(1 / (cv * cv), 1 / (cv * cv), relativeLinf), 1e-9);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(80)]
    public void The_predicted_catch_is_that_of_a_population_followed_step_by_step(int yearsFished)
    {
        var model = new AgeModel(DuskyKob, KobBins);
        var simulated = model.Bins.Pool(CatchAfter(DuskyKob, KobBins, KobFishery, yearsFished));
        var predicted = model.Predict(KobFishery, yearsFished).Catch;
        Assert.Equal(simulated.Length, predicted.Length);
        Assert.All(simulated.Zip(predicted), bin => Close.Relative(bin.First / simulated.Sum(), bin.Second / predicted.Sum(), 1e-10));
    }

    [Theory]
    [InlineData(SexChangeDirection.FemaleToMale)]
    [InlineData(SexChangeDirection.MaleToFemale)]
    public void Spr_of_each_sex_is_a_plain_per_recruit_sum(SexChangeDirection direction)
    {
        var change = SheepheadSexChange with { Direction = direction };
        var stock = Sheephead with { Biology = Sheephead.Biology with { SexChange = change } };
        var (grid, selectivity) = (new GrowthGrid(stock), new Ogive(29, 1 / 1.9));
        var spr = new AgeModel(stock, Bins(18, 2, 30)).Spr(new(1.5, 29, 1.9));
        Close.Relative(Eggs(0.3, change.FemaleShare) / Eggs(0, change.FemaleShare), spr.Female, 1e-12);
        Close.Relative(Eggs(0.3, change.MaleShare) / Eggs(0, change.MaleShare), spr.Male, 1e-12);
        Close.Relative(Eggs(0.3, _ => 1) / Eggs(0, _ => 1), spr.Mature, 1e-12);

        double Eggs(double f, Func<double, double> share) => Enumerable.Range(0, grid.Groups).Sum(group => PerRecruit.Sum(
            [.. Enumerable.Range(0, grid.Steps).Select(step => (0.2 + f * selectivity.At(grid.LengthAtEnd(group, step))) / 2)],
            plusGroup: false,
            [.. Enumerable.Range(0, grid.Steps).Select(step => grid.Eggs(group, step) * share(grid.LengthAtStart(group, step)))]));
    }

    [Theory]
    [InlineData(LengthApproaches.YearlyEquilibrium, 1.3)]
    [InlineData(LengthApproaches.YearlyEquilibrium, 0)]
    [InlineData(LengthApproaches.SharedEquilibrium, 1.3)]
    [InlineData(LengthApproaches.SharedSinceOnset, 4)]
    [InlineData(LengthApproaches.Lbspr, 1.3)]
    public void Gradients_agree_with_finite_differences(string approach, double fOverM)
    {
        var lengths = SheepheadLengths();
        var model = CatchModel.For(approach, Sheephead, lengths);
        var likelihood = new Approach(approach)
            .Likelihoods(model, lengths.Samples.Take(3).Select((sample, year) => new Observed(model.Observe(sample), year + 1)))[0];
        var point = likelihood.PointOf(new Fishing(fOverM, 31, 2.2));
        double[] gradient = new double[point.Length], unused = new double[point.Length], information = new double[point.Length * point.Length];
        likelihood.Evaluate(point, gradient, information);
        for (var i = 0; i < point.Length; i++)
        {
            Close.Relative((Moved(i, 1e-5) - Moved(i, -1e-5)) / 2e-5, gradient[i], 1e-5);
        }

        double Moved(int moved, double by) =>
            likelihood.Evaluate([.. point.Select((value, i) => i == moved ? value + by : value)], unused, information);
    }
}
