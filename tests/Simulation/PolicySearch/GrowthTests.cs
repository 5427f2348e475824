using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Hosting.Payloads;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.Tests.PolicySearch;

/// <summary>The kernels where fish grow through the year and differ in size.</summary>
public sealed class GrowthTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(16)]
    public void Growth_groups_have_the_mean_and_the_CV_that_were_asked_for(int count)
    {
        var groups = GrowthGroup.Of(0.12, count);

        Close.Absolute(1, groups.Sum(group => group.Share), 1e-12);
        Close.Absolute(1, groups.Sum(group => group.Share * group.Scale), 1e-12);
        Close.Absolute(0.12, Math.Sqrt(groups.Sum(group => group.Share * Math.Pow(group.Scale - 1, 2))), 1e-12);
    }

    [Fact]
    public void Both_kernels_agree_with_a_projection_that_takes_every_step()
    {
        for (var trial = 0; trial < 40; trial++)
        {
            var random = Searches.Random(trial, exchange: false);
            var site = random.Sites[0] with
            {
                Draws = [],
                Weight = 1,
                Biology = random.Sites[0].Biology with { GrowthCv = 0.1 }
            };
            var settings = random.Settings with
            {
                StepsPerYear = trial % 3 == 0 ? 4 : 12,
                Replicates = 9,
                Years = 30 + trial,
                F = new(0.1, 0.9, 3),
                RiskLimits = [new(StockMeasure.Eggs, 0.3, 1), new(StockMeasure.Males, 0.3, 1)],
            };
            var model = SearchModel.Of(trial, settings, [site]);
            var cell = model.Grid.Cell(trial % model.Grid.MaxSizes.Length, model.FirstLimit + 1, trial % 3);
            var plain = new SteppedProjection(settings, site.Biology, Searches.RuleAt(model.Grid, cell)).Run(trial);
            var risks = new float[2];
            var (yield, eggs) = SiteKernel.For(model, site).Evaluate(cell, risks);
            var run = new SiteRunner(model, [0], TestContext.Current.CancellationToken).Run([cell], inFull: true)[0];

            // Near collapse a small error in a year's survival compounds, so the errors are shares of a healthy
            // stock's.
            var (landed, level) = (PlainProjection.Median(plain.Select(one => one.Landed)),
                PlainProjection.Median(plain.Select(one => one.Eggs)));
            var discarded = PlainProjection.Median(plain.Select(one => one.Discarded));
            var tolerance = 0.02 * (landed + discarded) * Math.Max(1, 0.1 / level);
            Assert.All(
                [yield, run.Yield], actual => Close.Absolute(landed, actual, tolerance, $"yield, trial {trial}"));
            Close.Absolute(discarded, run.DeadDiscards, tolerance, $"discards, trial {trial}");
            Assert.All([eggs, run.Ratios[0]], actual => Close.Absolute(level, actual, 0.01, $"eggs, trial {trial}"));
            double[][] lowest = [[.. plain.Select(one => one.LowestEggs)], [.. plain.Select(one => one.LowestMales)]];
            for (var limit = 0; limit < 2; limit++)
            {
                double Share(double floor) => lowest[limit].Count(value => value < floor) / 9.0;
                Assert.All([risks[limit], run.Risks[limit]],
                    risk => Assert.InRange(risk, Share(0.29) - 1e-6, Share(0.31) + 1e-6));
            }
        }
    }

    [Fact]
    public void Replicates_with_their_own_biology_give_what_that_biology_gives_alone()
    {
        var site = Searches.Sheephead()[0];
        var settings = Searches.Coarse.InFormat2() with
        {
            Replicates = 70,
            ReleaseMortality = 0.1,
            Gear = new(200, 0.05)
        };
        double[] Same(double value) => [.. Enumerable.Repeat(value, settings.Replicates)];
        var biology = site.Biology with { NaturalMortality = 0.12, Growth = site.Biology.Growth with { Linf = 500 } };
        var drawn =
            site with { Draws = [new(BiologyField.NaturalMortality, Same(0.12)), new(BiologyField.Linf, Same(500))] };
        var alone = SearchModel.Of(1, settings, [site with { Biology = biology }]);
        var each = SearchModel.Of(1, settings, [drawn]) with { Resolution = alone.Resolution };
        var cell = alone.Grid.Cell(0, 12, 5);

        var expected = SiteKernel.For(alone, alone.Sites[0]).Evaluate(cell, new float[1]);
        var actual = SiteKernel.For(each, drawn).Evaluate(cell, new float[1]);
        var byClass = new SiteRunner(each, [0], TestContext.Current.CancellationToken).Run([cell], inFull: true)[0];

        Close.Relative(expected.Yield, actual.Yield, 1e-3);
        Close.Relative(expected.SsbRatio, actual.SsbRatio, 1e-3);
        Close.Relative(expected.Yield, byClass.Yield, 5e-3);
    }

    [Fact]
    public async Task The_plus_age_no_longer_stops_growth()
    {
        var site = Searches.Sheephead()[3];
        async Task<double> YieldAsync(int plusAge, int steps)
        {
            var cut = site with { Biology = site.Biology with { PlusAge = plusAge } };
            return (await Searches.RunAsync(
                Searches.Coarse with { StepsPerYear = steps }, [cut]))[ScenarioNames.StatusQuo].Total.Yield;
        }

        Assert.Equal(await YieldAsync(60, steps: 12), await YieldAsync(8, steps: 12));
        Assert.True(await YieldAsync(8, steps: 1) < 0.8 * await YieldAsync(60, steps: 1));
    }

    [Fact]
    public async Task Every_width_gives_the_same_bytes_with_any_mix_of_options()
    {
        for (var trial = 0; trial < 8; trial++)
        {
            var model = Searches.Random(trial, exchange: trial % 2 == 0);
            var settings = model.Settings.InFormat2() with { Years = Math.Min(model.Settings.Years, 25) };
            SiteStock[] sites =
                [.. model.Sites.Select(site => site with { Biology = site.Biology with { GrowthCv = 0.1 } })];
            var results = new List<byte[]>();
            foreach (var bits in VectorWidth.All)
            {
                using var width = VectorWidth.Use(bits);
                results.Add(Wire.Encode(await Searches.RunAsync(settings, sites, model.Exchange)));
            }

            Assert.All(results, result => Assert.Equal(results[0], result));
        }
    }
}
