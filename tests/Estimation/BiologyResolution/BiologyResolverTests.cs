using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimation.Tests.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.Tests.BiologyResolution;

public class BiologyResolverTests
{
    private static readonly BiologyField[] Everything = [.. BiologyFields.LifeHistory, BiologyField.TotalMortality];
    private static readonly BiologyValues Study = new() { NaturalMortality = 0.1 };
    private static readonly List<SimulatedFish> TwoSites = [.. Fit.Draw(400), .. Fit.Draw(400, SimulatedStock.Wrasse with { Site = "Bay" })];

    [Fact]
    public async Task A_site_value_beats_a_study_value_which_beats_a_fit()
    {
        BiologyValues study = Study with { WeightA = 6e-8, WeightB = 2.9 }, site = new() { NaturalMortality = 0.12 };
        var fit = await Fit.OfAsync(TwoSites, given: study);
        var resolved = new BiologyResolver(fit.Result).Resolve("Bay", study, site, Everything);
        Assert.Equal((0.12, 2.9, fit["linf", "Bay"].Value, fit["z", "Bay"].Value),
            (resolved.Values.NaturalMortality, resolved.Values.WeightB, resolved.Values.Linf, resolved.TotalMortality));
        Assert.Equal([ValueOrigin.GivenForSite, ValueOrigin.GivenForStudy, ValueOrigin.Fitted],
            new[] { BiologyField.NaturalMortality, BiologyField.WeightB, BiologyField.Linf }.Select(field => Of(resolved, field).Origin));
    }

    [Fact]
    public void A_direction_of_sex_change_without_its_lengths_is_a_serious_warning()
    {
        var direction = Study with { SexChangeDirection = SexChangeDirection.FemaleToMale };
        var whole = direction with { SexChangeL50 = 400, SexChangeSlope = 0.03 };
        static ResolvedBiology Resolve(BiologyValues study) =>
            new BiologyResolver(null).Resolve("all", study, null, Everything);

        var warning = Assert.Single(Resolve(direction).Warnings);
        Assert.Equal(("sex_change_ignored", Severity.Serious), (warning.Code, warning.Severity));
        Assert.Empty(Resolve(whole).Warnings);
        Assert.Empty(Resolve(Study).Warnings);
    }

    [Fact]
    public async Task The_rest_of_a_curve_is_refitted_with_its_given_part_held()
    {
        var fish = Fit.Draw(400);
        var study = Study with { Linf = 600, T0 = 0, MaturitySlope = 0.14, SexChangeL50 = 420, WeightB = 3 };
        var fit = await Fit.OfAsync(fish, new() { Bootstrap = 50 }, study);
        var resolver = new BiologyResolver(fit.Result);
        var resolved = resolver.Resolve("all", study, null, Everything);
        var values = resolved.Values;

        static double Least(double from, double to, Func<double, double> misfit) =>
            Enumerable.Range(0, 2001).Select(step => from + (to - from) * step / 2000).MinBy(misfit);
        static double Surprise(bool reached, double logOdds) => Math.Log(1 + Math.Exp(reached ? -logOdds : logOdds));

        Close.Absolute(Least(0.1, 0.2, k => fish.Sum(one => Math.Pow(one.Length - 600 * (1 - Math.Exp(-k * one.Age)), 2))), values.K!.Value, 1e-4);
        Close.Absolute(Least(250, 290, l50 =>
            fish.Where(one => one.Sex == FishSex.Female).Sum(one => Surprise(one.Stage == FishStage.Mature, 0.14 * (one.Length - l50)))),
            values.MaturityL50!.Value, 0.02);
        Close.Absolute(Least(0, 0.1, slope => fish.Sum(one => Surprise(one.Sex == FishSex.Male, slope * (one.Length - 420)))),
            values.SexChangeSlope!.Value, 1e-4);
        Close.Relative(Math.Exp(fish.Average(one => Math.Log(one.Weight / Math.Pow(one.Length, 3)))), values.WeightA!.Value, 1e-9);
        Assert.Contains(resolved.Warnings, warning => warning.Code == "held_value_misfits");
        Assert.DoesNotContain(resolved.Warnings, warning => warning.Code == "mixed_curve");
        Close.Relative(values.K.Value, resolver.Draws(resolved).Average(draw => draw.Values.K!.Value), 0.01);
        Assert.All(resolver.Draws(resolved), draw => Assert.Equal(600, draw.Values.Linf));
    }

    [Fact]
    public async Task A_given_value_that_the_fit_did_not_hold_is_warned_of()
    {
        var resolved = new BiologyResolver((await Fit.OfAsync(TwoSites)).Result).Resolve("Bay", Study, new() { Linf = 700 }, BiologyFields.Growth);
        Assert.Equal("mixed_curve", Assert.Single(resolved.Warnings).Code);
    }

