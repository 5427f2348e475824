using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.Tests.Projection;

public class NoiselessProjectionTests
{
    // Percentiles are reported to seven digits.
    private const double Reported = 1e-6;

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.3, 0)]
    [InlineData(0.3, 0.45)]
    public async Task The_stock_settles_on_the_per_recruit_equilibrium(double f, double spawningTime)
    {
        var stock = new MadeStock(spawningTime: spawningTime);
        var recruits = stock.Fit.Recruitment.EquilibriumRecruits(stock.PerRecruit(f, stock.Fit.AtAge.Eggs));
        double[] numbers = [.. stock.Survivors(f).Select(alive => recruits * alive)];

        var projection = await stock.WithoutNoiseAsync(new("fixed", F: f));

        Close.Relative(
            numbers.Zip(stock.Fit.AtAge.Weight, (count, weight) => count * weight).Sum(), projection.TotalBiomass[^1].Median, Reported, "biomass");
        Close.Relative(stock.Catch(numbers, f), projection.Summary.Catch.Mean, Reported, "catch");
    }

    [Fact]
    public async Task The_current_F_is_that_of_the_assessments_last_year()
    {
        var stock = new MadeStock();
        var fit = stock.Fit with { History = stock.Fit.History with { F = [0.1, 0.5, 0.4, 0.3, 0.2, 0.35] } };
        var input = new ProjectionInput(3, 1, [new("current") { AtCurrentF = true }, new("fixed", F: 0.35)]);

        var (result, _) = await stock.ProjectAsync(input, new(fit, MadeStock.MaxF, [], [], []));

        Assert.Equal(0.35, result.Policies[0].Policy.F);
        Assert.Equal(result.Policies[1].Catch, result.Policies[0].Catch);
    }

    [Theory]
    [InlineData(SpawningBiomass.Female, 0)]
    [InlineData(SpawningBiomass.Male, 0.45)]
    [InlineData(SpawningBiomass.Mature, 0)]
    public async Task Fishing_at_the_target_leaves_that_spr(SpawningBiomass of, double spawningTime)
    {
        // With constant recruits, depletion at equilibrium is the SPR.
        var input = new ProjectionInput(
            200, 1, [new("target", Rule: new(0.45, of, null))])
        { Recruitment = new(new(1997, 1997)), Status = new(of, 0.2, 0.4) };

        var (result, _) = await new MadeStock(spawningTime: spawningTime).ProjectAsync(input);

        Close.Relative(0.45, result.Policies[0].Depletion[^1].Median, Reported);
    }

    [Theory]
    [InlineData(SexChangeDirection.FemaleToMale, 0)]
    [InlineData(SexChangeDirection.FemaleToMale, 0.45)]
    [InlineData(SexChangeDirection.MaleToFemale, 0)]
    [InlineData(null, 0)]
    public void The_two_sex_and_dome_models_give_the_same_eggs_and_catch(SexChangeDirection? direction, double spawningTime)
    {
        var stock = new MadeStock(0.3, spawningTime, direction);
        HarvestPolicy[] policies =
            [new("f", F: 0.5), new("catch", Catch: 40), new("rule", Rule: new(0.4, SpawningBiomass.Male, new(0.6, 0.2, RampOn.Catch)))];
        foreach (var policy in policies)
        {
            var years = VectorWidth.Run(new Years(stock, policy, 100));
            foreach (var (twoSex, dome) in years.Zip(stock.Dome(year => years[year].F)))
            {
                Close.Relative(dome.Eggs, twoSex.Eggs, 1e-12, "eggs");
                Close.Relative(dome.Catch, twoSex.Catch, 1e-12, "catch");
                double males = stock.AtSpawning(dome.Numbers, twoSex.F, stock.Fit.AtAge.MatureMaleShare);
                Close.Relative(males / (males + stock.AtSpawning(dome.Numbers, twoSex.F, stock.Fit.AtAge.MatureFemaleShare)), twoSex.MaleShare, 1e-12,
                    "male share");
            }
        }
    }

    [Theory]
    [InlineData(0.25, RampOn.Catch, 0.8)]
    [InlineData(0.25, RampOn.F, 0.5)]
    [InlineData(0.09, RampOn.Catch, 0)]
    [InlineData(0.09, RampOn.F, 0)]
    [InlineData(0.7, RampOn.Catch, 1)]
    [InlineData(0.7, RampOn.F, 1)]
    public async Task The_40_10_rule_cuts_the_catch_or_f(double depletion, RampOn on, double multiplier)
    {
        var projection = await new MadeStock(depletion)
            .WithoutNoiseAsync(new("40-10", Rule: new(0.4, SpawningBiomass.Mature, new(0.4, 0.1, on))), years: 2);

        var next = projection.Summary.NextYear;
        Close.Absolute(depletion, next.Rule!.Depletion, 1e-12);
        Close.Absolute(multiplier, next.Rule.Multiplier, 1e-12);
        Close.Absolute(
            multiplier, on == RampOn.F ? projection.F[0].Median / next.Rule.TargetF : next.Catch.Median / next.CatchBeforeRamp.Median, Reported);
        Assert.Equal(multiplier == 0 ? 1 : 0, projection.Summary.ChanceOfClosure);
    }

    [Fact]
    public async Task A_fixed_catch_that_the_stock_can_supply_is_taken_exactly()
    {
        var projection = await new MadeStock().WithoutNoiseAsync(new("quota", Catch: 30.1));

        Assert.All(projection.Catch, year => Assert.Equal(30.1, year.Median));
        Assert.Equal((0, 0), (projection.Summary.CappedYears, projection.Summary.CatchVariability));
    }

    [Fact]
    public async Task A_catch_that_the_stock_cannot_supply_is_capped_and_counted()
    {
        var stock = new MadeStock();
        var (result, warnings) = await stock.ProjectAsync(new(500, 3, [new("too much", Catch: 1e9)]) { Recruitment = MadeStock.NoNoise });

        var projection = result.Policies[0];
        Assert.Equal(1500, projection.Summary.CappedYears);
        Assert.All(projection.F, year => Assert.Equal(MadeStock.MaxF, year.Median));
        Assert.All(projection.TotalBiomass, year => Assert.True(year.Lower >= 0));
        Close.Relative(stock.Dome(_ => MadeStock.MaxF).First().Catch, projection.Catch[0].Median, Reported);
        Assert.Contains("1,500 of 1,500", Assert.Single(warnings, warning => warning.Code == "catch_capped").Message);
    }

    [Fact]
    public async Task Rebuilding_is_timed_from_the_first_year()
    {
        var stock = new MadeStock(0.1);
        var unfished = MadeStock.UnfishedRecruits * stock.PerRecruit(0, stock.Fit.AtAge.MatureBiomass);
        var expected = stock.Dome(_ => 0).TakeWhile(year => stock.AtSpawning(year.Numbers, 0, stock.Fit.AtAge.MatureBiomass) < 0.4 * unfished).Count();

        var closed = (await stock.WithoutNoiseAsync(new("closed", F: 0))).Summary;
        var hard = (await stock.WithoutNoiseAsync(new("hard", F: 1))).Summary;

        Assert.Equal((expected, 0, 1), (closed.YearsToRebuild, closed.LongRunBelowLimit, closed.ChanceBelowLimit));
        Assert.Equal((null, 1), (hard.YearsToRebuild, hard.LongRunBelowLimit));
    }

    [Fact]
    public async Task A_target_that_no_f_reaches_is_flagged()
    {
        var input = new ProjectionInput(2, 1, [new("females", Rule: new(0.01, SpawningBiomass.Female, null))]);

        var (_, warnings) = await new MadeStock().ProjectAsync(input);

        Assert.Contains(warnings, warning => warning is { Code: "target_spr_not_reached", Group: "females", Quantities: null });
    }

    private sealed record Year(double F, double Eggs, double Catch, double MaleShare);

    private sealed class Years(MadeStock stock, HarvestPolicy policy, int count) : ILaneJob<double, Year[]>
    {
        public Year[] Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var model = new TwoSexModel<TLanes>(
                1, new(count, 1, [policy]) { Recruitment = MadeStock.NoNoise }, [new(stock.Fit, null)], policy, MadeStock.MaxF);
            return [.. Enumerable.Range(0, count).Select(_ =>
            {
                model.RunYear();
                return new Year(model.Outcome.F[0], model.Outcome.Eggs[0], model.Outcome.Catch[0], model.Outcome.MaleShare[0]);
            })];
        }
    }
}
