using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimation.SiteBiology;

namespace Shoal.Estimation.Tests.SiteBiology;

public sealed class SiteBiologyTests
{
    private static readonly PolicySettings Settings = new(new(200, 400, 11), 273, 0.1, new(0, 1, 11), 100, 4000, [new(StockMeasure.Eggs, 0.1, 0.05)]);

    private static readonly BiologyValues Common = new()
    {
        NaturalMortality = 0.1,
        WeightA = 5e-8,
        WeightB = 3,
        MaturityL50 = 250,
        MaturitySlope = 0.1,
        Steepness = 0.7,
        RecruitmentSigma = 0.6,
    };

    private static readonly SiteInput Given = new("Reef", null, new() { Linf = 500, K = 0.2 }, 0.15), Fished = new("Bay", null, new(), null);

    [Fact]
    public async Task Each_value_says_whether_it_was_given_fitted_or_a_default()
    {
        var (resolved, warnings) = await ResolveAsync([Given, Fished], Settings, Fit("Bay"));
        SiteValueOrigin Origin(int site, BiologyField value) => resolved.Sites[site].Origins.Single(origin => origin.Of == value);
        (double, ValueOrigin) Of(int site, BiologyField value) => (Math.Round(Origin(site, value).Value, 9), Origin(site, value).Source);

        Assert.Empty(warnings);
        Assert.Equal((500, ValueOrigin.GivenForSite), Of(0, BiologyField.Linf));
        Assert.Equal((0.7, ValueOrigin.GivenForStudy), Of(0, BiologyField.Steepness));
        Assert.Equal((0, ValueOrigin.Default), Of(0, BiologyField.T0));
        Assert.Equal((Math.Ceiling(Math.Log(100) / 0.2), ValueOrigin.Default), Of(0, BiologyField.PlusAge));
        Assert.Equal((450, ValueOrigin.Fitted), Of(1, BiologyField.Linf));
        Assert.Equal((0.25, ValueOrigin.Fitted), Of(1, BiologyField.CurrentF));
        Assert.Equal(new(450, 0.18, -0.5), resolved.Sites[1].Biology.Growth);
        Assert.All(resolved.Sites, site => Assert.Empty(site.Draws));
    }

    [Fact]
    public async Task A_site_with_an_unusable_fit_is_left_out_with_the_columns_that_would_supply_it()
    {
        var (resolved, warnings) = await ResolveAsync([Given, Fished], Settings, Fit("Bay", unusable: "No finite Linf fits these fish."));

        Assert.Equal("Reef", Assert.Single(resolved.Sites).Name);
        Assert.Equal(
            "No finite Linf fits these fish. To include it as it is, give its `linf` and `k` in the sites table.", Assert.Single(resolved.LeftOut).Reason);
        Assert.True(Assert.Single(warnings) is { Code: "site_left_out", Group: "Bay", EveryGroup: true, Analysis: AnalysisNames.PolicySearch });
        await Assert.ThrowsAsync<AnalysisException>(() => ResolveAsync([Fished], Settings, Fit("Bay", unusable: "No finite Linf fits these fish.")));
    }

    [Fact]
    public async Task A_catch_curve_under_natural_mortality_gives_no_current_f_unless_the_study_does()
    {
        var (without, _) = await ResolveAsync([Given, Fished], Settings, Fit("Bay", totalMortality: 0.08));
        var (with, _) = await ResolveAsync([Given, Fished], Settings with { CurrentF = 0.3 }, Fit("Bay", totalMortality: 0.08));

        Assert.Contains("`f_current`", Assert.Single(without.LeftOut).Reason, StringComparison.Ordinal);
        Assert.Equal([0.15, 0.3], with.Sites.Select(site => site.CurrentF));
    }

    [Fact]
    public async Task A_doubt_about_a_fit_reaches_every_scenario_unless_the_value_is_overridden()
    {
        var fit = Fit("Bay", doubt: new(AnalysisNames.LifeHistory, "Bay", "linf_uncertain", "Linf is barely identified.") { Quantities = ["linf"] });

        var (_, used) = await ResolveAsync([Fished], Settings, fit);
        var (_, overridden) = await ResolveAsync([Fished with { Biology = new() { Linf = 500, K = 0.2, T0 = 0 } }], Settings, fit);

        Assert.True(Assert.Single(used) is { Analysis: AnalysisNames.PolicySearch, Code: "linf_uncertain", EveryGroup: true, Quantities: null });
        Assert.Empty(overridden);
    }

