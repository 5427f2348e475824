using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Fitting;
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
internal sealed class NormalDraws(FittedModel fitted, Tape tape, CancellationToken cancellation)
{
    private readonly Parameter[] _parameters = [.. fitted.Free().Select(place => fitted.Model.Stock.Parameters[place])];

    /// <summary>Each term that is lognormal, and the data that stand in for it.</summary>
    private readonly List<(Term Estimate, Term Drawn)> _states = [];

    private Uncertainty? _uncertainty;

    /// <summary>Of those terms end to end: how they move along each axis, their estimates and their errors.</summary>
    private List<double[]> _responses = [];
    private double[] _centre = [], _errors = [];

    /// <summary>Data that each draw sets. Ask for all of them before the first draw.</summary>
    public Term StandIn(Term estimate)
    {
        _states.Add((estimate, tape.Data(estimate.Values)));
        return _states[^1].Drawn;
    }

    /// <summary>Sets the stand-ins, and gives the parameters on their scale of search.</summary>
    public double[] Draw(int replicate)
    {
        _uncertainty ??= Linearise();
        var random = new RandomStream(fitted.Seed, "assessment parameters", replicate);
        double[] x = [.. fitted.Solution.Values], change = new double[_centre.Length];
        foreach (var (axis, response) in _uncertainty.Axes.Zip(_responses))
        {
            var normal = random.NextNormal();
            ShortVectors.AddScaled(x, normal / Math.Sqrt(axis.Eigenvalue), axis.Direction);
            ShortVectors.AddScaled(change, normal, response);
        }

        ReadOnlySpan<double> rest = [.. _centre.Select((value, i) => Lognormal(value, _errors[i], change[i]))];
        foreach (var (_, drawn) in _states)
        {
            tape.Replace(drawn, rest[..drawn.Length]);
            rest = rest[drawn.Length..];
        }

        double Inside(Parameter each, double value) =>
            Math.Clamp(value, each.ToSearch(each.Lower), each.ToSearch(each.Upper));
        return [.. _parameters.Zip(x, Inside)];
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

    private Uncertainty Linearise()
    {
        var uncertainty = new Uncertainty(_parameters, fitted.Solution);
        var state = _states.Select(each => each.Estimate).Joined();
        tape.KeepOnly(state);
        _responses = [.. uncertainty.Responses(state, cancellation)];
        (_centre, _errors) = ([.. state.Values], Uncertainty.StandardErrors(_responses, state.Length));
        return uncertainty;
    }
}
