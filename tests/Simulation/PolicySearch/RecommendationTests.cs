using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using static Shoal.Contracts.PolicySearch.ScenarioNames;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class RecommendationTests
{
    private static readonly PolicySettings Settings = Searches.Coarse.InFormat2() with
    {
        SizeLimit = new(200, 500, 31),
        F = new(0, 1.5, 31)
    };

    [Fact]
    public async Task It_has_the_lowest_F_of_the_allowed_rules_within_the_tolerance()
    {
        var search = await Searches.RunAsync(
            Settings, [.. Searches.FourSites().Select(site => site with { CurrentF = 0.02 })]);
        var (grid, surfaces) = (search.Result.Grid, search.Result.Surfaces);

        Assert.Equal((Recommended, Regional), (search.Result.Advice, search.Result.RecommendedFor));
        foreach (var (unit, best) in search[Recommended].Units.Zip(search[Regional].Units))
        {
            var asGood = Enumerable.Range(0, grid.Cells)
                .Where(cell => grid.Place(cell).Rate != grid.CurrentRate)
                .Where(cell => unit.Sites.All(site => surfaces[site].Risks.All(risks => risks[cell] <= 0.05f)))
                .Select(cell =>
                    (F: grid.Rates[grid.Place(cell).Rate],
                        Yield: unit.Sites.Sum(site => (double)surfaces[site].Yield[cell])))
                .Where(rule => rule.Yield >= 0.98 * best.Outcome.Yield);

            Assert.Equal(asGood.OrderBy(rule => rule.F).ThenByDescending(rule => rule.Yield).First(),
                (unit.Rule!.F, unit.Outcome.Yield));
        }

        Assert.True(search[Recommended].Units[0].Rule!.F < search[Regional].Units[0].Rule!.F);
        Assert.True(search.Warns(Recommended, "f_more_than_doubled"));
    }

    [Fact]
    public async Task Todays_rule_is_kept_only_where_it_is_allowed_as_good_and_known()
    {
        var site = Searches.Sheephead()[0];
        var best = (await Searches.RunAsync(Settings, [site]))[Local].Units[0].Rule!;
        async Task<ManagedUnit> WithTodayAsync(double limit, double f, bool inDoubt = false)
        {
            var today = site with { CurrentF = f, CurrentFInDoubt = inDoubt };
            return (await Searches.RunAsync(Settings with { CurrentSizeLimit = limit }, [today]))[Recommended].Units[0];
        }

        var kept = await WithTodayAsync(best.SizeLimit!.Value, best.F);

        Assert.True(kept is { KeepsToday: true, Outcome.Gain: 0 } && kept.Rule == best);
        Assert.False((await WithTodayAsync(best.SizeLimit.Value, best.F, inDoubt: true)).KeepsToday);
        Assert.False((await WithTodayAsync(best.SizeLimit.Value, 1.5)).KeepsToday);
        Assert.False((await WithTodayAsync(best.SizeLimit.Value, 0.02)).KeepsToday);
    }

    [Fact]
    public async Task A_zone_that_keeps_todays_rule_gives_each_site_its_own_F()
    {
        var sites = Searches.FourSites();
        var search = await Searches.RunAsync(Settings with { YieldTolerance = 0.5, ProtectMales = false }, sites);

        Assert.Equal(sites.Select(site => (site.Name, site.CurrentF)),
            search[Recommended].Units.Select(unit => (unit.Name, unit.Rule!.F)));
    }

    [Theory]
    [InlineData(SexChangeDirection.FemaleToMale, true, 2)]
    [InlineData(SexChangeDirection.FemaleToMale, false, 1)]
    [InlineData(SexChangeDirection.MaleToFemale, true, 1)]
    [InlineData(null, true, 1)]
    public async Task Males_get_the_limit_on_eggs_where_they_are_the_larger_sex(
        SexChangeDirection? direction, bool protect, int limits)
    {
        var site = Searches.Sheephead()[0];
        var change = direction is { } way ? site.Biology.SexChange! with { Direction = way } : null;
        var settings = Settings with { ProtectMales = protect, RiskLimits = [new(StockMeasure.Eggs, 0.15, 0.1)] };

        var search = await Searches.RunAsync(
            settings, [site with { Biology = site.Biology with { SexChange = change } }]);

        RiskLimit[] both = [new(StockMeasure.Eggs, 0.15, 0.1), new(StockMeasure.Males, 0.15, 0.1)];
        Assert.Equal(both[..limits], search.Result.Settings.RiskLimits);
    }

    [Fact]
    public async Task No_warning_suggests_a_higher_F()
    {
        var search = await Searches.RunAsync(Searches.Coarse with { F = new(0, 0.1, 3) }, Searches.FourSites());

        Assert.Contains(GridEdge.HighestF, search[Local].Units[0].Edges);
        Assert.DoesNotContain(search.Warnings, warning => warning.Message.Contains("`f.to`", StringComparison.Ordinal));
        Assert.DoesNotContain(search.Result.Scenarios, scenario => scenario.Name == Recommended);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task A_rule_from_the_coarser_model_passes_the_check(bool uncertain, bool exchange)
    {
        // A wide spread of sizes and a sharp limit, with which six growth groups are at their worst.
        var settings = Settings with
        {
            Replicates = 130,
            Years = 40,
            Slope = 1,
            SizeLimit = new(200, 500, 11),
            F = new(0, 1, 11),
            ZonesUpTo = 1
        };
        double[] mortality =
            [.. Enumerable.Range(0, settings.Replicates).Select(replicate => 0.15 + 0.001 * replicate)];
        SiteStock[] sites =
        [
            .. Searches.FourSites()[1..3].Select(site => site with
            {
                Biology = site.Biology with { GrowthCv = 0.2, NaturalMortality = 0.2 },
                Draws = uncertain ? [new(BiologyField.NaturalMortality, mortality)] : [],
            }),
        ];

        var search = await Searches.RunAsync(settings, sites, exchange ? [0.7, 0.3, 0.2, 0.8] : null);

        var units = search.Result.Scenarios.Skip(1).SelectMany(scenario => scenario.Units)
            .Where(unit => unit.Rule is not null).ToList();
        Assert.All(units, unit =>
            Assert.True(unit.Outcome.CheckedRisks is [<= 0.05, <= 0.05], string.Join(' ', unit.Outcome.CheckedRisks)));
        Assert.InRange(search[Recommended].Total.Yield / search[Regional].Total.Yield, 0.96, 1.02);
        Assert.All(search[Recommended].Units.Zip(search[Regional].Units),
            pair => Assert.True(pair.First.KeepsToday || pair.First.Rule!.F <= pair.Second.Rule!.F));
    }

    [Fact]
    public async Task A_rule_that_two_steps_a_year_would_allow_is_eased_until_twelve_do()
    {
        var site = new SiteStock(Estimate.All, null, ShortLived, 0.5);
        var settings = Settings with
        {
            SizeLimit = new(120, 230, 23),
            CurrentSizeLimit = 150,
            Slope = 2,
            F = new(0, 3, 61),
            StepsPerYear = 2
        };

        var search = await Searches.RunAsync(settings, [site]);

        var (surface, chosen) = (search.Result.Surfaces[0], search[Local].Total);
        Assert.True(surface.Yield.Where((_, cell) => surface.Risks[0][cell] <= 0.05f).Max() > chosen.Yield);
        Assert.True(chosen.CheckedRisks[0] <= 0.05);
    }

    [Fact]
    public async Task The_checked_risk_of_a_short_lived_fish_is_near_certain_where_one_step_a_year_finds_it_safe()
    {
        var settings = Searches.Hamilton with
        {
            SizeLimit = new(180, 180, 1),
            CurrentSizeLimit = 150,
            Slope = 0.2,
            F = new(3, 3, 1)
        };

        var search = await Searches.RunAsync(settings, [new(Estimate.All, null, ShortLived, 0.5)]);

        // Another program, with monthly steps and 15 growth groups, gives 99.8%.
        Assert.True(search[Local].Total.Risks[0] <= 0.05 && search.Warns(Local, "checked_risk_too_high"));
        Close.Absolute(0.998, search[Local].Total.CheckedRisks[0], 0.005);
    }

    private static StockBiology ShortLived { get; } = new(1.2, new(250, 1.2, 0), new(1e-8, 3), new(160, 0.1), null)
    {
        GrowthCv = 0.1,
        PlusAge = 4,
        Steepness = 0.6,
        RecruitmentSigma = 0.5,
    };
}
