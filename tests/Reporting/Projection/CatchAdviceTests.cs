using Shoal.Contracts.Projection;
using Shoal.Reporting.Sections.Projection;

namespace Shoal.Reporting.Tests.Projection;

/// <summary>The assessment's target is an SPR of 0.5, at an F of 0.2. Each policy catches 100 times its F.</summary>
public class CatchAdviceTests
{
    [Fact]
    public void With_no_rule_the_advice_is_the_best_yield_that_is_safe()
    {
        var advice = Advice(
            Fixed("low", 0.1), Fixed("safe", 0.15), Fixed("risky", 0.19, risk: 0.06), Fixed("hard", 0.3));

        Assert.Equal("safe", advice.Chosen!.Policy.Name);
        Assert.Null(advice.Ofl);
        Assert.Null(Advice(Fixed("none", 0), Fixed("hard", 0.3)).Chosen);
    }

    [Theory]
    [InlineData(0.5, SpawningBiomass.Mature, 0.2, 20.0, false)]
    [InlineData(0.4, SpawningBiomass.Mature, 0.3, null, true)]
    [InlineData(0.6, SpawningBiomass.Mature, 0.1, null, false)]
    [InlineData(0.5, SpawningBiomass.Female, 0.9, null, true)]
    public void Only_the_catch_at_the_assessments_target_is_the_OFL(
        double spr, SpawningBiomass of, double f, double? ofl, bool overfishes)
    {
        var rule = Projected(new("rule", Rule: new(spr, of, new(0.4, 0.1, RampOn.Catch))), f, risk: 0);

        var advice = Advice(Fixed("first", 0.15), rule);

        Assert.Same(rule, advice.Chosen);
        Assert.Equal(
            (ofl, ofl is not null, overfishes), (advice.Ofl, advice.IsWithinOfl(rule), advice.Overfishes(rule)));
    }

    [Fact]
    public void A_Stock_Synthesis_models_overfishing_goes_by_SPR_since_its_F_is_another_measure()
    {
        PolicyProjection[] policies =
            [Fixed("light", 0.3) with { FirstSpr = 0.6 }, Fixed("heavy", 0.1) with { FirstSpr = 0.4 }];
        var result = new ProjectionResult(new(10, 1, []), 2004, false, 1, 1, false, new([], [], []), policies, []);

        var advice = new CatchAdvice(result with { IsStockSynthesis = true }, targetSpr: 0.5, targetF: 0.2);

        Assert.Equal([false, true], policies.Select(advice.Overfishes));
    }

    [Fact]
    public void A_models_own_OFL_is_the_only_one()
    {
        var rule = Projected(new("rule", Rule: new(0.5, SpawningBiomass.Mature, null)), f: 0.2, risk: 0);
        var result = new ProjectionResult(new(10, 1, []), 2004, false, 1, 1, false, new([], [], []), [rule], []);

        var advice = new CatchAdvice(result, targetSpr: 0.5, targetF: 0.2, modelOfl: 18);

        Assert.Equal((18, false), (advice.Ofl, advice.IsWithinOfl(rule)));
    }

    private static CatchAdvice Advice(params PolicyProjection[] policies) =>
        new(
            new(new(10, 1, []), 2004, ChangesSex: true, 1, 1, false, new([], [], []), policies, []),
            targetSpr: 0.5,
            targetF: 0.2);

    private static PolicyProjection Fixed(string name, double f, double risk = 0) =>
        Projected(new(name, F: f), f, risk);

    private static PolicyProjection Projected(HarvestPolicy policy, double f, double risk)
    {
        static Percentiles Always(double value) => new(value, value, value, value, value, value, value);
        var longRun = new LongRun(100 * f, Always(100 * f), 1, []);
        var position = policy.Rule is { } rule ? new RulePosition(f, rule.TargetSpr, 0.5, 1, null) : null;
        var next = new NextYear(Always(100 * f), Always(100 * f), position);
        var summary = new PolicySummary(next, longRun, longRun, longRun, risk, risk, 0, 0, 0, 0, 1);
        return new(policy, summary, [], [], [], [Always(f)], [], [], [], []);
    }
}
