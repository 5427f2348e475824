using Shoal.Biology;
using Shoal.Estimators.Assessment;

namespace Shoal.Ingestion.Tests.Analyses.Assessment;

public class AssessmentKeyTests
{
    private const string Spring = "surveys: { spring: { follows: trawl, in: biomass } }";
    private const string Line = "fleets: { line: { follows: trawl } }";

    private static readonly Bay Usual = new();

    [Theory]
    [InlineData("weight: kg, catch: t", 1)]
    [InlineData("weight: kg, catch: kg", 1000)]
    [InlineData("weight: g, catch: t", 0.001)]
    [InlineData("weight: lb, catch: t", 0.45359237)]
    public void A_thousand_fish_are_weighed_in_the_catch_unit(string units, double factor) =>
        Close.Relative(factor, (Usual with { Units = units }).Input.WeightToCatchUnit, 1e-12);

    [Theory]
    [InlineData("numbers", 2.5, 0.3)]
    [InlineData("thousands", 2500, 300)]
    public void A_catch_in_fish_becomes_thousands(string unit, double last, double initial)
    {
        var fleet = (Usual with
        {
            Sources = $"fleets: {{ Line: {{ follows: trawl, catch_in: {unit} }} }}, {Spring}",
            More = "initial_catch: { line: 300 }"
        }).Input.Fleets[1];

        Assert.Equal((true, last, initial), (fleet.InNumbers, fleet.Catch[^1], fleet.InitialCatch));
    }

    [Fact]
    public void A_catch_in_fish_is_never_converted_as_a_weight()
    {
        var bay = Usual with
        {
            Sources = $"fleets: {{ line: {{ follows: trawl, catch_in: numbers }} }}, {Spring}",
            Landings = Usual.Landings.Replace("catch", "catch_kg", StringComparison.Ordinal),
        };

        Assert.Equal("analyses.assessment.fleets.line.catch_in", bay.Problem.Key);
    }

    [Fact]
    public void Every_setting_reaches_the_input()
    {
        var input = (Usual with
        {
            Sources = "fleets: { trawl: { selectivity: { shape: dome, falling_width: 9 } }, line: { selectivity: { by: age, a50: 2, a95: 3 } } }, "
                + "surveys: { spring: { follows: line, in: numbers, month: 4 } }",
            More = "spawning_month: 6, target_spr: 0.4, recruitment_deviations: {}, weights: { indices: { spring: 2 }, ages: { trawl: 0.5 } }, "
                + "estimate: { natural_mortality: { upper: 0.5, prior: { median: 0.2, log_sd: 0.3 } }, steepness: { prior: { mean: 0.7, sd: "
                + "0.1 } }, k: {} }, "
                + "tuning: { sample_sizes: francis, index_errors: true }, "
                + "diagnostics: { jitter: {}, retrospective: { peels: 1 }, profiles: { r0: { from: 1, to: 3, points: 3 } }, life_histories: "
                + "{ slow: { growth: { k: 0.1 } } } }",
        }).Input;

        Assert.Equal(new(SelectivityShape.Dome) { FallingWidth = 9 }, input.Fleets[0].Selectivity);
        Assert.Equal(new(ByAge: true) { Position = 2, Width = 1 }, input.Fleets[1].Selectivity);
        Assert.Equal((SurveyMeasure.Numbers, "line", 4, 2),
            (input.Surveys[0].Measure, input.Surveys[0].Selectivity!.Follows, input.Surveys[0].Month, input.Surveys[0].Weight));
        Assert.Equal(new(2001, 2003, 1, 0), input.RecruitmentDeviations);
        Assert.Equal(
            [new(BiologyField.NaturalMortality, null, 0.5, new(0.2, 0.3, true)), new(BiologyField.K),
                new EstimatedValue(BiologyField.Steepness, Prior: new(0.7, 0.1, false))],
            input.Estimated);
        Assert.Equal((6, 0.4, 0.5, SampleSizeTuning.Francis, true),
            (input.SpawningMonth, input.TargetSpr, input.Compositions[0].Weight, input.SampleSizeTuning, input.TuneIndexErrors));
        Assert.Equal((20, 1), (input.Diagnostics.JitterRuns, input.Diagnostics.Peels));
        Assert.Equal([1, 2, 3], input.Diagnostics.Profiles[0].Values);
        Assert.Equal((80, 0.1, null), (input.Diagnostics.LifeHistories[0].Biology.Linf, input.Diagnostics.LifeHistories[0].Biology.K,
            input.Diagnostics.LifeHistories[0].Biology.NaturalMortality));
    }

