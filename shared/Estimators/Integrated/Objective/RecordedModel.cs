using Shoal.Dynamics.Stock;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Objective;

/// <param name="Source">The fleet, or the release of tags. Null for a part that belongs to the whole stock.</param>
/// <param name="Value">Before its weight.</param>
internal sealed record ObjectiveTerm(LikelihoodKind Kind, int? Source, Term Value, double Weight);

/// <summary>
/// A model's objective in one phase of a fit, on a tape whose inputs are the parameters that are free.
/// </summary>
internal sealed class RecordedModel
{
    private readonly int _phase;
    private readonly Term _weights;

    /// <param name="free">The places of the parameters that are inputs, each on its scale of search.</param>
    /// <param name="predictsAll">Observations that are not fitted get an expected value too.</param>
    public RecordedModel(IntegratedModel model, int phase, int[] free, bool predictsAll = false)
    {
        var (parameters, tape) = (model.Stock.Parameters, new Tape());
        Term[] terms = [.. parameters.Select(parameter => tape.Constant(parameter.Value))];
        Free = free;
        foreach (var place in free)
        {
            var input = tape.Input(parameters[place].ToSearch(parameters[place].Value));
            terms[place] = parameters[place].Unit * input ?? input.Exp();
        }

        History = new(model.Stock, new(parameters, terms, tape), phase);
        Survey = new(History, model, predictsAll);
        var counted = model.Data.Where(set => predictsAll || set.Emphasis.In(phase) != 0);
        Predictions = [.. counted.Select(set => (set, set.Predict(Survey)))];
        var fits = Predictions.Select(each =>
            new ObjectiveTerm(each.Set.Kind, each.Set.Source, each.Prediction.Misfit, each.Set.Emphasis.In(phase)));
        Terms = [.. fits, .. Penalties.Of(model, Survey, phase)];

        var values =
            Terms.Where(term => term.Weight != 0).Select(term => term.Value).Append(Penalties.OnRemovedMean(History));
        (_phase, _weights) = (phase, tape.Data(WeightsOf(Terms.Select(term => term.Weight))));
        Objective = values.Joined().Dot(_weights);
    }

    public int[] Free { get; }

    public StockHistory History { get; }

    public Survey Survey { get; }

    public IReadOnlyList<(DataSet Set, Prediction Prediction)> Predictions { get; }

    public IReadOnlyList<ObjectiveTerm> Terms { get; }

    public Term Objective { get; }

    public Tape Tape => Objective.Tape;

    /// <summary>Takes the data and weights of a model of the same design, which count from the next replay.</summary>
    public void ReplaceData(IntegratedModel other)
    {
        Survey.ReplaceData(other);
        var ofPenalties = Terms.Skip(Predictions.Count).Select(term => term.Weight);
        Tape.Replace(_weights, WeightsOf(other.Data.Select(set => set.Emphasis.In(_phase)).Concat(ofPenalties)));
    }

    private static double[] WeightsOf(IEnumerable<double> ofTerms) => [.. ofTerms.Where(weight => weight != 0), 1];
}
