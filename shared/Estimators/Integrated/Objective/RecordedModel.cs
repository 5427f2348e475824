using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Objective;

/// <param name="Source">The fleet, or the release of tags. Null for a part that belongs to the whole stock.</param>
/// <param name="Value">Before its weight.</param>
internal sealed record ObjectiveTerm(Component Component, int? Source, Term Value, double Weight);

/// <summary>A model's objective in one phase of a fit, on a tape whose inputs are the parameters that are free.</summary>
internal sealed class RecordedModel
{
    /// <param name="free">The places of the parameters that are inputs, each divided by its scale.</param>
    /// <param name="predictsAll">Observations that are not fitted get an expected value too.</param>
    public RecordedModel(IntegratedModel model, int phase, int[] free, bool predictsAll = false)
    {
        var (parameters, tape) = (model.Stock.Parameters, new Tape());
        Term[] terms = [.. parameters.Select(parameter => tape.Constant(parameter.Value))];
        Free = free;
        Scales = [.. free.Select(place => ScaleOf(parameters[place]))];
        Start = [.. free.Select((place, i) => parameters[place].Value / Scales[i])];
        for (var i = 0; i < free.Length; i++)
        {
            terms[free[i]] = Scales[i] * tape.Input(Start[i]);
        }

        History = new(model.Stock, new(parameters, terms, tape), phase);
        Survey = new(History, model, predictsAll);
        var counted = model.Data.Where(set => predictsAll || set.Emphasis.In(phase) != 0);
        Predictions = [.. counted.Select(set => (set, set.Predict(Survey)))];
        var fits = Predictions.Select(each =>
            new ObjectiveTerm(each.Set.Component, each.Set.Source, each.Prediction.Misfit, each.Set.Emphasis.In(phase)));
        Terms = [.. fits, .. Penalties.Of(model, Survey, phase)];

        var weighted = Terms.Where(term => term.Weight != 0).Select(term => term.Weight * term.Value);
        Objective = weighted.Total(tape) + Penalties.OnRemovedMean(History);
    }

    public int[] Free { get; }

    public double[] Scales { get; }

    /// <summary>The inputs that it was recorded at.</summary>
    public double[] Start { get; }

    public StockHistory History { get; }

    public Survey Survey { get; }

    public IReadOnlyList<(DataSet Set, Prediction Prediction)> Predictions { get; }

    public IReadOnlyList<ObjectiveTerm> Terms { get; }

    public Term Objective { get; }

    public Tape Tape => Objective.Tape;

    /// <summary>A change that matters, and a power of two, so that dividing by it loses no digit.</summary>
    public static double ScaleOf(Parameter parameter)
    {
        var scale = Math.Min((parameter.Upper - parameter.Lower) / 10, Math.Max(1, Math.Abs(parameter.Value) / 4));
        return scale > 0 ? Math.ScaleB(1, (int)Math.Round(Math.Log2(scale))) : 1;
    }
}