    [Fact]
    public void A_chain_of_followers_ends_at_the_curve_and_a_fleets_catch_rate_has_the_fleets()
    {
        var input = (Usual with
        {
            Sources = $"{Line}, surveys: {{ line: {{ in: numbers }} }}",
            Indices = Usual.Indices.Replace("spring", "line", StringComparison.Ordinal)
        }).Input;

        Assert.Equal("trawl", input.Surveys[0].Selectivity!.Follows);
    }

    [Theory]
    [InlineData(Spring, "fleets", "no lengths or ages")]
    [InlineData("fleets: { line: { follows: trowel } }, " + Spring, "fleets.line.follows", "trowel")]
    [InlineData("fleets: { line: { follows: line } }, " + Spring, "fleets.line.follows", "circle")]
    [InlineData("fleets: { line: { follows: trawl }, seine: {} }, " + Spring, "fleets.seine", "not a fleet")]
    [InlineData("fleets: { line: { follows: trawl }, trawl: { selectivity: { peak: 40 } } }, " + Spring, "fleets.trawl.selectivity.peak", "has no peak")]
    [InlineData("fleets: { line: { follows: trawl }, trawl: { selectivity: { l95: 40 } } }, " + Spring, "fleets.trawl.selectivity.l95", "lower l50")]
    [InlineData("fleets: { line: { selectivity: { l50: 40, l95: 5 } } }, " + Spring, "fleets.line.selectivity.l95", "lower l50")]
    [InlineData(Line + ", surveys: { spring: { follows: trawl } }", "surveys.spring", "count fish or weigh")]
    [InlineData(Line + ", surveys: { spring: { follows: recruits, in: numbers } }", "surveys.spring.follows", "has no selectivity")]
    [InlineData(Line + ", surveys: { spring: { follows: recruits }, fall: { follows: trawl } }", "surveys.fall", "no index")]
    public void A_fleet_or_survey_that_cannot_be_modelled_is_refused(string sources, string key, string words) =>
        Refused(Usual with { Sources = sources }, key, words);

    [Theory]
    [InlineData("recruitment_deviations: { from: 1990 }", "recruitment_deviations", "1990")]
    [InlineData("estimate: { length1: {} }", "estimate.length1", "not written with")]
    [InlineData("estimate: { natural_mortality: { lower: 0.3 } }", "estimate.natural_mortality", "outside these bounds")]
    [InlineData("weights: { lengths: { trawl: 2 } }", "weights.lengths.trawl", "with lengths")]
    [InlineData("population_bins: { from: 2, to: 99, width: 2 }", "population_bins.to", "whole number")]
    [InlineData("population_bins: { from: 1, to: 100, width: 0.01 }", "population_bins.width", "9,901")]
    [InlineData("diagnostics: { retrospective: {} }", "diagnostics.retrospective.peels", "under 5 years")]
    [InlineData("diagnostics: { jitter: { runs: 1000 }, data_weights: [2] }", "diagnostics", "1,002 refits")]
    public void A_setting_that_cannot_be_met_is_refused(string more, string key, string words) => Refused(Usual with { More = more }, key, words);

    [Theory]
    [InlineData(10, "max_f: 4", false)]
    [InlineData(2000, "max_f: 4", true)]
    [InlineData(2000, "initial_catch: { trawl: 0 }", false)]
    public void A_fishery_that_opens_at_full_size_is_doubted_unless_its_past_is_given(int firstCatch, string more, bool doubted)
    {
        var bay = Usual with { More = more, Landings = Usual.Landings.Replace("2001,trawl,10", $"2001,trawl,{firstCatch}", StringComparison.Ordinal) };

        Assert.Equal(doubted, bay.Read().Warnings.Any(warning => warning is { Code: "unfished_start_assumed", EveryGroup: true }));
    }

    [Fact]
    public void Missing_biology_is_listed_at_once()
    {
        Assert.Contains("growth.t0 and growth.cv", (Usual with { Growth = "linf: 80, k: 0.2" }).Problem.Message, StringComparison.Ordinal);
    }

    private static void Refused(Bay bay, string key, string words)
    {
        Assert.Equal($"analyses.assessment.{key}", bay.Problem.Key);
        Assert.Contains(words, bay.Problem.Message, StringComparison.Ordinal);
    }
}
