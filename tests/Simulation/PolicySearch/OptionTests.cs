using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Scenarios;
using Shoal.Simulation.PolicySearch.Surfaces;
using static Shoal.Contracts.PolicySearch.ScenarioNames;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class OptionTests
{
    private static readonly PolicySettings Coarse = Searches.Coarse;
    private static readonly Lazy<Task<Search>> Plain = new(() => Searches.RunAsync(Coarse, Searches.FourSites()));

    [Theory]
    [InlineData("no spread")]
    [InlineData("a maximum above every fish")]
    [InlineData("a gear that takes every size")]
    [InlineData("a second limit that allows anything")]
    [InlineData("an identity matrix")]
    [InlineData("every site a neighbour")]
    [InlineData("a transition")]
    public async Task A_neutral_option_gives_the_plain_results(string option)
    {
        var sites = Searches.FourSites();
        double[] Same(double value) => [.. Enumerable.Repeat(value, Coarse.Replicates)];
        var search = await (option switch
        {
            "no spread" => Searches.RunAsync(Coarse,
                [.. sites.Select(site => site with { Draws = [new(BiologyField.NaturalMortality, Same(0.1)), new(BiologyField.Steepness, Same(0.7))] })]),
            "a maximum above every fish" => Searches.RunAsync(Coarse with { MaxSize = new(700, 900, 2) }, sites),
            "a gear that takes every size" => Searches.RunAsync(Coarse with { Gear = new(1, 10) }, sites),
            "a second limit that allows anything" =>
                Searches.RunAsync(Coarse with { RiskLimits = [.. Coarse.RiskLimits, new(StockMeasure.Males, 0.5, 1)] }, sites),
            "an identity matrix" => Searches.RunAsync(Coarse, sites, [.. Enumerable.Range(0, 16).Select(cell => cell % 5 == 0 ? 1.0 : 0)]),
            "every site a neighbour" => Searches.RunAsync(Coarse, sites, neighbours: _ => [.. sites.Select(site => site.Name)]),
            _ => Searches.RunAsync(Coarse with { Transition = new(20, 0.05) }, sites),
        });

        // Exchange is worked out by the other kernel, which rounds differently.
        var tolerance = option == "an identity matrix" ? 1e-5 : 0;
        Assert.Equal((await Plain.Value).Result.Scenarios.Count, search.Result.Scenarios.Count);
        foreach (var expected in (await Plain.Value).Result.Scenarios)
        {
            var actual = search[expected.Name];
            Assert.Equal(expected.Units.Select(unit => (unit.Rule, unit.LowestNearLimit, unit.HighestNearLimit)),
                actual.Units.Select(unit => (unit.Rule, unit.LowestNearLimit, unit.HighestNearLimit)));
            Close.Relative(expected.Total.Yield, actual.Total.Yield, tolerance);
            Close.Absolute(expected.Total.Gain, actual.Total.Gain, tolerance);
            Assert.Equal(expected.Total.Risks[0], actual.Total.Risks[0]);
        }
    }

    [Fact]
    public async Task A_limit_on_males_binds_and_is_kept()
    {
        var search = await Searches.RunAsync(Coarse with { RiskLimits = [.. Coarse.RiskLimits, new(StockMeasure.Males, 0.2, 0.05)] }, Searches.FourSites());

        Assert.All(search[Local].Units, unit => Assert.Equal([1], unit.BindingLimits));
        Assert.All(search[Local].Sites, site => Assert.True(site.Risks[1] <= 0.05 && site.MaleRatio > 0.2));
        Assert.True(search[Local].Total.Yield < (await Plain.Value)[Local].Total.Yield);
    }

    [Fact]
    public async Task A_slot_makes_heavy_fishing_safe_where_no_minimum_size_can()
    {
        var settings = Coarse with { SizeLimit = new(200, 260, 4), CurrentSizeLimit = 240 };
        SiteStock[] site = [Searches.Sheephead()[0] with { CurrentF = 0.6 }];

        Search alone = await Searches.RunAsync(settings, site), slot = await Searches.RunAsync(settings with { MaxSize = new(240, 520, 15) }, site);

        var (rule, surface, grid) = (slot[SizeLimitOnly].Units[0].Rule!, slot.Result.Surfaces[0], slot.Result.Grid);
        var plain = new PlainProjection(settings, site).Run([rule])[0];
        var allowed = Enumerable.Range(0, grid.Cells).Where(cell => grid.Place(cell).Rate == grid.CurrentRate && surface.Risks[0][cell] <= 0.05f);
        Assert.Null(alone[SizeLimitOnly].Units[0].Rule);
        Assert.NotNull(rule.MaxSize);
        Assert.Equal(allowed.Max(cell => surface.Yield[cell]), slot[SizeLimitOnly].Total.Yield);
        Close.Relative(PlainProjection.Median(plain.Select(history => history.Landings[^1])), slot[SizeLimitOnly].Total.Yield, 1e-4);
    }

    [Fact]
    public async Task Weights_scale_yields_and_a_no_take_site_is_in_no_zone()
    {
        var sites = Searches.FourSites();
        var search = await Searches.RunAsync(Coarse, [sites[0] with { Weight = 2 }, sites[1] with { NoTake = true }, sites[2], sites[3]]);

        Close.Relative(2 * (await Plain.Value)[Local].Sites[0].Yield, search[Local].Sites[0].Yield, 1e-6);
        Assert.All(search.Result.Scenarios.Skip(1), scenario =>
        {
            Assert.Equal((0, -1), (scenario.Sites[1].Yield, scenario.Sites[1].Gain));
            Assert.Equal([1], scenario.Units.Single(unit => unit.Sites.Contains(1)).Sites);
        });
    }

    [Fact]
    public async Task Under_exchange_the_rules_are_allowed_and_no_next_cell_is_better()
    {
        var (settings, sites) = (Coarse with { Replicates = 40, Years = 45, RiskLimits = [new(StockMeasure.Eggs, 0.2, 0.1)] }, Searches.FourSites());
        double[] exchange = [0.2, 0.8, 0, 0, 0, 0.2, 0.4, 0.4, 0, 0, 0.5, 0.5, 0, 0, 0, 1];
        var search = await Searches.RunAsync(settings, sites, exchange);
        (double Yield, bool Allowed) Judge(FishingRule[] rules)
        {
            var plain = new PlainProjection(settings, sites, exchange).Run(rules);
            return (plain.Sum(site => PlainProjection.Median(site.Select(history => history.Landings[^1]))),
                plain.All(site => site.Count(history => history.Levels[0].Min() < 0.2) <= 4));
        }

        FishingRule[] found = [.. search[Local].Units.Select(unit => unit.Rule!)],
            closed = [.. (await Searches.RunAsync(settings, sites))[Local].Units.Select(unit => unit.Rule!)];
        var best = Judge(found);
        Assert.True(best.Allowed && best.Yield > Judge(closed).Yield);
        Close.Relative(best.Yield, search[Local].Total.Yield, 1e-4);
        Assert.True(search.Warns(Estimate.All, "local_optimum"));
        foreach (var (site, rule) in found.Index())
        {
            FishingRule[] steps = [rule with { F = rule.F + 0.075 }, rule with { F = rule.F - 0.075 },
                rule with { SizeLimit = rule.SizeLimit + 10 }, rule with { SizeLimit = rule.SizeLimit - 10 }];
            var others = steps.Where(step => step is { F: >= 0 and < 1.51, SizeLimit: >= 200 and <= 400 })
                .Select(step => Judge([.. found[..site], step, .. found[(site + 1)..]]));
            Assert.DoesNotContain(others, other => other.Allowed && other.Yield > best.Yield * (1 + 1e-4));
        }
    }

    [Fact]
    public void The_dip_payback_and_discounted_yield_of_a_worked_example()
    {
        var transition = Outcomes.TransitionOf([4, 8, 13, 15, 16], [10, 10, 10, 10, 10], 0.25);

        Close.Absolute(0.6, transition.Dip, 1e-12);
        Assert.Equal(4, transition.PaybackYear);
        Close.Absolute(4 + 6.4 + 8.32 + 7.68 + 6.5536, transition.DiscountedYield, 1e-12);
        Close.Absolute(32.9536 / 33.616 - 1, transition.DiscountedGain, 1e-12);
        Assert.Null(Outcomes.TransitionOf([15, 9, 5], [10, 10, 10], 0).PaybackYear);
    }

    [Fact]
    public async Task The_chance_of_a_gain_counts_the_replicates_that_beat_the_status_quo()
    {
        var sites = WithUncertainMortality(Searches.FourSites());
        var search = await Searches.RunAsync(Coarse, sites);
        var projection = new PlainProjection(Coarse, sites);
        var (before, after) = (projection.Run([.. sites.Select(_ => projection.Today)]), projection.Run([.. sites.Select(_ => search[Global].Units[0].Rule!)]));

        var wins = Enumerable.Range(0, Coarse.Replicates).Count(replicate =>
            after.Sum(site => site[replicate].Landings[^1]) > before.Sum(site => site[replicate].Landings[^1]));

        // The case has losers as well as winners, so a count of all or none would not pass.
        Assert.True(Math.Min(wins, Coarse.Replicates - wins) >= Coarse.Replicates / 10, $"{wins} wins");
        Close.Absolute((double)wins / Coarse.Replicates, search[Global].Total.ChanceOfGain, 1e-12);
    }

    [Fact]
    public async Task The_cost_of_uncertainty_is_what_a_full_search_at_each_value_would_add()
    {
        var (settings, sites) = (Coarse with { SizeLimit = new(200, 400, 41), F = new(0, 1.5, 41), Advice = Global },
            WithUncertainMortality(Searches.FourSites()));
        var search = await Searches.RunAsync(settings, sites);
        var (grid, rule) = (search.Result.Grid, search[Global].Units[0].Rule!);
        var advised = grid.Cell(0, Array.IndexOf(grid.SizeLimits, rule.SizeLimit!.Value), Array.IndexOf(grid.Rates, rule.F));
        double withAdvice = 0, withKnowledge = 0;
        for (var step = 0; step < 8; step++)
        {
            var mortality = sites[0].Draws[0].Values[(int)((step + 0.5) / 8 * settings.Replicates)];
            var model = SearchModel.Of(1, settings,
                [.. sites.Select(site => site with { Biology = site.Biology with { NaturalMortality = mortality }, Draws = [site.Draws[1]] })]);
            var surfaces = await SurfaceWork.RunAllAsync(new LocalContext(model), model);
            double YieldAt(int cell) => surfaces.Sum(surface => (double)surface.Yield[cell]);
            withAdvice += YieldAt(advised);
            withKnowledge += Math.Max(YieldAt(advised), YieldAt(new SurfaceSearch(model, surfaces).Best("all", [0, 1, 2, 3], Freedom.All).Cell));
        }

        Assert.Equal(["natural_mortality", "steepness"], search.Result.UncertaintyCosts.Select(cost => cost.Input));
        Close.Relative(withKnowledge / withAdvice - 1, search.Result.UncertaintyCosts[0].YieldLost, 0.1);
    }

    // M ascends through the replicates, and steepness barely varies.
    private static List<SiteStock> WithUncertainMortality(List<SiteStock> sites)
    {
        double[] mortality = [.. Enumerable.Range(0, Coarse.Replicates).Select(replicate => 0.04 + 0.3 * replicate / Coarse.Replicates)];
        double[] steepness = [.. Enumerable.Range(0, Coarse.Replicates).Select(replicate => 0.69 + 0.002 * (replicate % 11))];
        return [.. sites.Select(site => site with { Draws = [new(BiologyField.NaturalMortality, mortality), new(BiologyField.Steepness, steepness)] })];
    }
}
