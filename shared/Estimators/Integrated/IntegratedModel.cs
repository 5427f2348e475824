using Shoal.Dynamics;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Estimators.Integrated;

/// <summary>A stock, what was observed of it, and the other terms of the objective that fits one to the other.</summary>
public sealed record IntegratedModel(StockSpecification Stock, DataSet[] Data, ObjectiveRules Rules)
{
    public StatusRatios Ratios { get; init; } = new(DepletionBasis.Unfished, 1, SprBasis.Plain, FBasis.Plain);

    /// <summary>The stage of a fit at which every estimated parameter is free.</summary>
    public int LastPhase() => Stock.Parameters.Select(parameter => parameter.Phase ?? 1).Append(1).Max();

    /// <summary>The same model, starting from other values of all its parameters.</summary>
    public IntegratedModel StartingAt(IReadOnlyList<double> values) => this with
    {
        Stock = Stock with { Parameters = [.. Stock.Parameters.Select((each, i) => each with { Value = values[i] })] },
    };
}
