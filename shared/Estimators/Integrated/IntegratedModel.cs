using Shoal.Dynamics;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Estimators.Integrated;

/// <summary>A stock, what was observed of it, and the other terms of the objective that fits one to the other.</summary>
public sealed record IntegratedModel(StockSpecification Stock, DataSet[] Data, ObjectiveRules Rules)
{
    /// <summary>What the stock is judged against, and so what is derived from a fit.</summary>
    public StatusRules Status { get; init; } = new StatusRatios(DepletionBasis.Unfished, 1, SprBasis.Plain, FBasis.Plain);

    /// <summary>No one chose its starting values, so a search takes more care over them.</summary>
    public bool StartsFromGuess { get; init; }

    public bool IsStockSynthesis() => Status is StatusRatios;

    /// <summary>The stage of a fit at which every estimated parameter is free.</summary>
    public int LastPhase() => Stock.Parameters.Select(parameter => parameter.Phase ?? 1).Append(1).Max();

    /// <summary>The same model, starting from other values of all its parameters.</summary>
    public IntegratedModel StartingAt(IReadOnlyList<double> values) => this with
    {
        Stock = Stock with { Parameters = [.. Stock.Parameters.Select((each, i) => each with { Value = values[i] })] },
    };

    /// <summary>The same model, with its data's errors as a fit tuned them.</summary>
    public IntegratedModel Tuned(IReadOnlyList<Assessment.TunedSource> sources)
    {
        DataSet Of(DataSet set, int place) => sources.FirstOrDefault(source => source.Place == place) is { } tuned
            ? Fitting.Tuning.WithSpreads(set, tuned.Spreads)
            : set;
        return this with { Data = [.. Data.Select(Of)] };
    }

    /// <summary>The name of a data set's fleet or survey, or of its release of tags.</summary>
    public string NameOf(LikelihoodKind kind, int source) =>
        kind is LikelihoodKind.TagFleets or LikelihoodKind.TagCounts ? "tags" : Stock.Fleets[source].Name;
}