    [Fact]
    public async Task Draws_have_the_stated_distributions_and_are_shared_between_sites()
    {
        Spread[] spreads = [new(BiologyField.NaturalMortality) { Cv = 0.3 }, new(BiologyField.Steepness) { Sd = 0.1 }, new(BiologyField.K) { From = 0.1, To = 0.3 }];
        var (resolved, _) = await ResolveAsync([Given, Given with { Name = "Shoal" }], Settings with { Spreads = spreads });
        double[] mortality = Draws(resolved, BiologyField.NaturalMortality), steepness = Draws(resolved, BiologyField.Steepness), k = Draws(resolved, BiologyField.K);
        static double Deviation(double[] values) => Math.Sqrt(values.Average(value => value * value) - Math.Pow(values.Average(), 2));

        Close.Relative(0.1, mortality.Order().ElementAt(2000), 0.02);
        Close.Relative(0.3, Deviation(mortality) / mortality.Average(), 0.05);
        Close.Absolute(0.7, steepness.Average(), 0.005);
        Close.Relative(0.1, Deviation(steepness), 0.05);
        Assert.All(steepness, value => Assert.InRange(value, 0.2, 1));
        Close.Relative(0.2 / Math.Sqrt(12), Deviation(k), 0.05);
        Assert.Equal(mortality, resolved.Sites[1].Draws[0].Values);
    }

    [Fact]
    public async Task Resamples_are_used_whole_and_current_f_follows_each_replicates_natural_mortality()
    {
        var settings = Settings with { DrawFromBootstrap = true, Spreads = [new(BiologyField.NaturalMortality) { Cv = 0.5 }] };
        var (resolved, _) = await ResolveAsync([Fished], settings, Fit("Bay"));
        var (mortality, rate) = (Draws(resolved, BiologyField.NaturalMortality), Draws(resolved, BiologyField.CurrentF));

        Assert.Equal([(440, 0.19), (460, 0.17)], Draws(resolved, BiologyField.Linf).Zip(Draws(resolved, BiologyField.K)).Distinct());
        Assert.All(rate, (value, replicate) => Close.Absolute(Math.Max(0, (replicate % 2 == 0 ? 0.3 : 0.4) - mortality[replicate]), value, 1e-12));
    }

    [Fact]
    public async Task No_spread_and_equal_areas_leave_the_sites_as_they_are()
    {
        var settings = Settings with { Spreads = [new(BiologyField.NaturalMortality) { Cv = 0 }, new(BiologyField.Steepness) { Sd = 0 }] };
        var (equal, _) = await ResolveAsync([.. "ABC".Select(name => Given with { Name = $"{name}", HabitatArea = 0.1 })], settings);
        var (unequal, _) = await ResolveAsync([Given with { HabitatArea = 30 }, Given with { Name = "Shoal", HabitatArea = 10 }], Settings);

        Assert.All(equal.Sites, site => Assert.True(site is { Weight: 1, Draws: [] }));
        Assert.Equal([1.5, 0.5], unequal.Sites.Select(site => Math.Round(site.Weight, 12)));
    }

    [Fact]
    public async Task Biology_that_does_not_suit_the_search_is_named()
    {
        var settings = Settings with { SizeLimit = new(20, 40, 11), RiskLimits = [new(StockMeasure.Males, 0.2, 0.05)] };
        SiteInput[] sites = [Given, new("Stunted", null, new() { Linf = 245, K = 0.2 }, 0.1), new("Barren", null, new() { Linf = 50, K = 0.2 }, 0.1)];

        var (_, warnings) = await ResolveAsync(sites, settings);

        Assert.Equal(
            [("Stunted", "maturity_not_reached"), ("all", "no_sex_change"), ("Barren", "site_left_out"), ("all", "size_limits_off_scale")],
            warnings.OrderBy(warning => warning.Code, StringComparer.Ordinal).Select(warning => (warning.Group, warning.Code)));
    }

    [Theory]
    [InlineData(0.12, true)]
    [InlineData(0.16, false)]
    public async Task A_current_f_that_cannot_be_told_from_zero_is_doubted(double totalMortality, bool doubted)
    {
        var (_, warnings) = await ResolveAsync([Fished], Settings, Fit("Bay", totalMortality: totalMortality));

        Assert.Equal(doubted, warnings.Any(warning => warning is { Code: "z_near_m", Group: "Bay", EveryGroup: true }));
    }

