using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Dynamics.Parameters;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimation.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.Monitoring;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimation.OperatingStocks;

/// <summary>A strategy evaluation's share in Estimation: each variant's truth, and how the stock goes on being sampled.</summary>
internal sealed class OperatingModelsAnalysis : IAnalysis
{
    public string Name => AnalysisNames.StrategyEvaluation;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<StrategyEvaluationInput>();
        var needsLengthFit = input.Procedures.Any(each => each.FitsLengths());
        var lengths = needsLengthFit || input.Today is not null
            ? await context.ResultOfAsync<LengthStatusResult>(AnalysisNames.LengthStatus)
            : null;
        var resolver = await BiologyResolver.ForAsync(context);

        // Variants of the same M and steepness share a stock.
        var changes = input.Variants.Select(variant => new BiologyChange(variant.NaturalMortality, variant.Steepness))
            .ToList();
        var distinct = changes.Distinct().ToList();
        var models = input.Today is null
            ? await AssessedTruths.OfAsync(context, input, distinct)
            : new LifeHistoryTruths(input, resolver, lengths).Of(distinct);

        var stock = models.Stocks[0].Fitted.AtSolution().Stock;
        var (linf, k) = new StockHistory(stock, ParameterValues.Fixed(stock.Parameters)).Years[^1].Stock.Conditions.Biology.Lengths.Shape(0);
        var fishingBegan = stock.Calendar.Years.First - Math.Max(0, (input.Today?.Years ?? 0) - 1);
        models = models with
        {
            StockOfVariant = [.. changes.Select(change => distinct.IndexOf(change))],
            Series = [.. models.Series.Select(each => Settled(each, input.Monitoring)).Where(each => each.Every > 0)],
            LengthStock = needsLengthFit ? LengthStockOf(input.Biology, resolver, lengths?.Result) : null,
            FishingBegan = lengths?.Result.FishingBegan ?? fishingBegan,
            Linf = linf.Value,
            K = k.Value,
        };
        return new(models, []);
    }

    private static MonitoredSeries Settled(MonitoredSeries series, MonitoringSettings monitoring) =>
        monitoring.Series.FirstOrDefault(each => (each.Kind, each.Name) == (series.Kind, series.Name)) is { } given
            ? series with
            {
                Every = given.Every ?? Math.Max(1, series.Every),
                Lag = given.Lag,
                LogSd = given.LogSd ?? series.LogSd,
                StatedSd = given.LogSd ?? series.StatedSd,
                SampleSize = given.SampleSize ?? series.SampleSize,
            }
            : series;

    /// <summary>That of the study's length status, where that has a grid of ages.</summary>
    private static LengthStock LengthStockOf(BiologyValues biology, BiologyResolver resolver, LengthStatusResult? status)
    {
        var any = new LengthStatusInput(biology, new(null, [], [], false, []), [LengthApproaches.YearlyEquilibrium]);
        return status?.Stock is { MaxAge: > 0 } own ? own : StockSetup.Resolve(any, resolver, warn: _ => { }).Stock;
    }
}

/// <summary>What a variant changes in the stock itself.</summary>
internal sealed record BiologyChange(double? NaturalMortality, double? Steepness)
{
    public static BiologyChange None { get; } = new(null, null);

    public override string ToString() => string.Join(
        " and ",
        new[] { NaturalMortality is { } m ? $"M at {m:G3}" : null, Steepness is { } h ? $"steepness at {h:G3}" : null }.OfType<string>());
}
