using MathNet.Numerics.Statistics;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Hosting.Payloads;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.Tests.Projection;

public class RandomProjectionTests
{
    private static readonly MadeStock Stock = new();
    private static readonly FutureRecruitment Resampled = new(new(1996, 1999));

    private static readonly HarvestPolicy[] Policies =
    [
        new("f", F: 0.2),
        new("catch", Catch: 90),
        new("rule", Rule: new(0.4, SpawningBiomass.Mature, new(0.6, 0.2, RampOn.Catch))),
    ];

    [Fact]
    public async Task With_resampling_and_no_fishing_the_mean_is_the_unfished_biomass()
    {
        var (result, _) = await Stock.ProjectAsync(new(120, 1000, [new("none", F: 0)]) { Recruitment = Resampled });

        // The recruits of 1996 to 1999 average 300.
        Close.Relative(300 * Stock.PerRecruit(0, Stock.MatureBiomass), result.UnfishedBiomass, 1e-12);
        Close.Relative(1, result.Policies[0].Summary.Depletion.Mean, 0.01);
        Assert.InRange(result.Policies[0].Summary.Depletion.Histogram.Sum(), 0.995, 1 + 1e-12);
    }

    [Fact]
    public void Luck_has_the_stated_mean_spread_and_autocorrelation()
    {
        var input = new ProjectionInput(2, 40_000, [])
        {
            Recruitment = new(Autocorrelation: 0.5),
            NaturalMortality = new(0.2, 0.8),
        };
        var future = new FutureYears(1, input, [new([], 1)], 0.6, input.Replicates);
        future.Advance();
        double[] recruitment = [.. future.Recruitment], mortality = [.. future.MortalityFactor];
        future.Advance();

        var series =
            new[] { (recruitment, future.Recruitment, 0.6, 0.5), (mortality, future.MortalityFactor, 0.2, 0.8) };
        foreach (var (first, second, sigma, autocorrelation) in series)
        {
            Close.Absolute(1, second.Mean(), 0.01, "mean");
            Close.Relative(sigma, first.Select(value => Math.Log(value)).StandardDeviation(), 0.02, "first spread");
            Close.Relative(sigma, second.Select(value => Math.Log(value)).StandardDeviation(), 0.02, "second spread");
            Close.Absolute(autocorrelation,
                Correlation.Pearson(first.Select(value => Math.Log(value)), second.Select(value => Math.Log(value))),
                0.015, "autocorrelation");
        }

        Close.Absolute(0, Correlation.Pearson(recruitment, mortality), 0.02);
    }

    [Theory]
    [InlineData(0, -0.02, 0.02)]
    [InlineData(0.8, 0.6, 0.8)]
    public void Resampling_draws_each_year_equally_often(double autocorrelation, double least, double most)
    {
        var input = new ProjectionInput(2, 40_000, [])
        {
            Recruitment = Resampled with { Autocorrelation = autocorrelation },
        };
        var pool = RecruitPool.Of(Stock.Frame, Stock.Fit.Future, Resampled.Resample);
        var future = new FutureYears(1, input, [pool], 0, input.Replicates);
        future.Advance();
        double[] first = [.. future.Recruitment];
        future.Advance();

        Assert.Equal([100.0, 200, 300, 600], future.Recruitment.Distinct().Order());
        Assert.All(
            future.Recruitment.CountBy(recruits => recruits), drawn => Close.Relative(10_000, drawn.Value, 0.03));
        Assert.InRange(Correlation.Pearson(first, future.Recruitment), least, most);
    }

