using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.Tests.LifeHistory;

public class SexAndSiteTests
{
    private static readonly SimulatedStock KeepsItsSex = SimulatedStock.Wrasse with { SexChange = null };

    [Theory]
    [InlineData(SexChangeDirection.FemaleToMale, "l50_male")]
    [InlineData(SexChangeDirection.MaleToFemale, "l50_female")]
    public async Task Sex_change_is_found_in_either_direction(SexChangeDirection direction, string quantity)
    {
        var fit = await Fit.OfAsync(Fit.Draw(5000, SimulatedStock.Wrasse with { SexChange = new(new(400, 0.03), direction) }));
        Assert.Equal(direction, fit.Result.SexChange);
        Assert.Contains("sex_change_assumed", fit.Codes());
        Close.Relative(400, fit[quantity].Value, 0.015);
        Close.Relative(270, fit["l50_mature"].Value, 0.015);
    }

    [Fact]
    public async Task Males_that_grow_larger_are_not_taken_for_sex_change()
    {
        var males = Fit.Draw(1500, KeepsItsSex with { Growth = new(620, 0.15, -0.5), Maturity = new(230, 0.05) }, seed: 2)
            .Select(one => one with { Sex = FishSex.Male });
        var fit = await Fit.OfAsync([.. Fit.Draw(1500, KeepsItsSex).Select(one => one with { Sex = FishSex.Female }), .. males], new() { BySex = true });
        Assert.Null(fit.Result.SexChange);
        Assert.Contains("sex_ratio_varies", fit.Codes());
        Assert.DoesNotContain(fit.Estimates, estimate => estimate.Quantity == "l50_male");
        Close.Relative(540, fit["linf", "female"].Value, 0.03);
        Close.Relative(620, fit["linf", "male"].Value, 0.03);
        Close.Relative(230, fit["l50_mature", "male"].Value, 0.03);
        Assert.Equal(fit["l50_mature", "female"].Value, fit["l50_mature"].Value);
        Assert.True(fit.Result.GrowthComparisons.Single(comparison => comparison.Among == "sexes").Tests[^1].P < 1e-6);
    }

    [Fact]
    public async Task Unsexed_immature_fish_count_only_on_request_and_all_fish_count_with_no_sex_column()
    {
        var fish = Fit.Draw(600);
        var sexed = await Fit.OfAsync(fish);
        var unsexed = fish.ConvertAll(one => one.Stage == FishStage.Immature && one.Length < 260 ? one with { Sex = FishSex.Unknown } : one);
        var leftOut = await Fit.OfAsync(unsexed);
        Assert.Contains("unsexed_immature_left_out", leftOut.Codes());
        Assert.True(leftOut["l50_mature"].Value < sexed["l50_mature"].Value - 10);
        Assert.Equal(sexed["l50_mature"], (await Fit.OfAsync(unsexed, new() { CountUnsexedImmature = true }))["l50_mature"]);
        Assert.Equal(fish.Count, (await Fit.OfAsync(SimulatedStock.Records(fish) with { Sex = [] })).Pooled.MaturityByLength!.Fish);
    }

    [Fact]
    public async Task Sex_change_among_mature_fish_leaves_out_the_immature()
    {
        var fish = Fit.Draw(600);
        var fit = await Fit.OfAsync(fish, new() { SexChangeAmongMatureOnly = true });
        Assert.Equal(fish.Count(one => one.Stage == FishStage.Mature), fit.Pooled.SexChangeByLength!.Fish);
    }

    [Fact]
    public async Task A_zone_is_the_fit_to_its_sites_fish_together()
    {
        var sites = "ABC".Select(name => Fit.Draw(100, SimulatedStock.Wrasse with { Site = $"{name}" })).ToList();
        var records = SimulatedStock.Records([.. sites.SelectMany(site => site)]) with { Sites = [new("A", "north"), new("B", "north"), new("C", "C")] };
        var fit = await Fit.OfAsync(records);
        Assert.Equal(["all", "north", "C (zone)", "A", "B", "C"], fit.Result.Groups.Select(group => group.Name));
        Assert.Equal((await Fit.OfAsync([.. sites[0], .. sites[1]]))["linf"].Value, fit["linf", "north"].Value);
        Assert.Equal(["length", "length_immature", "length_female", "length_male", "catch_curve_slope"],
            fit.Result.SiteDifferences.Select(test => test.In));
    }

