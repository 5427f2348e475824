using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Integrated.Fitting;

/// <param name="Values">Of every parameter, fixed or not.</param>
/// <param name="LargestGradient">Among the parameters that no bound holds, each on its own scale.</param>
public sealed record Optimum(double[] Values, double Objective, bool Converged, double LargestGradient, int Evaluations);

/// <summary>Frees a model's parameters phase by phase, and ends at a minimum in all of them.</summary>
public static class PhasedSearch
{
    private const double LastTolerance = 1e-4, EarlyTolerance = 0.3;

    /// <param name="firstPhase">A start that is near a minimum already can skip to the last.</param>
    public static Optimum Minimise(IntegratedModel model, int firstPhase, CancellationToken cancellation)
    {
        var lastPhase = model.LastPhase();
        var phases = model.Stock.Parameters.Select(parameter => parameter.Phase).OfType<int>()
            .Where(phase => phase >= firstPhase).Append(lastPhase).Distinct().Order();
        var (optimum, evaluations) = ((Optimum?)null, 0);
        foreach (var phase in phases)
        {
            model = optimum is null ? model : WithRatesFromCatches(model.StartingAt(optimum.Values), phase);
            optimum = InPhase(model, phase, phase == lastPhase ? LastTolerance : EarlyTolerance, cancellation);
            evaluations += optimum.Evaluations;
        }

        return optimum! with { Evaluations = evaluations };
    }

    /// <summary>The places of the parameters that a phase estimates.</summary>
    internal static int[] FreeIn(Parameter[] parameters, int phase) =>
        [.. Enumerable.Range(0, parameters.Length).Where(i => parameters[i].Phase <= phase && parameters[i].Upper > parameters[i].Lower)];

    private static Optimum InPhase(IntegratedModel model, int phase, double tolerance, CancellationToken cancellation)
    {
        var parameters = model.Stock.Parameters;
        double[] values = [.. parameters.Select(parameter => parameter.Value)];
        var recorded = new RecordedModel(model, phase, FreeIn(parameters, phase));
        var free = recorded.Free;
        double[] scales = [.. free.Select(place => parameters[place].Unit ?? 1)];
        double[] start = [.. free.Select((place, i) => values[place] / scales[i])];
        if (free.Length == 0)
        {
            return new(values, recorded.Objective.Value, Converged: true, LargestGradient: 0, Evaluations: 1);
        }

        recorded.Tape.KeepOnly(recorded.Objective);
        double[] lower = [.. free.Select((place, i) => parameters[place].Lower / scales[i])];
        double[] upper = [.. free.Select((place, i) => parameters[place].Upper / scales[i])];
        var minimum = BoundedQuasiNewton.Minimise(
            new RecordedObjective(recorded.Objective), start, lower, upper, tolerance, hessian: null, cancellation);
        for (var i = 0; i < free.Length; i++)
        {
            values[free[i]] = minimum.X[i] * scales[i];
        }

        return new(values, minimum.Value, minimum.Converged, minimum.LargestGradient, minimum.Evaluations);
    }

    /// <summary>An F that becomes a parameter in this phase starts where its catch had put it.</summary>
    private static IntegratedModel WithRatesFromCatches(IntegratedModel model, int phase)
    {
        var parameters = model.Stock.Parameters;
        var freed = model.Stock.Fleets
            .SelectMany((fleet, index) => fleet.Landings.Select(landing => (Fleet: index, Landing: landing)))
            .Where(each => each.Landing.Rate is { } id && parameters[id.Index].Phase == phase)
            .ToList();
        if (freed.Count == 0)
        {
            return model;
        }

        var history = new Dynamics.Stock.StockHistory(model.Stock, ParameterValues.Fixed(parameters), phase - 1);
        double[] values = [.. parameters.Select(parameter => parameter.Value)];
        foreach (var (fleet, landing) in freed)
        {
            values[landing.Rate!.Value.Index] = history[landing.Year].Stock.Rate(fleet, landing.Season).Value;
        }

        return model.StartingAt(values);
    }
}
