using MathNet.Numerics.Statistics;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Tests.Assessment;

public class RecoveryTests
{
    private const int LastYear = SimulatedStock.FirstYear + SimulatedStock.Years - 1;

    [Fact]
    public async Task Data_without_noise_give_back_every_value_from_a_wrong_start()
    {
        var stock = new SimulatedStock(null);
        BiologyField[] estimated = [BiologyField.NaturalMortality, BiologyField.Linf, BiologyField.K, BiologyField.T0, BiologyField.GrowthCv, BiologyField.Steepness];

        var run = await Assessed.RunAsync(stock.Input with
        {
            Biology = stock.Input.Biology with { NaturalMortality = 0.35, Linf = 70, K = 0.27, T0 = 0, GrowthCv = 0.15, Steepness = 0.9 },
            Estimated = [.. estimated.Select(value => new EstimatedValue(value))],
        });

        (string Quantity, string Group, double Truth)[] truths =
        [
            ("natural_mortality", "all", SimulatedStock.M), ("linf", "all", 80), ("k", "all", 0.2), ("t0", "all", -0.5),
                ("growth_cv", "all", SimulatedStock.Cv),
            ("steepness", "all", SimulatedStock.Steepness), ("r0", "all", SimulatedStock.R0), ("selectivity_peak", "trawl", SimulatedStock.Peak),
            ("selectivity_rising_width", "trawl", SimulatedStock.Rising), ("selectivity_falling_width", "trawl", SimulatedStock.Falling),
            ("selectivity_l50", "line", SimulatedStock.LineL50), ("selectivity_a50", "spring", SimulatedStock.SurveyA50),
                ("catchability", "spring", 0.002),
        ];
        Assert.All(truths, each => Close.Relative(each.Truth, run.Find(each.Quantity, group: each.Group).Value, 1e-5, each.Quantity));
        Assert.All(stock.Biomass.Index(), year => Close.Relative(year.Item, run.Result.Stock.History.TotalBiomass[year.Index], 1e-5));
        Close.Relative(0.45 / 2, run.Find("f", LastYear, "trawl").Value, 1e-5);
        Close.Relative(0.15 / 2, run.Find("f", LastYear, "line").Value, 1e-5);
    }

    [Fact]
    public async Task Noisy_stocks_are_recovered_without_bias_and_inside_their_intervals()
    {
        const int replicates = 40;
        var errors = new List<(string Quantity, double Error, bool Covered)>();
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            var stock = new SimulatedStock(replicate);
            var run = await Assessed.RunAsync(stock.Input with { Estimated = [new(BiologyField.NaturalMortality)] });
            Assert.True(run.Result.Diagnostics.Checks[0].Passed, run.Result.Convergence.Verdict);
            (Estimate Estimate, double Truth)[] pairs =
            [
                (run.Find("total_biomass", LastYear), stock.Biomass[^1]), (run.Find("r0"), SimulatedStock.R0),
                    (run.Find("natural_mortality"), SimulatedStock.M),
                (run.Find("selectivity_peak", group: "trawl"), SimulatedStock.Peak),
                    (run.Find("selectivity_falling_width", group: "trawl"), SimulatedStock.Falling),
            ];
            errors.AddRange(pairs.Select(pair =>
                (pair.Estimate.Quantity, pair.Estimate.Value / pair.Truth - 1, pair.Estimate.Lower < pair.Truth && pair.Truth < pair.Estimate.Upper)));
        }

        foreach (var quantity in errors.GroupBy(each => each.Quantity))
        {
            var (mean, sd) = quantity.Select(each => each.Error).MeanStandardDeviation();
            TestContext.Current.TestOutputHelper!.WriteLine(
                $"{quantity.Key}: bias {mean:F4}, its SE {sd / Math.Sqrt(replicates):F4}, covered {quantity.Count(each => each.Covered)}");
            Close.Absolute(0, mean, Math.Min(0.04, 3 * sd / Math.Sqrt(replicates)), $"bias of {quantity.Key}");
            Assert.InRange(quantity.Count(each => each.Covered), 34, replicates);
        }
    }

    [Fact]
    public async Task The_bins_that_the_rule_chooses_give_nearly_the_same_stock()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { PopulationBins = null });

        Assert.Equal(new(2, 88, 2), run.Result.Model.PopulationBins);
        Close.Relative(440.66, run.Find("total_biomass", 2003).Value, 1e-3);
    }
}
