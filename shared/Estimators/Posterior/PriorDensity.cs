using Shoal.Dynamics.Parameters;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Posterior;

/// <summary>The prior that a parameter has in a posterior, which is cut at its bounds.</summary>
public static class PriorDensity
{
    private const int Steps = 4000;

    /// <summary>A lognormal prior is a density of the logarithm already.</summary>
    public static bool NeedsJacobian(Parameter parameter) =>
        parameter is { Unit: null, Prior: not (null or LogNormalPrior) };

    /// <summary>For each unit of the parameter's own scale.</summary>
    public static double[] At(Parameter parameter, double[] values)
    {
        var (lowest, highest) = (parameter.ToSearch(parameter.Lower), parameter.ToSearch(parameter.Upper));
        var step = (highest - lowest) / Steps;
        double[] grid = [.. Enumerable.Range(0, Steps).Select(i => parameter.FromSearch(lowest + (i + 0.5) * step))];
        var logs = LogOnSearchScale(parameter, grid);
        var peak = logs.Max();
        var area = step * logs.Sum(log => Math.Exp(log - peak));
        double Density(double log, double value) => Math.Exp(log - peak) / area / (parameter.Unit ?? value);
        return [.. LogOnSearchScale(parameter, values).Zip(values, Density)];
    }

    private static double[] LogOnSearchScale(Parameter parameter, double[] values)
    {
        var term = parameter.Prior?.NegativeLogDensity(new Tape().Constant(values), parameter.Lower, parameter.Upper);
        var negativeLogs = term is { } given ? given.Values.ToArray() : new double[values.Length];
        return [.. negativeLogs.Zip(values, (log, value) => (NeedsJacobian(parameter) ? Math.Log(value) : 0) - log)];
    }
}
