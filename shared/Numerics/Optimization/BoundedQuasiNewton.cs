using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Optimization;

/// <param name="LargestGradient">Among the arguments that no bound holds.</param>
public sealed record BoundedMinimum(double[] X, double Value, double LargestGradient, bool Converged, int Evaluations);

/// <summary>
/// Minimises within bounds by BFGS with an active set, starting from a Hessian rather than the identity, which suits a
/// likelihood whose curvatures differ a millionfold. The arguments should be of about unit scale, as logarithms are.
/// </summary>
public sealed class BoundedQuasiNewton
{
    private const int Rounds = 8;
    private const double LongestStep = 2;
    private const double FlattestCurvature = 1e-3;

    private readonly ISmoothObjective _function;
    private readonly double[] _lower, _upper, _direction, _step, _change, _scaledChange;
    private readonly int _size;
    private double[] _x, _gradient, _trial, _trialGradient, _inverse = [];
    private double _value;
    private int _evaluations;

    private BoundedQuasiNewton(ISmoothObjective function, double[] start, double[] lower, double[] upper)
    {
        (_function, _lower, _upper, _size) = (function, lower, upper, start.Length);
        _x = [.. start.Select((value, i) => Math.Clamp(value, lower[i], upper[i]))];
        (_gradient, _trial, _trialGradient) = (new double[_size], new double[_size], new double[_size]);
        (_direction, _step, _change, _scaledChange) =
            (new double[_size], new double[_size], new double[_size], new double[_size]);
        _value = Evaluate(_x, _gradient);
    }

    /// <param name="tolerance">The largest gradient at which to stop, once a further step would gain under its
    /// square.</param>
    /// <param name="hessian">Of a like problem near the start, row by row. Null takes the function's own.</param>
    /// <param name="firstCurvature">The least that the first round takes any direction to have. A higher one keeps
    /// what is weakly determined from running onto a plateau while the rest is still far off.</param>
    public static BoundedMinimum Minimise(
        ISmoothObjective function,
        double[] start,
        double[] lower,
        double[] upper,
        double tolerance,
        double[]? hessian,
        CancellationToken cancellation,
        double firstCurvature = FlattestCurvature)
    {
        var search = new BoundedQuasiNewton(function, start, lower, upper);
        bool IsAtMinimum(double slope) => search.LargestGradient() < tolerance && -slope < tolerance * tolerance;
        var converged = false;
        for (var round = 0; round < Rounds && !converged && double.IsFinite(search._value); round++)
        {
            var before = search._value;
            var fresh = round > 0 || hessian is null;
            var guide = fresh ? function.Hessian(search._x, cancellation) : hessian!;
            var inverse = Curvature.Inverse(guide, start.Length, round == 0 ? firstCurvature : FlattestCurvature);
            search.Descend(inverse, IsAtMinimum, cancellation);
            converged = search.LargestGradient() < tolerance;
            if (fresh && search._value >= before)
            {
                break;
            }
        }

        return new(search._x, search._value, search.LargestGradient(), converged, search._evaluations);
    }

    /// <summary>Goes towards a minimum, and stops where ten steps together gain less than is asked.</summary>
    /// <param name="inverse">A positive definite inverse of a like problem's Hessian, row by row.</param>
    public static BoundedMinimum Approach(
        ISmoothObjective function,
        double[] start,
        double[] lower,
        double[] upper,
        double leastGain,
        double[] inverse,
        CancellationToken cancellation)
    {
        const int Steps = 10;
        var search = new BoundedQuasiNewton(function, start, lower, upper);
        List<double> values = [];
        bool HasSlowed(double slope)
        {
            values.Add(search._value);
            return -slope < leastGain / 100 || (values.Count > Steps && values[^(Steps + 1)] - values[^1] < leastGain);
        }

        if (double.IsFinite(search._value))
        {
            search.Descend([.. inverse], HasSlowed, cancellation);
        }

        return new(search._x, search._value, search.LargestGradient(), Converged: false, search._evaluations);
    }

    /// <summary>Descends from near a minimum, and stops where the next step would gain less than is asked.</summary>
    /// <param name="tolerance">That gain, and the largest gradient at which to stop.</param>
    /// <param name="inverse">As for <see cref="Approach"/>. It is updated in place, to serve the next problem.</param>
    public static BoundedMinimum Resume(
        ISmoothObjective function,
        double[] start,
        double[] lower,
        double[] upper,
        (double Gain, double Steepest) tolerance,
        double[] inverse,
        CancellationToken cancellation)
    {
        var (search, converged) = (new BoundedQuasiNewton(function, start, lower, upper), false);
        bool IsNear(double slope) =>
            converged = -slope / 2 < tolerance.Gain && search.LargestGradient() < tolerance.Steepest;
        if (double.IsFinite(search._value))
        {
            search.Descend(inverse, IsNear, cancellation);
        }

        return new(search._x, search._value, search.LargestGradient(), converged, search._evaluations);
    }

