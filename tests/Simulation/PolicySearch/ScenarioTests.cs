using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using static Shoal.Contracts.PolicySearch.ScenarioNames;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class ScenarioTests
{
    private static readonly Lazy<Task<Search>> Sheephead = new(() => Searches.RunAsync(Searches.Hamilton, Searches.Sheephead()));

    [Fact]
    public async Task The_sheephead_gains_and_zones_are_those_of_an_independent_program()
    {
        var search = await Sheephead.Value;

        Close.Absolute(0.29, search[Local].Total.Gain, 0.03);
        Close.Absolute(0.255, search[Regional].Total.Gain, 0.03);
        Close.Absolute(0.145, search[Global].Total.Gain, 0.03);
        Assert.Equal([5, 6, 7], search[BestZones(2)].Units[1].Sites);
        Assert.Equal(400, search[Regional].Units[0].Rule!.SizeLimit);
        Assert.Equal([GridEdge.HighestSizeLimit], search[Regional].Units[0].Edges);
        Assert.True(search.Warns(Regional, "optimum_on_grid_edge"));
        Assert.False(search.Warns(Global, "optimum_on_grid_edge"));
        Assert.Equal(Regional, search.Result.Advice);
        Assert.Equal(search[Local].Total.Gain, search.Estimates.Single(estimate => estimate is { Group: Local, Quantity: "gain" }).Value);
    }

    [Fact]
    public async Task More_freedom_never_yields_less()
    {
        var search = await Sheephead.Value;
        string[][] chains =
        [
            [StatusQuo, SizeLimitOnly, Local], [StatusQuo, FOnly, Local], [Global, Regional, BestZones(2), BestZones(3), BestZones(4), Local],
        ];

        Assert.All(chains, chain => Assert.Equal(chain, chain.OrderBy(name => search[name].Total.Yield)));
    }

    [Fact]
    public async Task Each_rule_is_the_best_allowed_cell_and_its_range_holds_the_limits_within_one_percent()
    {
        var search = await Sheephead.Value;
        var (grid, surfaces) = (search.Result.Grid, search.Result.Surfaces);
        foreach (var unit in search[Regional].Units.Concat(search[Global].Units))
        {
            double BestAt(int limit) => Enumerable.Range(0, grid.Rates.Length).Select(rate => grid.Cell(0, limit, rate))
                .Where(cell => unit.Sites.All(site => surfaces[site].Risks[0][cell] <= 0.05f))
                .Max(cell => unit.Sites.Sum(site => (double)surfaces[site].Yield[cell]));
            double[] profile = [.. grid.SizeLimits.Select((_, limit) => BestAt(limit))];
            int lowest = Array.IndexOf(grid.SizeLimits, unit.LowestNearLimit!.Value), highest = Array.IndexOf(grid.SizeLimits, unit.HighestNearLimit!.Value);

            Assert.Equal(profile.Max(), unit.Outcome.Yield);
            Assert.All(profile[lowest..(highest + 1)], yield => Assert.True(yield >= 0.99 * unit.Outcome.Yield));
            Assert.All([lowest - 1, highest + 1], outside => Assert.True(profile.ElementAtOrDefault(outside) < 0.99 * unit.Outcome.Yield));
        }
    }

    [Fact]
    public async Task The_current_limit_and_f_are_answered_though_they_are_off_the_grid()
    {
        var settings = Searches.Coarse with { SizeLimit = new(300, 400, 5), F = new(0.5, 1, 3), RiskLimits = [new(StockMeasure.Eggs, 0.1, 1)] };
        var sites = Searches.FourSites();
        var search = await Searches.RunAsync(settings, sites);
        var projection = new PlainProjection(settings, sites);
        var plain = projection.Run([.. sites.Select(_ => projection.Today)]);

        Assert.All(search[StatusQuo].Sites, (outcome, site) =>
            Close.Relative(PlainProjection.Median(plain[site].Select(history => history.Landings[^1])), outcome.Yield, 1e-4));
        Assert.Equal(sites.Select(site => site.CurrentF), search[SizeLimitOnly].Units.Select(unit => unit.Rule!.F));
        Assert.All(search[FOnly].Units, unit => Assert.Equal(273, unit.Rule!.SizeLimit));

        // Santa Catalina would do best at today's limit, which this study has ruled out.
        var searched = search.Result.Scenarios.Where(scenario => scenario.Name is not (StatusQuo or SizeLimitOnly or FOnly));
        Assert.All(searched.SelectMany(scenario => scenario.Units), unit => Assert.True(unit.Rule is { SizeLimit: >= 300, F: >= 0.5 }));
    }

    [Fact]
    public async Task The_monte_carlo_error_is_the_spread_between_seeds()
    {
        var settings = Searches.Coarse with { SizeLimit = new(340, 340, 1), F = new(0.3, 0.3, 1), Replicates = 500, ZonesUpTo = 1 };
        var totals = new List<Outcome>();
        for (var seed = 0; seed < 60; seed++)
        {
            totals.Add((await Searches.RunAsync(settings, Searches.FourSites(), seed: seed))[Global].Total);
        }

        double Deviation(Func<Outcome, double> value) => Math.Sqrt(totals.Sum(total => Math.Pow(value(total) - totals.Average(value), 2)) / (totals.Count - 1));
        Close.Relative(Deviation(total => total.Gain), totals.Average(total => total.GainError), 0.25);
        Close.Relative(Deviation(total => total.Yield), totals.Average(total => total.YieldError), 0.25);
    }

    [Fact]
    public async Task Where_no_policy_is_allowed_there_is_a_warning_and_no_number()
    {
        var settings = Searches.Coarse with { SizeLimit = new(100, 150, 3), CurrentSizeLimit = 100, F = new(1, 2, 3) };
        var search = await Searches.RunAsync(settings, [.. Searches.FourSites().Select(site => site with { CurrentF = 1 })]);

        Assert.All(search.Result.Scenarios.Skip(1), scenario =>
        {
            Assert.True(double.IsNaN(scenario.Total.Gain) && double.IsNaN(scenario.Total.Yield));
            Assert.All(scenario.Units, unit => Assert.Null(unit.Rule));
            Assert.True(search.Warns(scenario.Name, "no_allowed_policy"));
        });
        Assert.True(search.Warns(StatusQuo, "status_quo_not_allowed"));
    }

    [Fact]
    public async Task A_search_that_is_too_small_to_trust_says_so()
    {
        var settings = Searches.Coarse with { SizeLimit = new(100, 150, 3), CurrentSizeLimit = 100, F = new(0, 2, 2), Replicates = 50, Years = 30 };
        var search = await Searches.RunAsync(settings, [.. Searches.FourSites().Select(site => site with { CurrentF = 0 })]);

        Assert.All(["few_replicates", "short_horizon", "no_status_quo_yield"], code => Assert.True(search.Warns(Estimate.All, code), code));
        Assert.True(search.Warns(Global, "no_fishing_allowed"));
        Assert.True(double.IsNaN(search[Global].Total.Gain));
        Assert.DoesNotContain((await Sheephead.Value).Warnings,
            warning => warning.Code is not ("optimum_on_grid_edge" or "f_more_than_doubled"));
    }

    [Fact]
    public async Task The_means_and_the_SD_of_the_spawning_ratio_are_those_of_a_plain_projection()
    {
        var sites = Searches.FourSites();
        var search = await Searches.RunAsync(Searches.Coarse, sites);
        var projection = new PlainProjection(Searches.Coarse, sites);
        var before = projection.Run([.. sites.Select(_ => projection.Today)]);
        var after = projection.Run([.. search[Local].Units.Select(unit => unit.Rule!)]);
        double Mean(PlainProjection.History[][] runs) =>
            runs.Sum(site => site.Average(history => history.Landings[^1]));
        double Median(PlainProjection.History[] site) =>
            PlainProjection.Median(site.Select(history => history.Landings[^1]));
        double[] eggs = [.. after[2].Select(history => history.Levels[0][^1])];

        Close.Absolute(Mean(after) / Mean(before) - 1, search[Local].Total.MeanGain, 1e-4);
        Close.Absolute(after.Zip(before, (now, then) => Median(now) / Median(then) - 1).Average(),
            search[Local].Total.MeanSiteGain, 1e-4);
        Close.Relative(MathNet.Numerics.Statistics.Statistics.StandardDeviation(eggs),
            search[Local].Sites[2].SsbRatioSd, 1e-4);
    }

    [Fact]
    public async Task The_printed_catch_equation_is_N_w_v_F_and_more_than_doubles_the_local_gain()
    {
        var settings = Searches.Coarse with { Years = 100, CatchEquation = CatchEquation.Hamilton };
        var search = await Searches.RunAsync(settings, Searches.Sheephead());
        Assert.True(search[Local].Total.Gain > 2 * (await Sheephead.Value)[Local].Total.Gain
            && search.Warns(Estimate.All, "printed_catch_equation"));

        // With no limit every age has one Z, so the two equations differ by the factor Z / (1 - e^-Z).
        SiteStock[] site = [Searches.Sheephead()[0] with { CurrentF = 0.05 }];
        var printed = await Searches.RunAsync(settings with { CurrentSizeLimit = 0 }, site);
        var baranov = await Searches.RunAsync(
            settings with { CurrentSizeLimit = 0, CatchEquation = CatchEquation.Baranov }, site);
        Close.Relative(
            0.15 / (1 - Math.Exp(-0.15)), printed[StatusQuo].Total.Yield / baranov[StatusQuo].Total.Yield, 1e-5);
    }

    [Fact]
    public async Task A_yield_that_comes_from_running_the_stock_down_says_so()
    {
        // At a steepness of 0.2 there is no surplus, so any fishing at all ends in collapse.
        var site = Searches.Sheephead()[0];
        var search = await Searches.RunAsync(Searches.Coarse, [site with { CurrentF = 1, Biology = site.Biology with { Steepness = 0.2 } }]);

        Assert.True(search[Local].Total.Yield > 0 && search.Warns(Local, "still_declining"));
        Assert.True(search[StatusQuo].Total.Yield > 0 && search.Warns(Estimate.All, "no_status_quo_yield"));

        // Where every replicate draws another steepness, that is the one that counts.
        var drawn = await Searches.RunAsync(Searches.Coarse, [site with
        {
            Biology = site.Biology with { Steepness = 0.2 },
            Draws = [new(BiologyField.Steepness, [.. Enumerable.Repeat(0.7, Searches.Coarse.Replicates)])],
        }]);
        Assert.False(drawn.Warns(Local, "still_declining"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public async Task A_long_steady_projection_ends_at_the_equilibrium_of_its_SPR(int steps)
    {
        var settings = Searches.Coarse with { Years = 500, ReleaseMortality = 0.2, StepsPerYear = steps };
        var site = Searches.Sheephead()[0];
        var search = await Searches.RunAsync(settings, [site with { Biology = site.Biology with { RecruitmentSigma = 0 } }]);

        // Beverton and Holt's equilibrium is (4 h SPR - (1 - h)) / (5 h - 1) of unfished eggs, with h at 0.7.
        var today = search[StatusQuo].Total;
        Close.Relative((2.8 * today.Spr - 0.3) / 2.5, today.SsbRatio, 1e-4);
    }
}
