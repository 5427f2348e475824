using MathNet.Numerics.Statistics;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Dynamics.Life;
using Shoal.Estimation.ProjectionStocks;

namespace Shoal.Estimation.Tests.Assessment;

public class StockForProjectionTests
{
    private static readonly ProjectionInput NoRefits = new(2, 512, []) { DecisionMortalities = [] };

    [Fact]
    public async Task A_refit_at_another_natural_mortality_is_the_fit_of_Stock_Synthesis_there()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison());

        var refits = (await StocksAsync(run, NoRefits with { DecisionMortalities = [0.15, 0.3] })).Refits;

        Close.Relative(335.80, refits[0].Stock.Past.TotalBiomass[^1], 1e-4);
        Close.Relative(888.10, refits[1].Stock.Past.TotalBiomass[^1], 1e-4);
        Assert.Equal([(0.15, null), (0.3, null)], refits.Select(refit => (refit.Stock.NaturalMortality, refit.Doubt)));
    }

    [Fact]
    public async Task Every_rate_of_natural_mortality_is_scaled_alike_and_a_table_has_none()
    {
        var stock = (await Assessed.RunAsync(Sheephead.Comparison())).Model.AtSolution().Stock;
        var (first, count) = (stock.Biology[0][0].Mortality.Parameters().Single(), stock.Parameters.Length);
        var rate = stock.Parameters[first.Index];
        Dynamics.StockSpecification With(NaturalMortality mortality) => stock with
        {
            Parameters = [.. stock.Parameters, rate with { Value = 0.4 }, rate with { Offset = new(first, true) }],
            Biology = [[stock.Biology[0][0] with { Mortality = mortality }]],
        };
        var byAge = With(new BreakpointMortality([1, 2, 3], [first, new(count), new(count + 1)]));

        var held = MortalityRates.ScaledTo(byAge, 0.1);

        Assert.Equal([new(first.Index, 0.1), new(count, 0.2)], held);
        Assert.Equal(double.NaN, MortalityRates.First(With(new TabulatedMortality([0.3, 0.2], false))));
    }

    [Fact]
    public async Task Doubts_from_reading_and_from_the_fit_reach_the_projection()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { RecruitmentDeviations = null });
        var fromReading = new Warning(AnalysisNames.Assessment, Estimate.All, "unfished_start_assumed", "A doubt.");

        var stocks = await StocksAsync(run, NoRefits, fromReading: fromReading with { EveryGroup = true });

        var codes = stocks.Warnings.Select(warning => warning.Code).ToHashSet();
        Assert.Superset(new HashSet<string> { "unfished_start_assumed", "recruits_on_curve" }, codes);
    }

    [Fact]
    public async Task A_fit_that_did_not_converge_is_not_projected()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison());
        var failed = run.Result with { Convergence = run.Result.Convergence with { Converged = false } };

        var refusal = await Assert.ThrowsAsync<AnalysisException>(() => StocksAsync(run, NoRefits, failed));

        Assert.Contains("did not converge", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_no_standard_errors_the_default_goes_on_from_the_fit_and_a_request_for_draws_fails()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison());
        var result = run.Result with { Convergence = run.Result.Convergence with { HasErrors = false } };
        var asked = NoRefits with { ParameterUncertainty = true };

        var stocks = await StocksAsync(run, asked with { DrawsByDefault = true }, result);
        var refusal = await Assert.ThrowsAsync<AnalysisException>(() => StocksAsync(run, asked, result));

        Assert.Empty(stocks.Draws);
        Assert.Contains(stocks.Warnings, warning => warning is { Code: "no_draws", EveryGroup: true });
        Assert.Contains("no standard errors", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Drawn_stocks_centre_on_the_estimate(bool weakDeviations)
    {
        var run = await Assessed.RunAsync(weakDeviations ? Sheephead.Final() : Sheephead.Comparison());

        var stocks = await StocksAsync(run, NoRefits with { ParameterUncertainty = true });

        static double NextBiomass(FutureStock<double[]> stock) =>
            stock.Fish.Zip(stock.AtAge.Weight, (number, weight) => number * weight).Sum();
        double Spread(Func<FutureStock<double[]>, double> value) => stocks.Draws.Select(value).StandardDeviation();
        Close.Relative(NextBiomass(stocks.Fit.Future), stocks.Draws.Average(NextBiomass), 0.03);
        Close.Relative(run.Find("recruits", 2003).StandardError!.Value, Spread(stock => stock.PastRecruits[^1]), 0.1);
        Close.Relative(run.Find("total_biomass", 2003).StandardError!.Value, Spread(NextBiomass), 0.3);
        Close.Relative(run.Find("r0").StandardError!.Value, Spread(each => each.Recruitment.UnfishedRecruits[0]), 0.1);
        Assert.Equal(weakDeviations, stocks.Warnings.Any(warning => warning.Code == "draws_in_doubt"));

        var large = stocks.Fit.Future with { Fish = new double[10_000] };
        Assert.Equal((512, 192), (stocks.Draws.Count, StockDraws.Count(large, replicates: 1000)));
    }

    private static async Task<StartingStocks> StocksAsync(
        Assessed run, ProjectionInput settings, AssessmentResult? result = null, Warning? fromReading = null)
    {
        var study = run.Context.Study with { Warnings = fromReading is null ? [] : [fromReading] };
        var context = new LocalContext(settings) { Study = study };
        context.Upstream[AnalysisNames.Assessment] =
            new(result ?? run.Result, run.Context.Warnings) { Handover = run.Model };
        return (await context.RunAsync<StartingStocks>(new StartingStocksAnalysis())).Result;
    }
}
