using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimation.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Sampling;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

/// <summary>Intervals, warnings, defaults and refusals.</summary>
public class DoubtTests
{
    private const string Yearly = LengthApproaches.YearlyEquilibrium;
    private static readonly Fishing Moderate = new(1.5, 700, 60);

    [Fact]
    public async Task Bootstrap_intervals_cover_the_true_spr()
    {
        var shares = CatchAfter(Leerfish, Bins(200, 50, 20), Moderate, 12);
        var samples = Enumerable.Range(0, 150).Select(year => new LengthSample(year, 400, Multinomial.Draw(new(3, "fish", year), 400, shares)));
        var (result, _) = await RunAsync(Study(Leerfish, Bins(200, 50, 20) with { Samples = [.. samples] }, Yearly) with { Bootstrap = 200 });
        var truth = new AgeModel(Leerfish, KobBins).Spr(Moderate).Mature;
        var covered = result.Approaches[0].Years.Select(year => year.Quantities["spr"]).Count(spr => spr.Lower < truth && truth < spr.Upper);
        Assert.InRange(covered, 134, 149);
    }

    [Fact]
    public void Resamples_do_not_depend_on_how_they_are_split()
    {
        var problem = new LengthProblem(Sheephead, SheepheadLengths(), 1975, 1, 10);
        var cancellation = TestContext.Current.CancellationToken;
        var fitted = new FittedProblem(problem, Yearly, new FitWork().Run(problem, Yearly, cancellation).Minima);
        float[] Rows(int first, int count) => new BootstrapWork().Run(fitted, new(first, count), cancellation);
        Assert.Equal(Rows(0, 3), Rows(0, 1).Concat(Rows(1, 2)));
    }

    [Fact]
    public async Task A_large_clean_sample_raises_no_doubt()
    {
        var (_, context) = await RunAsync(Kob(new(0.3, 700, 60)));
        Assert.Empty(context.Warnings);
    }

    [Fact]
    public async Task The_papers_max_age_is_warned_of_and_the_default_is_not()
    {
        var (_, truncated) = await RunAsync(Kob(Moderate) with { MaxAge = 11 });
        var (result, defaulted) = await RunAsync(Kob(Moderate) with { MaxAge = null, StepsPerYear = null });
        Assert.Contains(truncated.Warnings, warning => warning.Code == "max_age_too_low");
        Assert.DoesNotContain(defaulted.Warnings, warning => warning.Code == "max_age_too_low");
        Close.Relative(new AgeModel(DuskyKob with { MaxAge = 300 }, KobBins).Spr(Moderate).Mature, result.Approaches[0].Years[0].Of("spr"), 2e-3);
    }

    [Theory]
    [InlineData(Yearly)]
    [InlineData(LengthApproaches.Lbspr)]
    public async Task Fish_far_above_linf_are_reported_and_do_not_break_the_fit(string approach)
    {
        var bins = Bins(250, 50, 60);
        var counts = Sample(0, CatchAfter(DuskyKob, bins, Moderate, 90), 500).Counts;
        counts[^2] += 2;
        var (result, context) = await RunAsync(Study(DuskyKob with { MaxAge = 80 }, bins with { Samples = [new(2013, 502, counts)] }, approach));
        Assert.StartsWith("2 fish, in 2013", context.Warnings.Single(warning => warning.Code == "fish_above_linf").Message);
        Close.Relative(1.5, result.Approaches[0].Years[0].Of("f_over_m"), 0.3);
    }

    [Fact]
    public async Task A_late_selectivity_is_flagged_as_confounded_with_F()
    {
        var (_, context) = await RunAsync(Kob(new(20, 1200, 130), fish: 150));
        Assert.Contains(context.Warnings, warning => warning.Code == "f_selectivity_confounded");
    }

    [Fact]
    public async Task Bins_that_start_above_the_selectivity_are_flagged()
    {
        var (_, context) = await RunAsync(Kob(Moderate, Bins(900, 50, 20)));
        Assert.Contains(context.Warnings, warning => warning.Code == "selectivity_below_bins");
    }

    [Fact]
    public async Task Millimetre_bins_still_fit_and_are_flagged()
    {
        var (result, context) = await RunAsync(Kob(Moderate, Bins(400, 1, 1500)));
        Close.Relative(1.5, result.Approaches[0].Years[0].Of("f_over_m"), 0.01);
        Assert.Contains(context.Warnings, warning => warning.Code == "bins_too_fine");
    }

