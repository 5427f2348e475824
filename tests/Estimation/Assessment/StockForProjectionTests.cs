using MathNet.Numerics.Statistics;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Estimation.Assessment;
using Shoal.Estimation.ProjectionStocks;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Tests.Assessment;

public class StockForProjectionTests
{
    private static readonly ProjectionInput NoRefits = new(2, 1, []) { DecisionMortalities = [] };

    [Fact]
    public async Task A_refit_at_another_natural_mortality_is_the_fit_of_Stock_Synthesis_there()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison());

        var refits = await StockRefits.AtNaturalMortalityAsync(run.Context, run.Result, run.Model, [0.15, 0.3]);

        Close.Relative(335.80, refits[0].Stock.History.TotalBiomass[^1], 1e-4);
        Close.Relative(888.10, refits[1].Stock.History.TotalBiomass[^1], 1e-4);
        Assert.All(refits, refit => Assert.Null(refit.Doubt));
    }

    [Fact]
    public async Task Doubts_from_reading_and_from_the_fit_reach_the_projection()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { RecruitmentDeviations = null });
        var fromReading = new Warning(AnalysisNames.Assessment, Estimate.All, "unfished_start_assumed", "A doubt.") { EveryGroup = true };
        var context = new LocalContext(NoRefits) { Study = run.Context.Study with { Warnings = [fromReading] } };
        context.Upstream[AnalysisNames.Assessment] = new(run.Result, run.Context.Warnings) { Handover = run.Model };

        var (stocks, _) = await context.RunAsync<StartingStocks>(new StartingStocksAnalysis());

        Assert.All(["unfished_start_assumed", "recruits_on_curve"], code => Assert.Contains(stocks.Warnings, warning => warning.Code == code));
    }

    [Fact]
    public async Task A_fit_that_did_not_converge_is_not_projected()
    {
        var fit = (await Assessed.RunAsync(Sheephead.Comparison())).Result;
        var context = new LocalContext(NoRefits);
        context.Upstream[AnalysisNames.Assessment] = new(fit with { Convergence = fit.Convergence with { Converged = false } }, []);

        var refusal = await Assert.ThrowsAsync<AnalysisException>(() => context.RunAsync<StartingStocks>(new StartingStocksAnalysis()));

        Assert.Contains("did not converge", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Drawn_stocks_centre_on_the_estimate(bool weakDeviations)
    {
        var run = await Assessed.RunAsync(weakDeviations ? Sheephead.Final() : Sheephead.Comparison());

        var (stocks, doubt) = await StockDraws.DrawAsync(run.Context, run.Result, run.Model, 600);

        static double NextBiomass(FittedStock stock) => stock.NextNumbers.Zip(stock.AtAge.Weight, (number, weight) => number * weight).Sum();
        var biomass = run.Find("total_biomass", 2003);
        Close.Relative(NextBiomass(run.Result.Stock), stocks.Average(NextBiomass), 0.03);
        Close.Relative(biomass.StandardError!.Value, stocks.Select(stock => stock.History.TotalBiomass[^1]).StandardDeviation(), 0.1);
        Close.Relative(biomass.StandardError.Value, stocks.Select(NextBiomass).StandardDeviation(), 0.3);
        Close.Relative(run.Find("r0").StandardError!.Value, stocks.Select(stock => stock.Recruitment.UnfishedRecruits).StandardDeviation(), 0.1);
        Assert.Equal(weakDeviations, doubt is not null);
    }
}
