using Shoal.Contracts.Projection;
using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Future;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;
using Shoal.Simulation.Projection;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>A projection with no noise, against the forecast and benchmarks that a model works out itself.</summary>
public sealed class ProjectedModelTests
{
    private const string Small = "rung2-rockfish";

    private static readonly FutureRules Rules = new(Fate.Dead, CountsSpawningOutput: true);
    private static readonly ProjectionInput NoNoise = new(2, 1, []) { Recruitment = new(Sigma: 0) };

    // None of these changes its biology after the forecast's first year.
    [Theory]
    [InlineData(Small)]
    [InlineData("rung1-flatfish")]
    [InlineData("rung1-herring")]
    [InlineData("rung4-bream")]
    [InlineData("rung4-grouper")]
    [InlineData("rung5-mackerel")]
    [InlineData("rung6-tuna")]
    [InlineData("CanaryRf_2015")]
    [InlineData("iotc_skipjack")]
    [InlineData("iotc_swordfish")]
    [InlineData("platoons")]
    [InlineData("Spinydogfish_2011")]
    [InlineData("ssmse_SR_env_block")]
    [InlineData("vermillion_snapper")]
    public void At_the_forecasts_F_it_gives_the_forecast(string model)
    {
        var stock = Read(model);

        // Stock Synthesis adds a little to the spawning output on its curve, so that no trial kills a stock off.
        var history = History(stock with { Recruitment = stock.Recruitment with { LeastOutput = 0 } });
        var rules = stock.Forecast! with
        {
            Basis = ForecastBasis.Given,
            GivenRate = 0.15,
            LastStage = ForecastStage.Overfishing,
            FirstStageWithDeviations = ForecastStage.Implementation,
            Rule = null,
        };
        var forecast = new Forecast(history, rules, benchmarks: null).Years.Select(year => year.Lived).ToList();
        int[] fleets = [.. Enumerable.Range(0, stock.Fleets.Length).Where(i => stock.Fleets[i].SteadyFishing is null)];
        var run = Start(history, new("f", F: HighestF(forecast[0].Stock, fleets)));

        Assert.All(forecast, year =>
        {
            run.RunYear();
            var dead = fleets.Sum(fleet => year.Stock.Catch(fleet, new(Fate.Dead)).Value);
            Close.Relative(year.SpawningOutput.Value, run.Outcome.Eggs[0], 1e-6, "spawning output");
            Close.Relative(year.Stock.Biomass(0).Value, run.Outcome.TotalBiomass[0], 1e-6, "biomass");
            Close.Relative(dead, run.Outcome.Catch[0], 1e-6, "catch");
        });
    }

    // These keep their last year's biology. Stock Synthesis's steady state is not quite that of its own step where
    // the plus group has seasons or changes sex, or where fish move by age.
    [Theory]
    [InlineData(Small, 1e-6)]
    [InlineData("rung1-flatfish", 1e-6)]
    [InlineData("rung4-bream", 1e-3)]
    [InlineData("rung4-grouper", 1e-3)]
    [InlineData("rung5-mackerel", 1e-6)]
    [InlineData("seasonal_with_size_comp", 1e-6)]
    [InlineData("sedar84_stoplight_sex_change", 1e-6)]
    [InlineData("Widow_2015", 1e-6)]
    [InlineData("two_morph_seas_areas", 1e-4)]
    public void At_the_target_SPR_it_settles_on_the_benchmark(string model, double tolerance)
    {
        var history = History(Read(model));
        var rules = history.Stock.Benchmarks!;
        var target = new Benchmarks(history, rules).SprTarget.Stock;
        var run = Start(history, new("target", Rule: new(rules.SprTarget, SpawningBiomass.Mature, null)));

        for (var year = 0; year < 800; year++)
        {
            run.RunYear();
        }

        Close.Relative(target.SpawningOutput.Value, run.Outcome.Eggs[0], tolerance, "spawning output");
        Close.Relative(target.Year.Yield(new(Fate.Dead)).Value, run.Outcome.Catch[0], tolerance, "catch");
    }

    [Fact]
    public void Longer_fish_weigh_more_by_the_power_of_their_weight_curve()
    {
        var stock = Read(Small);
        var start = new FutureStart(History(stock), Rules with { GrowthSd = 0.05 });
        var (future, power) = (start.Read(), stock.Parameters[stock.Biology[0][0].Weight.Power.Index].Value);

        Assert.All(start.Frame.LengthRatios.Zip(future.Growth!.AtRatios), each =>
            Close.Relative(future.AtAge.Weight[5] * Math.Pow(each.First, power), each.Second.Weight[5], 0.01));
        Assert.Equal(future.AtAge.Killed, future.Growth.AtRatios[start.Frame.LengthRatios.IndexOf(1)].Killed);
    }

    [Fact]
    public void Every_recruitment_curve_has_a_form_to_be_stored_as() => Assert.Subset(
        Enum.GetNames<CurveForm>().ToHashSet(),
        typeof(RecruitmentCurve).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(RecruitmentCurve)))
            .Select(type => type.Name.Replace("Curve", "").Replace("Recruitment", ""))
            .ToHashSet());

    private static StockSpecification Read(string model)
    {
        var files = SmallModels.Names.Contains(model) ? SmallModels.Files(model) : CorpusModel.Named(model).AsPublished();
        return files.Read().Accepted.Model.Stock;
    }

    private static StockHistory History(StockSpecification stock) =>
        new(stock, ParameterValues.Fixed(stock.Parameters));

    private static PolicyRun Start(StockHistory history, HarvestPolicy policy)
    {
        var start = new FutureStart(history, Rules);
        return new(1, NoNoise, new(start.Frame, [start.Read()], NoNoise), policy);
    }

    /// <summary>Of these fleets together, over the year, at any age in any area.</summary>
    private static double HighestF(StockYear year, int[] fleets)
    {
        var (stock, conditions) = (year.Conditions.Stock, year.Conditions);
        Term Mortality(int fleet) => stock.Calendar.SeasonLengths
            .Select((length, season) =>
                stock.Fishing.ShareOfYear(length) * year.Rate(fleet, season) * conditions.Killed(season, [fleet]))
            .Total();

        return fleets.GroupBy(fleet => stock.Fleets[fleet].Area)
            .Max(area => area.Select(Mortality).Total().Max().Value);
    }
}
