using Shoal.Biology;
using Shoal.Estimation.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Fitting;

namespace Shoal.Estimation.Tests.Assessment;

public class DiagnosticTests
{
    [Fact]
    public void Mohns_rho_matches_a_case_worked_by_hand()
    {
        // (99 - 90) / 90 = 0.1, (60 - 80) / 80 = -0.25 and (145 - 100) / 100 = 0.45, whose mean is 0.1.
        var rho = Checks.MohnsRho([120, 100, 80, 90, 70], [[1, 2, 3, 99], [4, 5, 60], [6, 145]]);

        Close.Absolute(0.1, rho, 1e-14);
    }

    [Fact]
    public void Mase_matches_a_case_worked_by_hand()
    {
        // In doublings, the forecasts miss by 1 and 0, and the last values by 2 and 2.
        Close.Absolute(0.25, Checks.Mase([new("a", 8, 4, 2), new("a", 2, 2, 8)]), 1e-14);
    }

    [Fact]
    public async Task Each_peel_is_the_fit_of_TMB_to_the_years_up_to_it()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { Diagnostics = new() { Peels = 2 } });

        var peels = run.Result.Diagnostics.Peels;
        Assert.Equal([2002, 2001], peels.Select(peel => peel.LastYear));
        Close.Absolute(266.46795, peels[0].Fit.Objective, 0.001);
        Close.Absolute(252.87028, peels[1].Fit.Objective, 0.001);
        var full = run.Result.Stock.History.TotalBiomass;
        Close.Absolute((526.11 / full[^2] + 559.50 / full[^3]) / 2 - 1, run.Find("mohns_rho_total_biomass").Value, 1e-4);
    }

    [Fact]
    public async Task A_true_model_of_exact_data_passes_every_check_and_forecasts_its_index()
    {
        var run = await Assessed.RunAsync(new SimulatedStock(null).Input with
        {
            Diagnostics = new()
            {
                JitterRuns = 4,
                Peels = 3,
                DataWeights = [0, 4],
                Profiles = [new(BiologyField.Steepness, [0.6, 0.9]), new(BiologyField.UnfishedRecruits, [4500, 6000])]
            },
        });

        var diagnostics = run.Result.Diagnostics;
        Assert.Equal(10, diagnostics.Reweightings.Count);
        Assert.All(diagnostics.Checks.Where(check => check.Name != "Runs test"), check => Assert.True(check.Passed, $"{check}"));
        Assert.Equal([4500, 6000], diagnostics.Profiles[1].Fits.Select(fit => fit.R0));
        Close.Absolute(0, run.Find("mohns_rho_spawning_output").Value, 1e-4);
        Close.Absolute(0, run.Find("mase", group: "spring").Value, 1e-3);
    }

    [Fact]
    public async Task Landings_that_go_unreported_leave_a_retrospective_pattern()
    {
        var input = new SimulatedStock(1).Input;

        var run = await Assessed.RunAsync(input with
        {
            Fleets = [.. input.Fleets.Select(fleet => fleet with { Catch = [.. fleet.Catch.Select((value, year) => year < 17 ? value : value / 5)] })],
            Diagnostics = new() { Peels = 7 },
        });

        Assert.True(run.Find("mohns_rho_spawning_output").Value > 0.2, $"{run.Find("mohns_rho_spawning_output")}");
        Assert.Contains("too high", run.Warning("retrospective_pattern").Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Reweighting_and_life_history_refits_are_the_fits_of_those_studies()
    {
        var input = Sheephead.Comparison();
        var run = await Assessed.RunAsync(input with
        {
            Estimated = [new(BiologyField.NaturalMortality)],
            Diagnostics = new() { LifeHistories = [new("short-lived", new() { NaturalMortality = 0.3 })] },
        });
        var reweighted = await Assessed.RunAsync(input with { Diagnostics = new() { DataWeights = [4] } });
        var direct = await Assessed.RunAsync(
            input with { Surveys = [.. input.Surveys.Select(survey => survey with { Weight = survey.Name == "cpfv_blocks" ? 4 : 1 })] });

        Close.Relative(888.10, run.Result.Diagnostics.LifeHistories[0].Fit.TotalBiomass[^1], 1e-4);
        Close.Absolute(direct.Result.Objective,
            reweighted.Result.Diagnostics.Reweightings.Single(each => each.Source == "cpfv_blocks").Fit.Objective, 1e-5);
    }

    [Theory]
    [InlineData(SampleSizeTuning.Francis, 110, 250)]
    [InlineData(SampleSizeTuning.Regression, 130, 300)]
    public async Task Tuning_finds_the_errors_that_the_data_were_drawn_with(SampleSizeTuning method, double least, double most)
    {
        var input = new SimulatedStock(2).Input;

        // Samples of 150 fish are passed off as 1,500, and an index error of 0.15 as 0.03.
        var run = await Assessed.RunAsync(input with
        {
            Compositions =
                [.. input.Compositions.Select(set => set with { Samples = [.. set.Samples.Select(sample => sample with { SampleSize = 1500 })] })],
            Surveys = [input.Surveys[0] with { Index = [.. input.Surveys[0].Index.Select(point => point with { LogSe = 0.03 })] }],
            SampleSizeTuning = method,
            TuneIndexErrors = true,
        });

        var index = run.Result.IndexFits[0];
        Close.Relative(index.Rmse, index.LogSe[0], 0.01);
        Close.Relative(0.15, index.LogSe[0], 0.3);
        Assert.InRange(run.Result.Tuning.Where(each => each.Kind != LikelihoodKind.Index).Average(each => each.After), least, most);
        Assert.DoesNotContain("tuning_unsettled", run.Codes);
    }

    [Fact]
    public void Sample_sizes_take_a_slope_only_where_it_is_significant()
    {
        // The slope through the origin is (10 x 6 + 20 x 9 + 30 x 16 + 40 x 19.5) / 3000 = 0.5.
        Assert.Equal([5, 10, 15, 20], Tuning.ByRegression([10, 20, 30, 40], [6, 9, 16, 19.5]));
        Assert.Equal([12, 12, 12, 12], Tuning.ByRegression([10, 20, 30, 40], [6, 19, 9, 14]));
    }

    [Fact]
    public void The_Francis_multiplier_matches_a_case_worked_by_hand()
    {
        // Standardised residuals of 2, -2 and 0 have a variance of 4.
        static SampleFit Sample(double observed, double se) => new(2000, 100, 100, [], [], observed, 30, se);

        Close.Absolute(0.25, Tuning.FrancisMultiplier([Sample(32, 1), Sample(29, 0.5), Sample(30, 2)]), 1e-14);
    }
}
