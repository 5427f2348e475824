using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>The states' mode at some parameters, and the Laplace approximation there. It serves one thread.</summary>
internal sealed class StateMode
{
    private const int MostSteps = 60;

    /// <summary>Twice what a Newton step would gain. The states are then within a millionth of an SD.</summary>
    private const double LeastDecrement = 1e-12;

    private readonly BandedMatrix _hessian;
    private readonly double[] _gradient, _step, _traces;
    private double[] _trial;

    /// <param name="start">The states that the first search starts from. Later ones start from the last mode.</param>
    public StateMode(ProductionData data, Belief initialDepletion, double[] start)
    {
        Density = new(data, initialDepletion, start.Length / 2);
        (_hessian, Covariance, States) = (Density.NewMatrix(), Density.NewMatrix(), [.. start]);
        (_gradient, _step, _trial, _traces) =
            (new double[start.Length], new double[start.Length], [.. start], new double[data.Catch.Length]);
    }

    public StateDensity Density { get; }

    public double[] States { get; private set; }

    /// <summary>Within the band, as of the last <see cref="Laplace"/>.</summary>
    public BandedMatrix Covariance { get; }

    /// <summary>The negative log of the data's density, with the states integrated out.</summary>
    /// <returns>Infinity where the states have no mode, and they are then left as they were.</returns>
    public double Laplace(ProductionParameters parameters, Span<double> gradient)
    {
        double[] before = [.. States];
        if (Find(parameters, isExact: true) is not { } value)
        {
            before.CopyTo(States, 0);
            return double.PositiveInfinity;
        }

        _hessian.InvertInto(Covariance);
        Density.TraceByStates(Covariance, _gradient, _traces);
        _hessian.Solve(_gradient);
        Density.ByParameters(States, Covariance, _gradient, _traces, gradient);
        return value + _hessian.LogDeterminant() / 2 - Density.Points * Math.Log(2 * Math.PI);
    }

    /// <summary>Newton's method, with Gauss and Newton's steps wherever the Hessian is not positive definite.</summary>
    /// <param name="isExact">False keeps to the latter, and leaves their Hessian.</param>
    /// <returns>The density's value at the mode, or null.</returns>
    public double? Find(ProductionParameters parameters, bool isExact)
    {
        Density.Parameters = parameters;
        var value = Density.Value(States);
        for (var iteration = 0; iteration < MostSteps && double.IsFinite(value); iteration++)
        {
            var isAsAsked = Factorise(isExact);
            if (!isAsAsked && !Factorise(isExact: false))
            {
                return null;
            }

            _gradient.CopyTo(_step, 0);
            _hessian.Solve(_step);
            var decrement = ShortVectors.Dot(_gradient, _step);
            if (decrement < (isExact ? LeastDecrement : 1e-8))
            {
                return isAsAsked ? value : null;
            }

            value = StepDown(value, decrement);
        }

        return null;
    }

    /// <summary>Of a weighted sum of some neighbouring states, at the last mode and with the parameters known.</summary>
    public double Variance(int first, ReadOnlySpan<double> weights)
    {
        Array.Clear(_step);
        weights.CopyTo(_step.AsSpan(first));
        _hessian.Solve(_step);
        return ShortVectors.Dot(weights, _step.AsSpan(first));
    }

    private bool Factorise(bool isExact)
    {
        Density.Differentiate(States, _gradient, _hessian, isExact);
        return _hessian.Factorise();
    }

    private double StepDown(double value, double decrement)
    {
        for (var length = 1.0; length > 1e-9; length /= 3)
        {
            ShortVectors.SumScaled(States, -length, _step, _trial);
            var next = Density.Value(_trial);

            // Near the mode a gain is lost in the rounding of the value.
            if (next <= value - 1e-4 * length * decrement || (decrement < 1e-7 && double.IsFinite(next)))
            {
                (States, _trial) = (_trial, States);
                return next;
            }
        }

        return double.NaN;
    }
}
