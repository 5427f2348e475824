using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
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
        var recruits = stock.Curve.EquilibriumRecruits(stock.PerRecruit(f, stock.AtAge.Fecundity));
        double[] numbers = [.. stock.Survivors(f).Select(alive => recruits * alive)];

        var projection = await stock.WithoutNoiseAsync(new("fixed", F: f));

        var biomass = numbers.Zip(stock.AtAge.Weight, (count, weight) => count * weight).Sum();
        Close.Relative(biomass, projection.TotalBiomass[^1].Median, Reported, "biomass");
        Close.Relative(stock.Catch(numbers, f), projection.Summary.Catch.Mean, Reported, "catch");
        var spr = stock.PerRecruit(f, stock.MatureBiomass) / stock.PerRecruit(0, stock.MatureBiomass);
        Close.Relative(spr, projection.FirstSpr!.Value, Reported, "SPR");
    }

    [Fact]
    public async Task The_current_F_is_that_of_the_assessments_last_year()
    {
        var stock = new MadeStock();
        var input = new ProjectionInput(3, 1, [new("current") { AtCurrentF = true }, new("fixed", F: 0.35)]);

        var (result, _) = await stock.ProjectAsync(input);

        Assert.Equal(0.35, result.Policies[0].Policy.F);
        Assert.Equal(result.Policies[1].Catch, result.Policies[0].Catch);
    }

    [Theory]
    [InlineData(SpawningBiomass.Female, 0)]
    [InlineData(SpawningBiomass.Male, 0.45)]
    [InlineData(SpawningBiomass.Mature, 0)]
    [InlineData(SpawningBiomass.Total, 0)]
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
    [InlineData(0)]
    [InlineData(0.45)]
    public void Each_year_has_the_eggs_catch_and_males_of_the_model_written_out_plainly(double spawningTime)
    {
        var stock = new MadeStock(0.3, spawningTime);
        var rule = new ControlRule(0.4, SpawningBiomass.Male, new(0.6, 0.2, RampOn.Catch));
        foreach (var policy in new HarvestPolicy[] { new("f", F: 0.5), new("c", Catch: 40), new("r", Rule: rule) })
        {
            var run = stock.Start(new(100, 1, [policy]) { Recruitment = MadeStock.NoNoise });
            double NextF(int year)
            {
                run.RunYear();
                return run.Outcome.F[0];
            }

            foreach (var (eggs, caught, numbers) in stock.Dome(NextF).Take(100))
            {
                var males = stock.AtSpawning(numbers, run.Outcome.F[0], stock.AtAge.Males);
                var females = stock.AtSpawning(numbers, run.Outcome.F[0], stock.AtAge.Females);
                Close.Relative(eggs, run.Outcome.Eggs[0], 1e-12, "eggs");
                Close.Relative(caught, run.Outcome.Catch[0], 1e-12, "catch");
                Close.Relative(males / (males + females), run.Outcome.MaleShare[0], 1e-12, "male share");
            }
        }
    }

    [Fact]
    public void Two_sexes_whose_fish_change_sex_give_the_eggs_and_catch_of_the_dome()
    {
        // Alonzo et al. (2004), section 5. The step changes no fish in the plus group, so none is left to change.
        var (stock, ages) = (new MadeStock(0.3), Enumerable.Range(0, MadeStock.Ages).ToArray());
        double[] male = [.. ages.Select(age => Math.Min(1, age / 14.0))], none = new double[MadeStock.Ages];
        double[] chance = [.. ages.Select(age => age < 14 ? (male[age + 1] - male[age]) / (1 - male[age]) : 0)];
        double[] Times(double[] values, Func<double, double> share) =>
            [.. values.Zip(male, (value, males) => value * share(males))];
        var dome = stock.Fit.Future with
        {
            AtAge = stock.AtAge with { Fecundity = Times(stock.MatureBiomass, males => 1 - males) },
        };
        var doubled = dome.Select<double[]>(
            values => values.Length == MadeStock.Ages ? [.. values, .. values] : values);
        var sexes = doubled with
        {
            Fish = [.. Times(dome.Fish, males => 1 - males), .. Times(dome.Fish, males => males)],
            Seasons = [doubled.Seasons[0] with { SexChange = chance }],
            RecruitShares = [1, 0],
            AtAge = doubled.AtAge with { Fecundity = [.. stock.MatureBiomass, .. none] },
        };
        var frame = stock.Frame with
        {
            Structure = stock.Frame.Structure with { Sexes = 2, Morphs = [new(0, 0, 0, 0), new(1, 0, 0, 0)] },
            IsFemaleFirst = true,
        };
        var input = new ProjectionInput(50, 1, [new("f", F: 0.3)]) { Recruitment = MadeStock.NoNoise };
        var one = new PolicyRun(1, input, new(stock.Frame, [dome], input), input.Policies[0]);
        var two = new PolicyRun(1, input, new(frame, [sexes], input), input.Policies[0]);

        for (var year = 0; year < input.Years; year++)
        {
            one.RunYear();
            two.RunYear();
            Close.Relative(one.Outcome.Eggs[0], two.Outcome.Eggs[0], 1e-12, "eggs");
            Close.Relative(one.Outcome.Catch[0], two.Outcome.Catch[0], 1e-12, "catch");
        }
    }

    [Theory]
    [InlineData(RampOn.Catch)]
    [InlineData(RampOn.F)]
    [InlineData(null)]
    public async Task A_buffer_multiplies_the_catch_that_the_rule_would_allow(RampOn? on)
    {
        var stock = new MadeStock(0.25);
        var rule = new ControlRule(0.4, SpawningBiomass.Mature, on is { } ramp ? new(0.4, 0.1, ramp) : null);

        var plain = (await stock.WithoutNoiseAsync(new("a", Rule: rule), years: 2)).Summary.NextYear;
        var buffered = await stock.WithoutNoiseAsync(new("a", Rule: rule with { Buffer = 0.9 }), years: 2);

        Close.Relative(0.9 * plain.Catch.Median, buffered.Catch[0].Median, Reported);
        Assert.Equal(plain.CatchBeforeRamp, buffered.Summary.NextYear.CatchBeforeRamp);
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
        var cut = on == RampOn.F
            ? projection.F[0].Median / next.Rule.TargetF
            : next.Catch.Median / next.CatchBeforeRamp.Median;
        Close.Absolute(multiplier, cut, Reported);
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
        var (result, warnings) = await stock.ProjectAsync(
            new(500, 3, [new("too much", Catch: 1e9)]) { Recruitment = MadeStock.NoNoise });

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
        var unfished = MadeStock.UnfishedRecruits * stock.PerRecruit(0, stock.MatureBiomass);
        var expected = stock.Dome(_ => 0)
            .TakeWhile(year => stock.AtSpawning(year.Numbers, 0, stock.MatureBiomass) < 0.4 * unfished).Count();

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

        Assert.Contains(
            warnings, warning => warning is { Code: "target_spr_not_reached", Group: "females", Quantities: null });
    }

    [Fact]
    public async Task A_model_too_large_for_its_replicates_is_refused()
    {
        var stock = new MadeStock();
        var wide = stock.Frame with { Structure = stock.Frame.Structure with { Areas = 200 } };

        var refusal = await Assert.ThrowsAsync<AnalysisException>(
            () => stock.ProjectAsync(new(100, 100_000, [new("none", F: 0)]), stock.Alone with { Frame = wide }));

        Assert.Contains("at most 62,500 replicates", refusal.Message, StringComparison.Ordinal);
    }
}