    [Fact]
    public async Task An_unusable_fit_is_missing_with_its_reason_and_a_given_part_can_rescue_it()
    {
        var fish = Fit.Draw(400).ConvertAll(one => one with { Stage = one.Length > 270 ? FishStage.Mature : FishStage.Immature });
        var resolved = new BiologyResolver((await Fit.OfAsync(fish)).Result).Resolve("all", Study, null, Everything);
        Assert.Null(resolved.Values.MaturityL50);
        Assert.Contains("slope has no estimate", Of(resolved, BiologyField.MaturityL50).Note, StringComparison.Ordinal);

        var study = Study with { MaturitySlope = 0.5 };
        var rescued = new BiologyResolver((await Fit.OfAsync(fish, given: study)).Result).Resolve("all", study, null, Everything);
        Close.Absolute(270, rescued.Values.MaturityL50!.Value, 3);
    }

    [Fact]
    public async Task A_site_borrows_nothing_from_the_pooled_fish_but_weight()
    {
        var fit = await Fit.OfAsync([.. Fit.Draw(400), .. Fit.Draw(5, SimulatedStock.Wrasse with { Site = "Bay" })]);
        foreach (var site in new[] { "Bay", "Unsampled" })
        {
            var resolved = new BiologyResolver(fit.Result).Resolve(site, Study, null, Everything);
            Assert.Equal([BiologyField.NaturalMortality, .. BiologyFields.Weight], resolved.Origins.Where(value => value.Value is not null)
                .Select(value => value.Field));
            Assert.Equal(ValueOrigin.FittedPooled, Of(resolved, BiologyField.WeightA).Origin);
            Assert.Equal(ValueOrigin.Missing, Of(resolved, BiologyField.SexChangeL50).Origin);
        }
    }

    [Fact]
    public async Task A_t0_that_the_fit_held_is_not_called_fitted()
    {
        var resolved = new BiologyResolver((await Fit.OfAsync(TwoSites, new() { T0 = 0 })).Result).Resolve("Bay", Study, null, BiologyFields.Growth);
        Assert.Equal([ValueOrigin.Fitted, ValueOrigin.Fitted, ValueOrigin.GivenForStudy], resolved.Origins.Select(value => value.Origin));
    }

    [Fact]
    public async Task Z_that_is_not_above_M_is_missing()
    {
        var resolved = new BiologyResolver((await Fit.OfAsync(TwoSites)).Result).Resolve("Bay", new() { NaturalMortality = 0.6 }, null, Everything);
        Assert.Null(resolved.TotalMortality);
    }

    [Fact]
    public async Task A_species_that_keeps_its_sex_lacks_nothing()
    {
        var fit = await Fit.OfAsync(Fit.Draw(400, SimulatedStock.Wrasse with { SexChange = null }));
        var resolved = new BiologyResolver(fit.Result).Resolve("all", Study, null, Everything);
        Assert.Null(resolved.Values.SexChangeL50);
        Assert.DoesNotContain(resolved.Origins, value => value.Origin == ValueOrigin.Missing);
    }

    [Fact]
    public async Task Empirical_M_is_used_only_on_request_and_carries_its_warning()
    {
        BiologyField[] needs = [BiologyField.NaturalMortality];
        Assert.Null(new BiologyResolver((await Fit.OfAsync(TwoSites)).Result).Resolve("Bay", new(), null, needs).Values.NaturalMortality);

        var fit = await Fit.OfAsync(TwoSites, new() { MortalityRule = MortalityRule.HamelCope, MaxAge = 54 });
        var resolved = new BiologyResolver(fit.Result).Resolve("Bay", new(), null, needs);
        Close.Relative(0.1, resolved.Values.NaturalMortality!.Value, 1e-12);
        Assert.Equal("empirical_m", Assert.Single(resolved.Warnings).Code);
    }

    [Fact]
    public async Task Draws_keep_the_correlation_between_Linf_and_K()
    {
        var fit = await Fit.OfAsync(Fit.Draw(400), new() { Bootstrap = 200 });
        var resolver = new BiologyResolver(fit.Result);
        var draws = resolver.Draws(resolver.Resolve("all", Study, null, Everything));
        Assert.Equal(200, draws.Count);
        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(draws.Select(draw => draw.Values.Linf!.Value),
            draws.Select(draw => draw.Values.K!.Value));
        Close.Absolute(fit.Pooled.Growth!.Curves[0].CorrelationLinfK, correlation, 0.05);
    }

    [Fact]
    public void Given_values_resolve_where_the_life_history_failed()
    {
        var resolved = new BiologyResolver(null, "No fish.").Resolve("all", Study, null, [BiologyField.NaturalMortality, BiologyField.K]);
        Assert.Equal(0.1, resolved.Values.NaturalMortality);
        Assert.Contains("No fish.", Of(resolved, BiologyField.K).Note, StringComparison.Ordinal);
    }

    private static ResolvedValue Of(ResolvedBiology resolved, BiologyField field) => resolved.Origins.Single(value => value.Field == field);
}