    [Fact]
    public void Anova_and_ancova_agree_with_R()
    {
        // anova(lm(length ~ site)) and anova(lm(log(count) ~ site * age)) in R 4.2.2.
        var anova = FTests.Anova("length", [[310, 295, 342, 330], [250, 262, 241, 280, 255], [300, 288]])!;
        Assert.Equal((2, 8), (anova.Df1, anova.Df2));
        Close.Relative(15.31926, anova.F, 1e-6);
        Close.Relative(0.0018377, anova.P, 1e-4);

        int[][] counts = [[0, 0, 7, 40, 31, 18, 12, 9], [0, 0, 55, 25, 14, 4, 3, 1], [0, 0, 0, 0, 20, 17, 11, 10]];
        var ancova = FTests.Ancova(counts.Select(site => new CatchCurve(site).Regression()))!;
        Assert.Equal((2, 9), (ancova.Df1, ancova.Df2));
        Close.Relative(35.57925, ancova.F, 1e-6);
        Close.Relative(5.3250e-5, ancova.P, 1e-4);
    }

    [Fact]
    public async Task Length_types_convert_both_ways()
    {
        var records = SimulatedStock.Records(Fit.Draw(50));
        var fit = await Fit.OfAsync(records with { OtherLengths = [new("SL", [.. records.Length.Select(total => 0.8 * total + 3.23)])] });
        Assert.Equal([("TL", "SL"), ("SL", "TL")], fit.Result.Conversions.Select(line => (line.From, line.To)));
        Close.Relative(3.23, fit.Result.Conversions[0].Intercept.Value, 1e-9);
        Close.Relative(1.25, fit.Result.Conversions[1].Slope.Value, 1e-9);
    }

    [Fact]
    public void The_catch_curve_uses_the_ages_that_are_set()
    {
        var curve = new CatchCurve([5, 900, 400, 200, 0, 50, 40], firstAge: 2, lastAge: 5);
        Close.Relative(Math.Log(2), curve.Z(CatchCurveMethod.Regression), 1e-12);
    }

    [Fact]
    public void The_regression_stops_at_a_gap_in_the_tail_and_steps_over_an_earlier_one()
    {
        int[] counts = [5, 64, 32, 0, 8, 4, 2, 0, 0, 1, 0, 1];
        Assert.Equal((1, 6), (new CatchCurve(counts).FirstAge, new CatchCurve(counts).LastAge));
        Close.Relative(Math.Log(2), new CatchCurve(counts).Z(CatchCurveMethod.Regression), 1e-12);
        Assert.Equal(11, new CatchCurve(counts, lastAge: 300).LastAge);
    }

    [Fact]
    public async Task Resamples_do_not_depend_on_how_they_are_split_into_items()
    {
        var records = SimulatedStock.Records(Fit.Draw(100));
        var group = new Estimation.LifeHistory.Samples.FishGroup("all", GroupKind.Pooled, FishSex.Unknown, [.. Enumerable.Range(0, 100)]);
        var job = new BootstrapJob(1, "all", group.Sample(records, new(records, new(), SexChangeDirection.FemaleToMale)),
            new() { Bootstrap = 30 }, new());
        double[] Run(int first, int count) => new BootstrapWork().Run(job, new(first, count), CancellationToken.None);
        Assert.Equal(new BootstrapDraws([.. Run(0, 7), .. Run(7, 23)])[Drawn.MaturityL50],
            (await BootstrapWork.DrawAsync(new LocalContext(job), job))[Drawn.MaturityL50]);
        Assert.Equal(Run(0, 30), Run(0, 7).Concat(Run(7, 23)));
    }
}