    [Fact]
    public async Task Sites_that_share_one_fit_to_all_the_fish_say_so()
    {
        var pooled = Fit("Bay") with { Supplied = [Fit("Bay").Supplied[1] with { Group = Estimate.All }] };

        var (resolved, warnings) = await ResolveAsync([Fished, Fished with { Name = "Cove" }], Settings, pooled);
        var (_, alone) = await ResolveAsync([Fished], Settings, pooled);

        Assert.Equal("pooled_biology", Assert.Single(warnings).Code);
        Assert.Equal(ValueOrigin.FittedPooled, resolved.Sites[1].Origins.Single(origin => origin.Of == BiologyField.CurrentF).Source);
        Assert.Empty(alone);
    }

    [Fact]
    public async Task A_range_that_leaves_out_the_given_value_is_named()
    {
        var (_, warnings) = await ResolveAsync([Given], Settings with { Spreads = [new(BiologyField.NaturalMortality) { From = 0.3, To = 0.5 }] });

        Assert.Equal("value_outside_range", Assert.Single(warnings).Code);
    }

    [Theory]
    [InlineData(null, null, 0.1, ValueOrigin.Default)]
    [InlineData(null, 0.07, 0.07, ValueOrigin.Fitted)]
    [InlineData(0.15, 0.07, 0.15, ValueOrigin.GivenForSite)]
    public async Task The_spread_of_sizes_is_given_fitted_or_a_tenth(
        double? given, double? fitted, double used, ValueOrigin origin)
    {
        var fit = Fit("Bay");
        SuppliedValue[] spread = fitted is { } cv ? [new(BiologyField.GrowthCv, cv, null, [], [])] : [];
        fit = fit with
        {
            Supplied = [fit.Supplied[0],
            fit.Supplied[1] with { Values = [.. fit.Supplied[1].Values, .. spread] }]
        };

        var (resolved, _) = await ResolveAsync(
            [Fished with { Biology = new() { GrowthCv = given } }], Settings with { StepsPerYear = 12 }, fit);

        Assert.Equal(used, resolved.Sites[0].Biology.GrowthCv);
        Assert.Equal(origin, resolved.Sites[0].Origins.Single(value => value.Of == BiologyField.GrowthCv).Source);
    }

    private static double[] Draws(ResolvedSites resolved, BiologyField value) => resolved.Sites[0].Draws.Single(draws => draws.Of == value).Values;

    private static LifeHistoryResult Fit(string site, string? unusable = null, double totalMortality = 0.35, Warning? doubt = null) => new(null,
    [
        new(Estimate.All, new(), []),
        new(site, new(),
        [
            new(BiologyField.Linf, 450, unusable, doubt is null ? [] : [doubt], [440, double.NaN, 460]),
            new(BiologyField.K, 0.18, unusable, [], [0.19, double.NaN, 0.17]),
            new(BiologyField.T0, -0.5, unusable, [], [-0.5, double.NaN, -0.5]),
            new(BiologyField.TotalMortality, totalMortality, null, [], [0.3, 0.9, 0.4]) { Lower = totalMortality - 0.05 },
        ]),
    ])
    {
        Groups = [OldFish(Estimate.All, totalMortality), OldFish(site, totalMortality)],
    };

    // The curve starts where every fish is legal, so it needs no allowance for the size limit.
    private static GroupResult OldFish(string name, double z) => new(name, name, GroupKind.Site, FishSex.Unknown, 1000)
    {
        CatchCurve = new([.. Enumerable.Range(0, 30).Select(age => (int)(1e6 * Math.Exp(-z * age)))], 15, 29,
            new(z, 0.01, z, z), []),
    };

    private static async Task<(ResolvedSites Sites, IReadOnlyList<Warning> Warnings)> ResolveAsync(
        SiteInput[] sites, PolicySettings settings, LifeHistoryResult? fit = null)
    {
        var context = new LocalContext(new PolicySearchInput(Common, sites, settings));
        if (fit is not null)
        {
            context.Upstream[AnalysisNames.LifeHistory] = new(fit, []);
        }

        return ((await context.RunAsync<ResolvedSites>(new SiteBiologyAnalysis())).Result, context.Warnings);
    }
}
