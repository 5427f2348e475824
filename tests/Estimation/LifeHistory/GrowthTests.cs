using CsCheck;
using Shoal.Biology;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.LifeHistory;

public class GrowthTests
{
    [Fact]
    public void Every_curve_is_recovered_from_exact_lengths_in_any_unit_with_any_parts_held() =>
        Gen.Select(Gen.Double[-1, 4], Gen.Double[0.03, 1.2], Gen.Double[-2, 0.5], Gen.Int[6, 40], Gen.Int[0, 7]).Sample((power, k, t0, oldest, mask) =>
        {
            var linf = Math.Pow(10, power);
            HeldGrowth held = new(mask % 2 == 1 ? linf : null, mask / 2 % 2 == 1 ? k : null, mask / 4 == 1 ? t0 : null);
            (GrowthFit Fit, double T0)[] fits =
            [
                (GrowthFit.Of(Exact(oldest, age => linf * (1 - Math.Exp(-k * (age - t0)))), GrowthModel.VonBertalanffy, held), t0),
                (GrowthFit.Of(Exact(oldest, age => linf * Math.Exp(-Math.Exp(-k * (age - t0 - 3)))), GrowthModel.Gompertz, default), t0 + 3),
                (GrowthFit.Of(Exact(oldest, age => linf / (1 + Math.Exp(-k * (age - t0 - 3)))), GrowthModel.Logistic, default), t0 + 3),
            ];
            foreach (var (fit, inflection) in fits)
            {
                Close.Relative(linf, fit.Linf, 1e-5);
                Close.Relative(k, fit.K, 1e-5);
                Close.Absolute(inflection, fit.T0, 1e-3);
            }
        }, seed: "0N0XIzNsQ0O2", iter: 300, threads: 1);

    [Fact]
    public async Task Fractional_ages_that_all_differ_give_back_the_curve()
    {
        var random = new RandomStream(1, "ages", 0);
        double[] ages = [.. Enumerable.Range(0, 5000).Select(_ => 0.2 + 15 * random.NextUniform())];
        var truth = new VonBertalanffy(80, 0.25, -0.4);
        var fit = await Fit.OfAsync(
            Fit.Records(ages.Length) with { Age = ages, Length = [.. ages.Select(age => truth.LengthAtAge(age) + random.NextNormal())] });
        Close.Relative(80, fit["linf"].Value, 0.002);
        Close.Relative(0.25, fit["k"].Value, 0.005);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(-0.5)]
    public async Task Every_point_of_the_region_has_the_threshold_sum_of_squares(double? heldT0)
    {
        var fish = Fit.Draw(80);
        var growth = (await Fit.OfAsync(fish, new() { T0 = heldT0 })).Pooled.Growth!;
        var df = fish.Count - (heldT0 is null ? 3 : 2);
        var threshold = growth.Curves[0].Rss * (1 + 2.0 / df * MathNet.Numerics.Distributions.FisherSnedecor.InvCDF(2, df, 0.95));
        double[] t0s = heldT0 is { } only ? [only] : [.. Enumerable.Range(0, 2000).Select(step => -6 + step * 0.004)];
        Assert.False(growth.Region!.Open);
        foreach (var (linf, k) in growth.Region.Linf.Zip(growth.Region.K).Where((_, index) => index % 7 == 0))
        {
            Close.Relative(threshold, t0s.Min(t0 => fish.Sum(one => Math.Pow(one.Length - linf * (1 - Math.Exp(-k * (one.Age - t0))), 2))), 1e-5);
        }
    }

    [Fact]
    public void The_Ford_plot_of_exact_lengths_gives_the_curve()
    {
        var ford = FordPlot.Of(Exact(13, new VonBertalanffy(83.86, 0.068, -1.46).LengthAtAge), largestFish: 83.86)!;
        Close.Relative(83.86, ford.Linf, 1e-9);
        Close.Relative(0.068, ford.K, 1e-9);
        Close.Relative(0.068, ford.KAtLargestFish, 1e-9);
    }

    [Fact]
    public async Task Schnutes_form_is_the_same_curve()
    {
        var fit = await Fit.OfAsync(Fit.Draw(200));
        var (age1, length1, age2, length2) = fit.Pooled.Growth!.Schnute!;
        var curve = VonBertalanffy.Through(age1, length1, age2, length2, fit["k"].Value);
        Close.Relative(fit["linf"].Value, curve.Linf, 1e-9);
        Close.Absolute(fit["t0"].Value, curve.T0, 1e-9);
    }

    [Fact]
    public async Task The_tests_tell_sites_that_differ_from_sites_that_do_not()
    {
        var smaller = SimulatedStock.Wrasse with { Site = "Small", Growth = SimulatedStock.Wrasse.Growth with { Linf = 400 } };
        var fit = await Fit.OfAsync(
            [.. Fit.Draw(300), .. Fit.Draw(300, smaller), .. Fit.Draw(300, smaller with { Site = "Other" })], new() { T0 = -0.5 });
        var tests = Assert.Single(fit.Result.GrowthComparisons).Tests;
        Assert.Equal([("linf", 2), ("k", 2), ("all", 4)], tests.Select(test => (test.Common, test.Df)));
        Assert.True(tests[0].P < 1e-10 && tests[1].P > 0.01 && tests[2].P < 1e-10);
    }

    private static LengthsAtAge Exact(int oldest, Func<double, double> length) =>
        new([.. Enumerable.Range(1, oldest).Select(age => new AgeClass(age, 3, length(age), 0))]);
}
