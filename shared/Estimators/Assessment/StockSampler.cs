using Shoal.Dynamics.Future;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// Stocks drawn from the normal approximation at the fit. Biology, selectivity and the stock-recruit curve are those of
/// the drawn parameters. Numbers, F and past recruits are lognormal about their estimates, with the delta method's
/// errors, and move with the same draw. Running the model from drawn deviations would not do: the data fix sums of year
/// classes, which errors in their logarithms inflate. It serves one thread.
/// </summary>
public sealed class StockSampler
{
    private readonly FittedModel _fitted;
    private readonly Tape _tape;
    private readonly FutureStart _start;
    private readonly Uncertainty _uncertainty;
    private readonly (double Lower, double Upper)[] _bounds;

    /// <summary>Each term that is lognormal, and the data that stand in for it.</summary>
    private readonly List<(Term Estimate, Term Drawn)> _states = [];

    /// <summary>Of those terms end to end: how they move along each axis, their estimates and their errors.</summary>
    private readonly List<double[]> _responses;
    private readonly double[] _centre, _errors;

    public StockSampler(FittedModel fitted, FutureRules rules, CancellationToken cancellation)
    {
        var (model, free) = (fitted.AtSolution(), fitted.Free());
        var parameters = Array.ConvertAll(free, place => model.Stock.Parameters[place]);
        var recorded = new RecordedModel(model, model.LastPhase(), free);
        (_fitted, _tape, _uncertainty) = (fitted, recorded.Tape, new(parameters, fitted.Solution));
        _bounds = Array.ConvertAll(parameters, each => (each.ToSearch(each.Lower), each.ToSearch(each.Upper)));
        _start = new(recorded.History, rules, StandIn);

        var state = _states.Select(each => each.Estimate).Joined();
        _tape.KeepOnly([state, .. _start.Stock.Parts()]);
        _responses = [.. _uncertainty.Responses(state, cancellation)];
        (_centre, _errors) = ([.. state.Values], Uncertainty.StandardErrors(_responses, state.Length));
        _tape.KeepOnly([.. _start.Stock.Parts()]);
    }

    public FutureStock<double[]> Draw(int replicate)
    {
        var random = new RandomStream(_fitted.Seed, "assessment parameters", replicate);
        double[] x = [.. _fitted.Solution.Values], change = new double[_centre.Length];
        foreach (var (axis, response) in _uncertainty.Axes.Zip(_responses))
        {
            var normal = random.NextNormal();
            ShortVectors.AddScaled(x, normal / Math.Sqrt(axis.Eigenvalue), axis.Direction);
            ShortVectors.AddScaled(change, normal, response);
        }

        ReadOnlySpan<double> rest = [.. _centre.Select((value, i) => Lognormal(value, _errors[i], change[i]))];
        foreach (var (_, drawn) in _states)
        {
            _tape.Replace(drawn, rest[..drawn.Length]);
            rest = rest[drawn.Length..];
        }

        _tape.Replay([.. x.Select((value, i) => Math.Clamp(value, _bounds[i].Lower, _bounds[i].Upper))]);
        return _start.Read();
    }

    /// <summary>
    /// The lognormal with this mean and SD, at the quantile where a normal with that SD has this change.
    /// </summary>
    private static double Lognormal(double mean, double sd, double change)
    {
        if (!(mean > 0 && sd > 0))
        {
            return mean;
        }

        var logVariance = Math.Log(1 + sd * sd / (mean * mean));
        return mean * Math.Exp(Math.Sqrt(logVariance) * change / sd - logVariance / 2);
    }

    private Term StandIn(Term estimate)
    {
        _states.Add((estimate, _tape.Data(estimate.Values)));
        return _states[^1].Drawn;
    }
}
