using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Results;

/// <param name="Values">What the model expects, as a logarithm where the errors are.</param>
/// <param name="Spread">The SD, or the sample size that it counts for.</param>
internal sealed record Expectation(Observation Observation, double[] Values, double Spread);

/// <summary>A model as its parameters stand, with an expected value for every observation.</summary>
/// <param name="free">The places of the parameters whose derivatives are wanted.</param>
internal sealed class Reading(IntegratedModel model, int[] free)
{
    public IntegratedModel Model => model;

    /// <summary>False skips the searches for reference points, and the forecast.</summary>
    public bool NeedsReferencePoints { get; init; } = true;

    public RecordedModel Recorded { get; } = new(model, model.LastPhase(), free, predictsAll: true);

    public StockHistory History => Recorded.History;

    /// <summary>For a data set's observations that are fitted, or else for those that are not.</summary>
    public IReadOnlyList<Expectation> Expected(int place, bool fitted = true)
    {
        var (set, prediction) = Recorded.Predictions[place];
        Expectation Of(Observation each, int i) =>
            new(each, [.. prediction.Expected[i].Values], prediction.Spreads[i].Value);
        return [.. set.Observations().Select(Of).Where(each => each.Observation.IsFitted == fitted)];
    }

    /// <summary>One part for each kind, source and weight.</summary>
    public List<LikelihoodPart> Likelihood() =>
    [
        .. from term in Recorded.Terms
           let source = term.Source is { } place ? model.NameOf(term.Kind, place) : QuantityKey.WholeStock
           group term.Value.Value by (term.Kind, Source: source, term.Weight) into same
           orderby same.Key.Kind == LikelihoodKind.Catch descending
           select new LikelihoodPart(same.Key.Kind, same.Key.Source, same.Sum(), same.Key.Weight),
    ];

    /// <summary>Of every parameter. A catchability that is worked out takes its result.</summary>
    public double[] ParameterValues() =>
        [.. model.Stock.Parameters.Select((_, place) => Recorded.Survey.ValueOf(new Dynamics.Parameters.ParameterId(place)).Value)];
}
