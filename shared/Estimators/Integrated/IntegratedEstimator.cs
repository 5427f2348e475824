using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Estimators.Integrated.Results;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated;

/// <summary>Works out all that follows from a model's parameters as they stand.</summary>
public static class IntegratedEstimator
{
    public static IntegratedFit Evaluate(IntegratedModel model, bool standardErrors, CancellationToken cancellation)
    {
        var (parameters, phase) = (model.Stock.Parameters, model.LastPhase());
        var free = standardErrors ? PhasedSearch.FreeIn(parameters, phase) : [];
        var recorded = new RecordedModel(model, phase, free, predictsAll: true);
        var (tape, history) = (recorded.Tape, recorded.History);
        var derived = new DerivedTerms(history, model.Ratios);
        Term Reported(Parameter parameter, int place) => recorded.Survey.ValueOf(new ParameterId(place))
            - (parameter.Group == ParameterGroup.MainRecruitment ? history.Recruiter.RemovedMean : tape.Constant(0));
        var all = parameters.Select(Reported).Concat(derived.All.Select(each => each.Value)).Joined();
        var values = all.Values.ToArray();

        var gradient = new double[free.Length];
        double[]? errors = null;
        var isHeld = new bool[parameters.Length];
        if (free.Length > 0)
        {
            tape.KeepOnly(recorded.Objective, all);
            var curvature = new RecordedModel(model, phase, free);
            curvature.Tape.KeepOnly(curvature.Objective);
            curvature.Tape.Gradient(curvature.Objective, gradient);
            for (var i = 0; i < free.Length; i++)
            {
                var parameter = parameters[free[i]];
                var room = gradient[i] > 0 ? parameter.Value - parameter.Lower : parameter.Upper - parameter.Value;
                isHeld[free[i]] = room < 1e-6 * (parameter.Upper - parameter.Lower);
            }

            var hessian = curvature.Tape.Hessian(curvature.Objective, cancellation);
            tape.KeepOnly(all);
            errors = Covariance.Of(hessian, free.Length, [.. Enumerable.Range(0, free.Length).Where(i => !isHeld[free[i]])])?.StandardErrors(all, cancellation);
        }

        return new(
            recorded.Objective.Value,
            [.. recorded.Terms.Select(term => new ObjectivePart(term.Kind, term.Source, term.Value.Value, term.Weight))],
            [.. parameters.Select((_, i) => new ParameterEstimate(values[i], errors?[i], isHeld[i], false))],
            [.. derived.All.Select((each, i) => new QuantityEstimate(each.Key, values[parameters.Length + i], errors?[parameters.Length + i]))])
        {
            HasErrors = errors is not null,
        };
    }
}