    /// <param name="isDone">Is given the slope along the next step.</param>
    private void Descend(double[] inverse, Func<double, bool> isDone, CancellationToken cancellation)
    {
        _inverse = inverse;

        // On a smooth function most steps are taken at the first try. On a jagged one, more tries gain next to nothing.
        var spent = _evaluations;
        for (var iteration = 0; iteration < 100 + 3 * _size && _evaluations - spent < 60 + 4 * iteration; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slope = ChooseDirection();
            if (isDone(slope) || !(slope < 0) || !SearchLine(slope))
            {
                return;
            }

            Accept();
        }
    }

    private double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        _evaluations++;
        var value = _function.Evaluate(x, gradient);
        return double.IsFinite(value + ShortVectors.Dot(gradient, gradient)) ? value : double.PositiveInfinity;
    }

    private bool IsBlocked(int i, double move) => move < 0 ? _x[i] <= _lower[i] : move > 0 && _x[i] >= _upper[i];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LargestGradient()
    {
        var largest = 0.0;
        for (var i = 0; i < _size; i++)
        {
            largest = IsBlocked(i, -_gradient[i]) ? largest : Math.Max(largest, Math.Abs(_gradient[i]));
        }

        return largest;
    }

    /// <summary>The Newton step among the arguments that no bound holds. Gives the slope along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ChooseDirection()
    {
        for (var i = 0; i < _size; i++)
        {
            _direction[i] = -ShortVectors.Dot(_gradient, _inverse.AsSpan(i * _size));
        }

        List<(int Index, double[] Column)> held = [];
        for (var i = 0; i < _size; i++)
        {
            if (IsBlocked(i, -_gradient[i]))
            {
                Hold(i, held);
            }
        }

        // Holding one argument turns the step, which may then press another against its bound.
        for (var i = 0; i < _size; i++)
        {
            if (IsBlocked(i, _direction[i]))
            {
                Hold(i, held);
                i = -1;
            }
        }

        return ShortVectors.Dot(_gradient, _direction);
    }

    // Conditioning the inverse Hessian on one argument at a time leaves the inverse of the free arguments' block.
    private void Hold(int index, List<(int Index, double[] Column)> held)
    {
        var column = _inverse.AsSpan(index * _size, _size).ToArray();
        foreach (var (earlier, earlierColumn) in held)
        {
            ShortVectors.AddScaled(column, -earlierColumn[index] / earlierColumn[earlier], earlierColumn);
        }

        ShortVectors.AddScaled(_direction, -_direction[index] / column[index], column);
        held.Add((index, column));
        foreach (var (each, _) in held)
        {
            _direction[each] = 0;
        }
    }

    /// <summary>
    /// Looks for a step that meets Wolfe's conditions, or ends on a bound, and leaves it as the trial point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SearchLine(double slope)
    {
        var longest = double.PositiveInfinity;
        for (var i = 0; i < _size; i++)
        {
            if (_direction[i] != 0)
            {
                var room = _direction[i] > 0 ? _upper[i] - _x[i] : _x[i] - _lower[i];
                longest = Math.Min(longest, Math.Min(room * (1 + 1e-12), LongestStep) / Math.Abs(_direction[i]));
            }
        }

        var length = Math.Min(1, longest);
        var shortened = false;
        for (var attempt = 0; attempt < 40; attempt++)
        {
            for (var i = 0; i < _size; i++)
            {
                _trial[i] = Math.Clamp(_x[i] + length * _direction[i], _lower[i], _upper[i]);
            }

            var value = Evaluate(_trial, _trialGradient);
            var trialSlope = ShortVectors.Dot(_trialGradient, _direction);

            // Near the minimum a gain is lost in the rounding of the value, and the slope alone can tell (Hager and
            // Zhang's condition).
            var gains = value <= _value + 1e-4 * length * slope
                || (value <= _value + 1e-12 * Math.Abs(_value) && trialSlope <= -0.8 * slope);
            if (!gains)
            {
                var vertex = -slope * length / (2 * (value - _value - slope * length));
                length *= Math.Clamp(vertex, 0.1, 0.5);
                shortened = true;
            }
            else if (trialSlope < 0.8 * slope && length < longest && !shortened)
            {
                length = Math.Min(4 * length, longest);
            }
            else
            {
                _value = value;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Moves to the trial point, and updates the inverse Hessian where the step showed positive curvature.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept()
    {
        for (var i = 0; i < _size; i++)
        {
            _step[i] = _trial[i] - _x[i];
            _change[i] = _trialGradient[i] - _gradient[i];
        }

        (_x, _trial, _gradient, _trialGradient) = (_trial, _x, _trialGradient, _gradient);
        var curvature = ShortVectors.Dot(_step, _change);
        if (!(curvature > 1e-10 * Math.Sqrt(ShortVectors.Dot(_step, _step) * ShortVectors.Dot(_change, _change))))
        {
            return;
        }

        for (var i = 0; i < _size; i++)
        {
            _scaledChange[i] = ShortVectors.Dot(_change, _inverse.AsSpan(i * _size));
        }

        var stretch = 1 + ShortVectors.Dot(_change, _scaledChange) / curvature;
        for (var i = 0; i < _size; i++)
        {
            var row = _inverse.AsSpan(i * _size, _size);
            ShortVectors.AddScaled(row, (stretch * _step[i] - _scaledChange[i]) / curvature, _step);
            ShortVectors.AddScaled(row, -_step[i] / curvature, _scaledChange);
        }
    }
}
