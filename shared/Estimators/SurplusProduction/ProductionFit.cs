using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>A positive quantity, whose logarithm is normal.</summary>
public readonly record struct LogEstimate(double Value, double LogSe)
{
    public double Lower => At(-Intervals.Normal975);

    public double Upper => At(Intervals.Normal975);

    /// <summary>So many standard errors above the estimate.</summary>
    public double At(double deviate) => Value * Math.Exp(deviate * LogSe);
}

/// <summary>
/// A fitted production model. Each standard error holds the states' doubt and, by the delta method, the parameters'.
/// It serves one thread.
/// </summary>
public sealed class ProductionFit
{
    /// <summary>Of the objective, by a Newton step. A fit that would gain more has not converged.</summary>
    private const double SlightGain = 1e-6;

    private const double LeastCurvature = 1e-6;

    private readonly PrincipalAxis[] _axes;
    private readonly Probe[] _probes;
    private readonly double[] _variances;

    internal ProductionFit(
        ProductionData data, ProductionObjective objective, double[] x, PrincipalAxis[] axes, bool isInside)
    {
        var gradient = new double[x.Length];
        (Data, Parameters, Objective) = (data, objective.At(x), objective.Evaluate(x, gradient));
        (Mode, States, _axes, _probes) = (objective.Mode, [.. objective.Mode.States], axes, [.. objective.Probes]);
        _variances = [.. States.Select((_, state) => Mode.Covariance[state, state])];
        var gain = axes.Sum(axis => Math.Pow(ShortVectors.Dot(axis.Direction, gradient), 2) / axis.Eigenvalue / 2);
        Converged = isInside && axes[0].Eigenvalue > LeastCurvature && gain < SlightGain;
    }

    public ProductionData Data { get; }

    public ProductionParameters Parameters { get; }

    public double Objective { get; }

    /// <summary>It is at a minimum, inside its bounds, where the Hessian is positive definite.</summary>
    public bool Converged { get; }

    /// <summary>The start of the last step of the last year of catch.</summary>
    public double LastTime => Data.LastYear() + 1 - 1.0 / ProductionData.StepsInYear;

    internal StateMode Mode { get; }

    internal double[] States { get; }

    public ProductionStart AsStart() =>
        new(Parameters.Logs) { States = States, Inverse = Curvature.Inverse(_axes, _axes.Length, floor: 1e-3) };

    public LogEstimate Of(Func<ProductionParameters, double> quantity) =>
        Of((parameters, _) => Math.Log(quantity(parameters)), 0);

    public LogEstimate Biomass(double time) => OfState(2 * Data.StepOf(time), _ => 1);

    public LogEstimate F(double time) => OfState(2 * Data.StepOf(time) + 1, _ => 1);

    public LogEstimate BOverBMsy(double time) => OfState(2 * Data.StepOf(time), parameters => parameters.BMsy);

    public LogEstimate FOverFMsy(double time) => OfState(2 * Data.StepOf(time) + 1, parameters => parameters.FMsy);

    public LogEstimate Index(int index, double time) =>
        OfState(2 * Data.StepOf(time), parameters => Math.Exp(-parameters.Logs[ProductionParameters.OfQ(index)]));

    /// <summary>The model's, in a year of the data.</summary>
    public double Catch(int year) =>
        Math.Exp(StateDensity.LogCatch(States, Data.StepOf(year), stackalloc double[2 * ProductionData.StepsInYear]));

    /// <param name="log">From the parameters and the states' mode at them.</param>
    /// <param name="variance">Of that, if the parameters were known.</param>
    internal LogEstimate Of(Func<ProductionParameters, double[], double> log, double variance)
    {
        var slopes = Array.ConvertAll(
            _probes,
            probe => (log(probe.Up, probe.StatesUp) - log(probe.Down, probe.StatesDown)) / (2 * ProductionObjective.ProbeStep));
        variance += _axes.Sum(axis => Math.Pow(ShortVectors.Dot(axis.Direction, slopes), 2) / axis.Eigenvalue);
        return new(Math.Exp(log(Parameters, States)), Converged ? Math.Sqrt(variance) : double.NaN);
    }

    private LogEstimate OfState(int state, Func<ProductionParameters, double> unit) =>
        Of((parameters, states) => states[state] - Math.Log(unit(parameters)), _variances[state]);
}
