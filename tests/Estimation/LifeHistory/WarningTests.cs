using CsCheck;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.LifeHistory;

public class WarningTests
{
    private static readonly LifeHistorySettings MeanAge = new() { CatchCurve = CatchCurveMethod.ChapmanRobson };

    public static TheoryData<string, string> Faults => new()
    {
        { "no_finite_linf", "linf" },
        { "no_growth", "k" },
        { "too_few_ages", "linf" },
        { "too_few_fish", "linf" },
        { "complete_separation", "l50_mature" },
        { "ogive_reversed", "l50_mature" },
        { "midpoint_outside_data", "l50_mature" },
        { "no_decline_with_age", "z" },
        { "unusual_weight_curve", "weight_b" },
    };

    [Fact]
    public async Task A_good_sample_raises_none() =>
        Assert.Empty((await Fit.OfAsync(Fit.Draw(3000), MeanAge with { SexChange = Biology.SexChangeDirection.FemaleToMale, Bootstrap = 100 })).Warnings);

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_fault_at_one_site_is_named_and_leaves_the_other_site_usable(string code, string quantity)
    {
        var fish = Fit.Draw(1500, SimulatedStock.Wrasse with { Site = "Bad" });
        var random = new RandomStream(1, "fault", 0);
        FishStage Stage(bool mature) => mature ? FishStage.Mature : FishStage.Immature;
        var spoiled = code switch
        {
            "no_finite_linf" => fish.Select(one => one with { Length = 100 + 10 * one.Age + 0.2 * one.Age * one.Age }),
            "no_growth" => fish.Select(one => one with { Length = 500 - 5 * one.Age }),
            "too_few_ages" => fish.Where(one => one.Age is 4 or 5),
            "too_few_fish" => fish.Take(6),
            "complete_separation" => fish.Select(one => one with { Stage = Stage(one.Length > 270) }),
            "ogive_reversed" => fish.Select(one => one with { Stage = Stage(one.Stage == FishStage.Immature) }),
            "midpoint_outside_data" => fish.Where(one => one.Length > 300),
            "no_decline_with_age" => fish.Select((one, index) => one with { Age = 1 + index % 10 }),
            _ => fish.Select(one => one with { Weight = one.Length / 300 * (1 + random.NextUniform() / 10) }),
        };
        var fit = await Fit.OfAsync([.. Fit.Draw(500), .. spoiled], new() { Bootstrap = 40 });
        Assert.Contains(fit.Warnings, warning => warning.Group == "Bad" && warning.Code == code && warning.Quantities!.Contains(quantity));
        Assert.Contains(quantity, fit.Result.Groups.Single(group => group.Name == "Bad").Unusable);
        Assert.Empty(fit.Result.Groups.Single(group => group.Name == "Reef").Unusable);
    }

    [Fact]
    public async Task Z_below_M_gives_no_fishing_mortality()
    {
        var fit = await Fit.OfAsync(Fit.Draw(500), MeanAge, new() { NaturalMortality = 0.5 });
        Assert.Contains("z_below_m", fit.Codes());
        Assert.True(double.IsNaN(fit["f_current"].Value));
    }

    [Fact]
    public async Task A_regression_on_few_fish_is_called_too_low()
    {
        var fit = await Fit.OfAsync(Fit.Draw(60));
        Assert.Contains("sparse_catch_curve", fit.Codes());
        Assert.True(fit["z"].Value < 0.9 * SimulatedStock.Wrasse.TotalMortality);
    }

    [Fact]
    public async Task A_gear_that_misses_small_fish_is_noticed() =>
        Assert.Contains("young_fish_too_large", (await Fit.OfAsync(Fit.Draw(5000).Where(one => one.Length > 330))).Codes());

    [Fact]
    public async Task Ageing_ten_fish_from_each_length_class_is_noticed_and_ageing_at_random_is_not()
    {
        var fish = Fit.Draw(1500);
        var byClass = fish.GroupBy(one => (int)one.Length / 25)
            .SelectMany(lengthClass => lengthClass.Select((one, index) => index < 10 ? one : one with { Age = double.NaN }));
        Assert.Contains("aged_fish_not_random", (await Fit.OfAsync(byClass)).Codes());
        Assert.DoesNotContain("aged_fish_not_random",
            (await Fit.OfAsync(fish.Select((one, index) => index % 6 == 0 ? one : one with { Age = double.NaN }))).Codes());
    }

    [Fact]
    public async Task Grams_read_as_kilograms_are_noticed() =>
        Assert.Contains("check_units", (await Fit.OfAsync(Fit.Draw(100).Select(one => one with { Weight = one.Weight * 1000 }))).Codes());

    [Fact]
    public async Task Typing_errors_are_named_by_row_and_can_be_left_out()
    {
        var fish = Fit.Draw(400);
        var clean = await Fit.OfAsync(fish.Where((_, index) => index is not (10 or 20 or 30 or 40)));
        fish[10] = fish[10] with { Length = fish[10].Length * 10 };
        fish[20] = fish[20] with { Length = fish[20].Length / 10 };
        fish[30] = fish[30] with { Weight = fish[30].Weight * 10 };
        fish[40] = fish[40] with { Age = 111 };

        var kept = await Fit.OfAsync(fish);
        Assert.Equal([12, 22, 32, 42], kept.Result.Suspects.Select(suspect => suspect.Row));
        Assert.Contains("row 12", kept.Warnings.Single(warning => warning.Code == "suspect_records").Message, StringComparison.Ordinal);

        var leftOut = await Fit.OfAsync(fish, new() { LeaveOutSuspects = true });
        Assert.Equal(clean.Estimates, leftOut.Estimates);
        Assert.Contains("records_left_out", leftOut.Codes());
    }

    [Fact]
    public Task Any_small_table_gives_numbers_or_a_warning_for_each_that_is_missing()
    {
        static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);
        static Gen<double> OrMissing(Gen<int> values) => Gen.Frequency((9, values.Select(value => (double)value)), (1, Gen.Const(double.NaN)));

        var oneFish = Gen.Select(OneOf("A", "B"), OrMissing(Gen.Int[0, 6]), OrMissing(Gen.Int[1, 9]), OrMissing(Gen.Int[1, 5]), Gen.Enum<FishSex>(),
            Gen.Enum<FishStage>())
            .Select((site, age, length, weight, sex, stage) => new SimulatedFish(site, age, length, weight, sex, stage));
        var settings = Gen.Select(OneOf<double?>(null, 0, 1), Gen.Bool, Gen.Enum<CatchCurveMethod>(), OneOf<int?>(null, 2, 9))
            .Select((t0, bySex, method, first) =>
            new LifeHistorySettings { T0 = t0, BySex = bySex, CatchCurve = method, FirstAge = first, Bootstrap = 5 });
        return Gen.Select(oneFish.Array[1, 80], settings, OneOf<double?>(null, 8)).SampleAsync(async (fish, chosen, linf) =>
        {
            var fit = await Fit.OfAsync(fish, chosen, new() { Linf = linf, MaturityL50 = linf / 2, SexChangeSlope = linf / 4 });
            Assert.All(fit.Estimates.Where(estimate => !double.IsFinite(estimate.Value)), estimate =>
                Assert.Contains(fit.Warnings, warning => warning.Group == estimate.Group && warning.Quantities!.Contains(estimate.Quantity)));
        }, seed: "0N0XIzNsQ0O2", iter: 200, threads: 1);
    }
}
