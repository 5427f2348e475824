using Shoal.Contracts.Projection;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Future;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated;

namespace Shoal.Estimation.ProjectionStocks;

/// <summary>A model's stock at its parameters as they stand, ready to be run on.</summary>
internal static class AssessedStocks
{
    /// <summary>Stock Synthesis measures a stock by its spawning output, and a catch by the fish that die.</summary>
    public static FutureRules RulesOf(IntegratedModel model, ProjectionInput settings) => new(
        model.IsStockSynthesis() ? Fate.Dead : Fate.Retained, model.IsStockSynthesis(), settings.Growth.Sigma);

    public static (FutureFrame Frame, AssessedStock Stock) Of(IntegratedModel model, FutureRules rules)
    {
        var start = new FutureStart(new(model.Stock, ParameterValues.Fixed(model.Stock.Parameters)), rules);
        return (start.Frame, new(start.Read(), start.Past(), MortalityRates.First(model.Stock)));
    }
}
