using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.Integrated;

namespace Shoal.Simulation.StrategyEvaluation;

/// <param name="PastCatch">The real total of each of the assessment's years. Empty where there is no assessment.</param>
internal sealed record EvaluationPlan(long Seed, StrategyEvaluationInput Settings, OperatingModels Models, double[] PastCatch)
{
    /// <summary>The base's. Every variant's has the same years, fleets and data.</summary>
    public IntegratedModel Model() => Models.Stocks[0].Fitted.Model;

    /// <summary>Of advice.</summary>
    public int FirstYear() => Model().Stock.Calendar.Years.Last + 1;
}
