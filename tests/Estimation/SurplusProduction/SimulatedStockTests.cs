using Shoal.Contracts.Analyses;
using Shoal.Estimation.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.Numerics.Sampling;
using static Shoal.TestSupport.ProductionStocks;

namespace Shoal.Estimation.Tests.SurplusProduction;

public class SimulatedStockTests
{
    private static readonly ProductionPriors Schaefer = new() { Shape = new(2, 0) };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, 2.0)]
    [InlineData(2, 0.6)]
    [InlineData(3, 1.0)]
    public void The_gradient_of_the_Laplace_approximation_is_that_of_finite_differences(int seed, double shape)
    {
        var (random, data) = (new RandomStream(seed, "gradient", 0), Simulate(seed).Data);
        var first = data.Indices[0];
        var second = ProductionIndex.Of(
            "second",
            [.. first.Times[5..20].Select(time => time + 0.3)],
            first.Values[4..19],
            [.. first.Times[5..20].Select(_ => 0.5 + random.NextUniform())]);
        data = data with { Catch = [.. data.Catch.Select((amount, year) => year == 7 ? 0 : amount)], Indices = [first, second], AdviceYear = data.AdviceYear + 1 };
        var priors = new ProductionPriors { R = new(0.4, 0.5), Msy = new(100, 1), InitialDepletion = new(0.8, 0.2) };
        var fit = Fit(data, priors);
        var objective = new ProductionObjective(data, priors, fit.Parameters.Logs, fit.States);
        double[] x =
            [.. fit.Parameters.Logs.Select(log => log + 0.1 * random.NextNormal())], gradient = [.. x], unused = [.. x];
        x[ProductionParameters.OfShape] = Math.Log(shape);

        objective.Evaluate(x, gradient);

        double Moved(int place, double step) =>
            objective.Evaluate([.. x.Select((value, i) => i == place ? value + step : value)], unused);
        Assert.All(
            gradient.Index(),
            each => Close.Absolute(
                (Moved(each.Index, 1e-3) - Moved(each.Index, -1e-3)) / 2e-3, each.Item, 2e-3, $"{each.Index}"));
    }

    [Theory]
    [InlineData(2, 0.5, 0.25)]
    [InlineData(1, 1 / Math.E, 1 / Math.E)]
    public void The_reference_points_are_Schaefers_and_Foxs(double shape, double peak, double msyOverRK)
    {
        var parameters = new ProductionParameters([Math.Log(0.4), Math.Log(1000), Math.Log(shape), -30]);

        Close.Relative(1000 * peak, parameters.BMsy, 1e-12);
        Close.Relative(400 * msyOverRK, parameters.Msy, 1e-12);
        Close.Relative(parameters.Msy, parameters.Production(parameters.BMsy), 1e-12);
        Close.Relative(parameters.Msy / parameters.BMsy, parameters.FMsy, 1e-12);
    }

    [Fact]
    public void Other_units_of_catch_and_index_scale_the_advice_and_change_no_status()
    {
        var data = Simulate(8).Data;
        var scaled = data with
        {
            Catch = [.. data.Catch.Select(amount => 1e6 * amount)],
            Indices = [data.Indices[0] with { Values = [.. data.Indices[0].Values.Select(value => 1e-4 * value)] }],
        };

        var (plain, other) = (Fit(data, new()), Fit(scaled, new()));

        Close.Relative(1e6 * new ProductionAdvice(plain).Ices(), new ProductionAdvice(other).Ices(), 1e-4);
        Close.Relative(plain.BOverBMsy(plain.LastTime).Upper, other.BOverBMsy(other.LastTime).Upper, 1e-4);
    }

    [Fact]
    public void Most_of_24_stocks_converge_and_their_intervals_hold_the_truth()
    {
        var runs = Enumerable.Range(1, 24).Select(Simulate).Select(truth => (Truth: truth, Fit: Fit(truth.Data, Schaefer)))
            .Where(run => run.Fit.Converged).ToList();

        static bool Holds(LogEstimate estimate, double truth) => estimate.Lower <= truth && truth <= estimate.Upper;
        Assert.InRange(runs.Count, 22, 24);
        Assert.InRange(runs.Count(run => Holds(run.Fit.BOverBMsy(run.Fit.LastTime), run.Truth.BOverBMsy)), 18, 24);
        Assert.InRange(runs.Count(run => Holds(run.Fit.FOverFMsy(run.Fit.LastTime), run.Truth.FOverFMsy)), 18, 24);
    }

    [Fact]
    public void A_stock_below_the_limit_is_closed_and_each_option_follows_its_F()
    {
        var fit = Fit(Simulate(9).Data, Schaefer);
        var advice = new ProductionAdvice(fit);

        Assert.Equal(0, advice.Ices());
        Close.Relative(1, advice.AtShareOfFMsy(1).FOverFMsy, 1e-12);
        Close.Relative(advice.At(0.7).BOverBMsy, advice.Taking(advice.At(0.7).Catch).BOverBMsy, 1e-8);
        Close.Relative(fit.BOverBMsy(fit.Data.AdviceYear + 1).Value, advice.At(1).BOverBMsy, 1e-5);
    }

    [Fact]
    public void An_index_whose_catchability_triples_gives_no_advice_and_nor_does_one_with_no_contrast()
    {
        var data = Simulate(8).Data;
        var index = data.Indices[0];
        var jumping = data with { Indices = [index with { Values = [.. index.Values.Select((value, year) => year < 26 ? value : 3 * value)] }] };
        var flat = data with { Catch = [.. data.Catch.Select(_ => 50.0)], Indices = [index with { Values = [.. index.Values.Select((_, year) => 2.0 + year % 2)] }] };

        Assert.Empty(Outcome(data).Result.Failures());
        Assert.All(
            [jumping, flat],
            each => Assert.Contains(Outcome(each).Warnings, warning => warning.Severity == Severity.Unusable));
    }

    [Fact]
    public void Pink_ling_fails_the_check_of_uncertainty_and_hake_passes_all()
    {
        var failure = Assert.Single(Outcome(Reference("pink-ling")).Result.Failures());

        Assert.Equal(("Uncertainty", "F/Fmsy"), (failure.Name, failure.Subject));
        Assert.Empty(Outcome(Reference("hake")).Result.Failures());
    }

    [Fact]
    public void Albacores_Mohns_rho_is_near_SPiCTs()
    {
        var estimates = Outcome(Reference("albacore")).Estimates;

        Close.Absolute(-0.340, estimates.Single(each => each.Quantity == "mohns_rho_b_over_b_msy").Value, 0.05);
        Close.Absolute(0.648, estimates.Single(each => each.Quantity == "mohns_rho_f_over_f_msy").Value, 0.05);
    }

    private static ProductionOutcome Outcome(ProductionData data) =>
        new ProductionWork().Run(data, new(new(), Peels: 5), Cancellation);

    private static ProductionFit Fit(ProductionData data, ProductionPriors priors) =>
        ProductionEstimator.Fit(data, priors, ProductionEstimator.UsualStart(data, priors), Cancellation)!;
}