    [Fact]
    public async Task Two_modes_are_flagged_as_a_poor_fit()
    {
        var input = Kob(Moderate);
        input.Lengths.Samples[0].Counts[20] += 150;
        Assert.Contains((await RunAsync(input)).Context.Warnings, warning => warning.Code == "poor_fit");
    }

    [Fact]
    public async Task The_onset_is_warned_of_when_assumed_and_when_recent()
    {
        var input = Kob(Moderate) with { Approaches = [Yearly, LengthApproaches.YearlySinceOnset] };
        var (assumed, recent) = ((await RunAsync(input)).Context.Warnings, (await RunAsync(input with { FishingBegan = 2010 })).Context.Warnings);
        Assert.Equal(LengthApproaches.YearlySinceOnset, assumed.Single(warning => warning.Code == "onset_assumed").Group);
        Assert.Equal(Yearly, recent.Single(warning => warning.Code is "onset_assumed" or "not_at_equilibrium").Group);
    }

    [Fact]
    public async Task Every_approach_answers_for_a_single_fish()
    {
        var counts = new double[22];
        counts[9] = 1;
        string[] approaches = [Yearly, LengthApproaches.SharedSinceOnset, LengthApproaches.Lbspr];
        var input = Study(DuskyKob, KobBins with { Samples = [new(2013, 1, counts)] }, approaches) with
        {
            Bootstrap = 5,
            Sensitivity = true,
            SurfaceYears = [2013]
        };
        var (result, context) = await RunAsync(input);
        Assert.All(result.Approaches, approach => Assert.InRange(approach.Years[0].Of("spr"), 0, 1));
        Assert.Contains(context.Warnings, warning => warning.Code == "small_sample");
    }

    [Theory]
    [InlineData(10, "far too short")]
    [InlineData(0.1, "far too long")]
    public async Task Lengths_in_another_unit_than_the_growth_curve_are_refused(double factor, string message)
    {
        var input = Kob(KobFishery);
        var refused = await Assert.ThrowsAsync<AnalysisException>(() =>
            RunAsync(input with { Biology = input.Biology with { Linf = 1856.1 * factor } }));
        Assert.Contains(message, refused.Message);
    }

    [Fact]
    public async Task Missing_biology_is_named_unless_it_has_a_usual_value()
    {
        var input = Kob(Moderate);
        var refused = await Assert.ThrowsAsync<AnalysisException>(() => RunAsync(input with { Biology = input.Biology with { K = null } }));
        var (result, context) = await RunAsync(input with { Biology = input.Biology with { GrowthCv = null } });
        Assert.Contains("biology.growth.k", refused.Message);
        Assert.Equal(new(BiologyField.GrowthCv, 0.1, ValueOrigin.Missing, "assumed"),
            result.Origins.Single(origin => origin.Field == BiologyField.GrowthCv));
        Assert.Contains(context.Warnings, warning => warning.Code == "biology_assumed");
    }

    [Fact]
    public async Task Work_past_the_limit_is_refused()
    {
        var input = Kob(Moderate) with { StepsPerYear = 24, GrowthGroups = 201, Bootstrap = 100_000 };
        Assert.Contains("limit on work", (await Assert.ThrowsAsync<AnalysisException>(() => RunAsync(input))).Message);
    }

    [Theory]
    [InlineData(Yearly)]
    [InlineData(LengthApproaches.Lbspr)]
    public async Task Fishing_a_stock_that_turns_male_takes_the_males_most(string approach)
    {
        var changingSex = Sheephead with { Biology = Sheephead.Biology with { SexChange = SheepheadSexChange } };
        var (result, _) = await RunAsync(Study(changingSex, SheepheadLengths(), approach));
        var last = result.Approaches[0].Years[^1];
        Assert.True(last.Of("spr_male") < last.Of("spr_mature") - 0.05 && last.Of("spr_mature") < last.Of("spr_female") - 0.2);
        Assert.Equal(last.Of("spr_mature"), last.Of("spr"));
    }

    private static LengthStatusInput Kob(Fishing fishing, LengthSource? bins = null, double fish = 1000)
    {
        var stock = DuskyKob with { MaxAge = 80 };
        bins ??= Bins(250, 50, 32);
        return Study(stock, bins with { Samples = [Sample(2013, CatchAfter(stock, bins, fishing, 90), fish)] }, Yearly);
    }
}
