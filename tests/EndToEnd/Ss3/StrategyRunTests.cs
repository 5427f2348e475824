using Shoal.EndToEnd.Tests.Studies;

namespace Shoal.EndToEnd.Tests.Ss3;

public sealed class StrategyRunTests
{
    private const string Analysis = "strategy_evaluation";

    [Fact]
    public async Task With_rich_data_the_assessment_in_the_loop_is_unbiased_and_a_hyperstable_index_raises_its_risk()
    {
        using var folder = ModelStudy.Of("rung1-flatfish", """
            assessment: { ss3: { folder: . } },
            strategy_evaluation: { years: 18, replicates: 26, parameter_uncertainty: false, status: { limit: 0.15 },
                monitoring: { catch: { sigma: 0 } }, variants: { hyperstable: { index_power: 0.4 } },
                procedures: { rich: { estimator: assessment, interval: 3, management_lag: 0, target_spr: 0.3, sampling: 25 } } }
            """);

        using var run = await RanStudy.OfAsync(folder.Root);

        (double Value, double Error) Of(string variant, string measure)
        {
            var row = run.Table("strategy_variants").Single(
                each => each["variant"] == variant && each["measure"] == measure);
            return (RanStudy.Number(row["value"]), RanStudy.Number(row["se"]));
        }

        var (right, misled) = (Of("base", "biomass_error"), Of("hyperstable", "biomass_error"));
        Assert.InRange(right.Error, 0, 0.01);
        Close.Absolute(0, right.Value, 2.5 * right.Error);
        Assert.True(misled.Value > 4 * misled.Error, $"{misled}");
        var (safe, risky) = (Of("base", "risk_1"), Of("hyperstable", "risk_1"));
        Assert.True(risky.Value - safe.Value > 3 * (safe.Error + risky.Error), $"{safe} {risky}");
        Assert.Equal((26 * 6, 0), (run.Value(Analysis, "rich", "fits"), run.Value(Analysis, "rich", "failed_fits")));
    }

    [Fact]
    public async Task With_seasons_and_areas_perfect_knowledge_is_the_projection_and_the_assessment_follows_a_size_limit()
    {
        const string Rule = "target_spr: 0.4, upper: 0.4, lower: 0.1, ramp: f";
        using var folder = ModelStudy.Of("rung6-tuna", $$"""
            assessment: { ss3: { folder: . } },
            projection: { years: 6, replicates: 6, decision_table: { natural_mortality: [] }, policies: { ideal: { {{Rule}} } } },
            strategy_evaluation: { years: 6, replicates: 6, monitoring: { catch: { sigma: 0 } }, procedures: {
                ideal: { estimator: perfect, {{Rule}} },
                assessed: { estimator: assessment, interval: 5, sampling: 100, {{Rule}},
                    size_limit: { minimum: 60, release_mortality: 0.2 } } } }
            """);

        using var run = await RanStudy.OfAsync(folder.Root);

        StrategyStudyTests.AssertIsProjection(run, "ideal");
        Assert.Equal(0, run.Value(Analysis, "assessed", "failed_fits"));
        Close.Absolute(0, run.Value(Analysis, "assessed", "biomass_error"), 0.12);
    }
}
