using Shoal.Biology;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Fishing;
using Shoal.Estimation.ProjectionStocks;
using Shoal.Estimators;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Tests.Assessment;

public class VerdictTests
{
    [Fact]
    public async Task A_parameter_on_a_bound_is_named_and_has_no_error()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison(0.12) with { Estimated = [new(BiologyField.NaturalMortality, Upper: 0.15)] });

        Close.Absolute(314.844, run.Find("objective").Value, 0.001);
        Assert.Null(run.Find("natural_mortality").StandardError);
        Assert.Contains("natural mortality (0.15)", run.Result.Convergence.Verdict, StringComparison.Ordinal);
        Assert.True(run.Warning("parameter_on_bound").EveryGroup);
        Assert.False(run.Result.Diagnostics.Checks[0].Passed);
    }

    [Fact]
    public async Task A_parameter_that_no_data_bear_on_is_named_as_a_ridge()
    {
        var input = new SimulatedStock(null).Input;

        // With no catch by the line fleet and no weight on its lengths, its curve can be anything.
        var run = await Assessed.RunAsync(input with
        {
            Fleets = [input.Fleets[0], input.Fleets[1] with { Catch = new double[SimulatedStock.Years] }],
            Compositions = [.. input.Compositions.Select(set => set with { Weight = set.Source == "line" ? 0 : 1 })],
        });

        Assert.Equal(["line", "line"], run.Result.Parameters.Where(each => each.OnRidge).Select(each => each.Estimate.Group));
        Assert.Contains("the selectivity L50 of line", run.Result.Convergence.Verdict, StringComparison.Ordinal);
        Assert.Null(run.Find("selectivity_l50", group: "line").StandardError);

        var without = await Assessed.RunAsync(
            input with { Fleets = [input.Fleets[0]], Compositions = [.. input.Compositions.Where(set => set.Source != "line")] });
        Close.Relative(without.Find("total_biomass", 2020).StandardError!.Value, run.Find("total_biomass", 2020).StandardError!.Value, 1e-4);
    }

    [Fact]
    public async Task A_ridge_in_the_stocks_own_parameters_leaves_no_errors()
    {
        var input = new SimulatedStock(null).Input;

        // Growth touches nothing that is seen, where fish are counted and selected by age, and recruits do not depend on eggs.
        var run = await Assessed.RunAsync(input with
        {
            Biology = input.Biology with { Steepness = 1 },
            Estimated = [new(BiologyField.K)],
            Fleets = [input.Fleets[0] with { InNumbers = true, Selectivity = new(ByAge: true) }],
            Surveys = [input.Surveys[0] with { Measure = SurveyMeasure.Numbers }],
            Compositions = [.. input.Compositions.Where(set => set.Kind == LikelihoodKind.Ages)],
        });

        Assert.Contains("growth K", run.Warning("parameter_on_ridge").Message, StringComparison.Ordinal);
        Assert.Contains("no_standard_errors", run.Codes);
        Assert.All(run.Estimates, estimate => Assert.Null(estimate.StandardError));
    }

    [Fact]
    public async Task A_flat_index_that_cannot_set_the_size_of_the_stock_says_so()
    {
        var input = new SimulatedStock(null).Input;

        var run = await Assessed.RunAsync(input with
        {
            Fleets = [input.Fleets[0] with { Selectivity = new() { Position = 35, Width = 8 } }],
            Surveys = [new("flat", SurveyMeasure.SpawningOutput, null, [.. input.Surveys[0].Index.Select(point => point with { Value = 1 })])],
            Compositions = [],
        });

        Assert.Contains("R0", run.Result.Convergence.Verdict, StringComparison.Ordinal);
        Assert.False(run.Result.Diagnostics.Checks[0].Passed);
    }

    [Fact]
    public async Task A_catch_that_the_stock_cannot_supply_is_reported_with_its_year()
    {
        var input = new SimulatedStock(null).Input;

        // The data want the true stock, whose trawl F reaches 0.45.
        var run = await Assessed.RunAsync(input with { MaxF = 0.2, Compositions = [.. input.Compositions.Select(set => set with { Weight = 100 })] });

        Assert.Matches(@"catch in (199|200)\d", run.Warning("catch_not_supplied").Message);
    }

    [Theory]
    [InlineData(10, "long")]
    [InlineData(0.1, "short")]
    public async Task Lengths_in_another_unit_than_growth_are_refused(double factor, string fault)
    {
        var input = Sheephead.Comparison();
        CompositionSet[] scaled = [.. input.Compositions.Select(set => set with { LowerEdges = [.. set.LowerEdges.Select(edge => edge * factor)] })];

        var refusal = await Assert.ThrowsAsync<Contracts.Analyses.AnalysisException>(() =>
            Assessed.RunAsync(input with { Compositions = scaled, PopulationBins = null }));

        Assert.Contains($"far too {fault}", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fit_that_the_limit_on_F_holds_up_says_so()
    {
        var run = await Assessed.RunAsync(Sheephead.Final() with { MaxF = 2 });

        Assert.Contains("1947", run.Warning("f_at_limit").Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_target_that_the_stock_cannot_bear_is_warned_of()
    {
        // At a steepness of 0.75, a stock replaces itself down to an SPR of (1 - h) / (4 h), or 1/12.
        Assert.Contains("target_unsustainable", (await Assessed.RunAsync(new SimulatedStock(null).Input with { TargetSpr = 0.08 })).Codes);
        Assert.DoesNotContain("target_unsustainable", (await Assessed.RunAsync(new SimulatedStock(null).Input with { TargetSpr = 0.09 })).Codes);
    }

    [Fact]
    public async Task A_search_that_a_bound_traps_is_started_again()
    {
        var input = new SimulatedStock(36).Input;

        // The wrong curves for both fleets. The first search ends 118 above the minimum that jittered starts find.
        var run = await Assessed.RunAsync(input with
        {
            Estimated = [new(BiologyField.NaturalMortality), new(BiologyField.Steepness)],
            Fleets = [input.Fleets[0] with { Selectivity = new() }, input.Fleets[1] with { Selectivity = new(SelectivityShape.Dome) }],
            Compositions = [input.Compositions[0] with { Weight = 0.1 }, .. input.Compositions.Skip(1)],
            SpawningMonth = 9,
            Diagnostics = new() { JitterRuns = 3, JitterSpread = 0.2 },
        });

        Assert.DoesNotContain("better_minimum", run.Codes);
    }

    [Fact]
    public async Task A_better_minimum_from_the_jitter_becomes_the_fit()
    {
        var input = Sheephead.Comparison(0.132);
        input = input with
        {
            Estimated = [new(BiologyField.GrowthCv)],
            Fleets =
            [
                input.Fleets[0] with { Selectivity = new(ByAge: true), InitialCatch = 16.7 }, input.Fleets[1], input.Fleets[2],
                input.Fleets[3] with { Selectivity = new(SelectivityShape.Dome) },
            ],
            Compositions = [.. input.Compositions.Select(set => set with { Weight = set.Source == "trap" ? 0.1 : 1 })],
            SpawningMonth = 9,
        };

        var plain = await Assessed.RunAsync(input);
        var jittered = await Assessed.RunAsync(input with { Diagnostics = new() { JitterRuns = 3, JitterSpread = 0.2 } });

        Assert.Contains("better_minimum", jittered.Codes);
        Assert.True(jittered.Find("objective").Value < plain.Find("objective").Value - 1);
        Close.Absolute(jittered.Result.Diagnostics.Jitter.Min(run => run.Objective), jittered.Find("objective").Value, 1e-4);
    }

    [Fact]
    public async Task A_prior_adds_its_precision_to_the_data()
    {
        var input = new SimulatedStock(null).Input;
        var free = (await Assessed.RunAsync(input with { Estimated = [new(BiologyField.Steepness)] })).Find("steepness");
        var error = free.StandardError!.Value;

        var held = (await Assessed.RunAsync(input with { Estimated = [new(BiologyField.Steepness, Prior: new(free.Value, error, false))] })).Find(
            "steepness");

        Close.Relative(error / Math.Sqrt(2), held.StandardError!.Value, 1e-4);
    }

    [Fact]
    public async Task The_reference_points_are_those_of_their_curves()
    {
        var run = await Assessed.RunAsync(new SimulatedStock(null).Input);
        var fit = AssessedStocks.Of(run.Model.AtSolution(), new(Fate.Retained, false)).Stock;
        var (atAge, curve) = (fit.Future.AtAge, run.Result.Stock.Recruitment);
        (double Yield, double Eggs) At(double f)
        {
            double[] z = [.. atAge.Killed.Select(share => fit.NaturalMortality + f * share)];
            double[] caught = [.. atAge.Caught.Select((weight, age) => weight * Baranov.CaughtShare(f, z[age]))];
            var eggs = PerRecruit.Sum(z, plusGroup: true, atAge.Fecundity);
            var recruits = curve.EquilibriumRecruits(eggs);
            return (recruits * PerRecruit.Sum(z, plusGroup: true, caught), recruits * eggs);
        }

        var best = Enumerable.Range(0, 2000).Select(step => step / 1000.0).MaxBy(f => At(f).Yield);
        Close.Absolute(best, run.Find("f_msy").Value, 1e-3);
        Close.Relative(At(best).Yield, run.Find("msy").Value, 1e-5);

        // Beverton-Holt's closed form: depletion = (4 h SPR + h - 1) / (5 h - 1).
        Close.Relative((4 * 0.75 * 0.5 + 0.75 - 1) / (5 * 0.75 - 1),
            At(run.Find("f_target_mature").Value).Eggs / run.Find("unfished_spawning_output").Value, 1e-9);
    }

    [Fact]
    public async Task A_standardised_index_is_fitted_like_a_given_one_and_brings_its_warnings()
    {
        var input = new SimulatedStock(null).Input;
        var survey = input.Surveys[0];
        IndexYear[] years =
            [.. survey.Index.Select(point => new IndexYear(point.Year, point.Value, 1, point.Year == 2000 ? double.NaN : point.LogSe, 1, 10, 5))];
        var context = new LocalContext(input with { Surveys = [survey with { Index = [], StandardisedAs = "Spring" }] });
        context.Upstream[AnalysisNames.AbundanceIndex] = new(
            new AbundanceIndexResult([new("Spring", default, true, years, [])]),
            [new(AnalysisNames.AbundanceIndex, "Spring", "thin", "Few rows."), new(AnalysisNames.AbundanceIndex, "other", "unrelated", "Not ours.")]);

        var run = await Assessed.RunAsync(context);

        Close.Relative(0.002, run.Find("catchability", group: "spring").Value, 1e-5);
        Assert.Equal(29, run.Result.IndexFits[0].Years.Length);
        Assert.Contains("2000", run.Warning("index_years_left_out").Message, StringComparison.Ordinal);
        Assert.True(run.Warning("thin").EveryGroup);
        Assert.DoesNotContain("unrelated", run.Codes);
    }
}