    [Fact]
    public async Task Varying_mortality_reaches_the_stock()
    {
        var input = new ProjectionInput(2, 20_000, [new("none", F: 0)])
        {
            Recruitment = MadeStock.NoNoise,
            NaturalMortality = new(0.3, 0),
        };

        var (result, _) = await Stock.ProjectAsync(input);

        // Every mature fish of the second year has been through one year's M, so a percentile of M gives one of
        // biomass.
        var depletion = result.Policies[0].Depletion[1];
        var medianM = 0.2 * Math.Exp(-0.045);
        Close.Relative(medianM * (Math.Exp(0.3 * 1.28155) - 1), Math.Log(depletion.Median / depletion.P10), 0.03);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_catch_that_is_taken_is_lognormal_about_the_one_that_is_set(int policy)
    {
        var exact = new ProjectionInput(2, 6400, [Policies[policy]]);
        var (planned, run) = (Stock.Start(exact), Stock.Start(exact with { CatchError = 0.2 }));

        planned.RunYear();
        run.RunYear();

        // The error has a stream of its own, so both runs have the same recruits.
        double[] ratios = [.. run.Outcome.Catch.Zip(planned.Outcome.Catch, (taken, set) => taken / set)];
        Assert.Equal(planned.Outcome.TotalBiomass, run.Outcome.TotalBiomass);
        Close.Relative(planned.Outcome.Catch[0], run.Outcome.Advised[0], 1e-9, "advice");
        Close.Absolute(1, ratios.Mean(), 0.01, "mean");
        Close.Relative(0.2, ratios.Select(ratio => Math.Log(ratio)).StandardDeviation(), 0.03, "spread");
    }

    [Fact]
    public async Task A_catch_error_stays_out_of_the_advice_and_is_not_counted_as_a_cap()
    {
        var (result, warnings) = await Stock.ProjectAsync(new(5, 200, [new("quota", Catch: 30)]) { CatchError = 0.2 });

        var summary = result.Policies[0].Summary;
        Assert.Equal((30, 30, 0), (summary.NextYear.Catch.Lower, summary.NextYear.Catch.Upper, summary.CappedYears));
        Assert.InRange(result.Policies[0].Catch[0].Upper, 38, 50);
        Assert.Contains("allowable_catch", warnings.Single(each => each.Code == "fit_taken_as_exact").Quantities!);
    }

    [Fact]
    public async Task Draws_start_the_replicates_in_turn_and_stay_out_of_the_decision_table()
    {
        var input = new ProjectionInput(4, 16, [Policies[0]])
        {
            Recruitment = MadeStock.NoNoise,
            ParameterUncertainty = true,
        };
        var (low, high, other) = (new MadeStock(0.3), new MadeStock(0.9), new MadeStock(0.6, mortality: 0.1));
        var doubt = new Warning(AnalysisNames.Projection, Estimate.All, "not_converged", "From the assessment.")
        {
            EveryGroup = true,
        };

        var (result, warnings) = await Stock.ProjectAsync(
            input, new(Stock.Frame, Stock.Fit, [low.Fit.Future, high.Fit.Future], [new(other.Fit, 7, null)], [doubt]));

        Assert.Equal((0.3, 0.9), (result.Policies[0].Depletion[0].P25, result.Policies[0].Depletion[0].P75));
        Assert.Equal([(0.1, false), (0.2, true)],
            result.DecisionTable.Select(state => (state.NaturalMortality, state.IsAssessment)));
        foreach (var (stock, state) in new[] { other, Stock }.Zip(result.DecisionTable))
        {
            Close.Relative(stock.Dome(_ => 0.2).First().Catch, state.Policies[0].NextYear.Catch.Upper, 1e-6);
        }

        Assert.Contains(doubt, warnings);
        Assert.DoesNotContain(warnings, warning => warning.Code == "fit_taken_as_exact");
    }

    [Fact]
    public async Task A_catch_that_only_another_mortality_cannot_supply_is_doubted_there_alone()
    {
        var input = new ProjectionInput(20, 200, [new("quota", Catch: 30)]);
        var refit = new RefitAtMortality(new MadeStock(0.02, mortality: 0.1).Fit, 0, "It failed.");

        var (result, warnings) = await Stock.ProjectAsync(input, Stock.Alone with { Refits = [refit] });

        Assert.Equal([["catch_capped", "refit_in_doubt"], []],
            result.DecisionTable.Select(state => state.Doubts.Select(doubt => doubt.Code)));
        Assert.Equal(
            2, warnings.Count(warning => warning.Quantities is []
                && warning.Message.Contains("natural mortality of 0.1", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(RampOn.Catch)]
    [InlineData(RampOn.F)]
    public async Task Resampled_recruits_far_from_R0_give_the_catch_on_both_unfished_levels(RampOn on)
    {
        var stock = new MadeStock(0.3, spawningTime: 0.25);
        var rule = new HarvestPolicy("rule", Rule: new(0.4, SpawningBiomass.Mature, new(0.6, 0.2, on)));

        // R0 is 500. The recruits of 1996 to 1999 average 300, and those of 1995 and 1996 average 500.
        var (far, warnings) = await stock.ProjectAsync(new(2, 200, [rule]) { Recruitment = Resampled });
        var (near, none) = await stock.ProjectAsync(new(2, 200, [rule]) { Recruitment = new(new(1995, 1996)) });

        Close.Relative(near.Policies[0].Summary.NextYear.Catch.Median,
            far.Policies[0].Summary.NextYear.Rule!.CatchAtR0!.Value, 1e-6);
        Assert.Contains("at 50% of unfished, but at 30%",
            warnings.Single(warning => warning.Code == "unfished_level_in_doubt").Message);
        Assert.DoesNotContain(none, warning => warning.Code == "unfished_level_in_doubt");
    }

    [Fact]
    public async Task Resampling_is_doubted_where_the_spawners_are_gone()
    {
        var (_, warnings) = await Stock.ProjectAsync(
            new(60, 200, [new("light", F: 0.05), new("heavy", F: 2)]) { Recruitment = Resampled });

        Assert.Equal("heavy", Assert.Single(warnings, warning => warning.Code == "recruitment_assumed").Group);
    }

    [Fact]
    public async Task A_policy_gives_the_same_bytes_at_every_vector_width_and_in_any_company()
    {
        var input = new ProjectionInput(30, 70, Policies)
        {
            Recruitment = new(Autocorrelation: 0.4),
            NaturalMortality = new(0.1, 0.5),
        };
        MadeStock[] draws = [Stock, new(0.2), new(mortality: 0.3)];
        var stocks = Stock.Alone with { Draws = [.. draws.Select(draw => draw.Fit.Future)] };
        var together = (await Stock.ProjectAsync(input, stocks)).Result.Policies;

        foreach (var (bits, policy) in VectorWidth.All.SelectMany(bits => together.Select(policy => (bits, policy))))
        {
            using var width = VectorWidth.Use(bits);
            var (alone, _) = await Stock.ProjectAsync(input with { Policies = [policy.Policy] }, stocks);
            Assert.Equal(Wire.Encode(policy), Wire.Encode(alone.Policies[0]));
        }
    }
}
