using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Numerics.Optimization;

/// <summary>A negative log-likelihood that knows its gradient and its Fisher information.</summary>
public interface IScoredObjective
{
    /// <param name="information">Receives a square, positive semi-definite matrix, by rows.</param>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information);
}

public sealed record ScoredMinimum(double[] Point, double Value, bool Converged);

/// <summary>
/// Finds a local minimum inside a box, by Fisher scoring in a trust region. Once the steps gain little, BFGS updates
/// take over from the information, which is not the Hessian where the model fits poorly. Scale the parameters so that 1
/// is a long step in each.
/// </summary>
public sealed class BoundedScoring(double[] lower, double[] upper)
{
    private const int MostSteps = 400;
    private const double SameBasin = 0.15;

    /// <summary>So small a gain in so many steps is the floor of a flat, curved valley.</summary>
    private const int CreepSteps = 25;
    private const double CreepGain = 1e-5;

    private readonly int _size = lower.Length;
    private readonly double[] _factor = new double[lower.Length * lower.Length];
    private readonly double[] _scratch = new double[lower.Length];
    private readonly int[] _free = new int[lower.Length];
    private readonly bool[] _held = new bool[lower.Length];

    /// <param name="tolerance">Stops when a step promises less than this.</param>
    /// <param name="toBeat">Gives up on a descent that is slowing down well above this value.</param>
    /// <param name="known">A minimum found before, which is the answer as soon as a step leads to it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScoredMinimum Minimise(
        IScoredObjective objective, ReadOnlySpan<double> start, double tolerance, double toBeat = double.PositiveInfinity, ScoredMinimum? known = null)
    {
        double[] point = new double[_size], trial = new double[_size], step = new double[_size];
        double[] gradient = new double[_size], trialGradient = new double[_size];
        double[] curvature = new double[_size * _size], information = new double[_size * _size];
        for (var i = 0; i < _size; i++)
        {
            point[i] = Math.Clamp(start[i], lower[i], upper[i]);
        }

        double value = objective.Evaluate(point, gradient, curvature), radius = 1, earlier = double.PositiveInfinity;
        for (var steps = 0; steps < MostSteps && double.IsFinite(value); steps++)
        {
            var promised = Propose(point, gradient, curvature, radius, step);
            var creeping = steps % CreepSteps == 0 && earlier - value < CreepGain;
            if (promised < tolerance || radius < 1e-9 || creeping)
            {
                return new(point, value, true);
            }

            earlier = steps % CreepSteps == 0 ? value : earlier;

            double length = 0, fromKnown = 0;
            for (var i = 0; i < _size; i++)
            {
                trial[i] = Math.Clamp(point[i] + step[i], lower[i], upper[i]);
                length = Math.Max(length, Math.Abs(step[i]));
                fromKnown = Math.Max(fromKnown, Math.Abs(trial[i] - known?.Point[i] ?? 0));
            }

            if (known is not null && fromKnown < SameBasin && value > known.Value)
            {
                return known;
            }

            if (length < radius / 4 && value - 10 * promised > toBeat)
            {
                break;
            }

            var trialValue = objective.Evaluate(trial, trialGradient, information);
            var gained = value - trialValue;
            radius = !(gained > promised / 10)
                ? length / 3 : gained > promised / 2 ? Math.Min(2, Math.Max(radius, 2.5 * length)) : radius;
            if (gained > 0)
            {
                var slowing = gained < Math.Min(0.3, value / 5) && length < 0.5;
                if (!(slowing && UpdateByBfgs(curvature, step, gradient, trialGradient)))
                {
                    (curvature, information) = (information, curvature);
                }

                (point, trial, gradient, trialGradient, value) = (trial, point, trialGradient, gradient, trialValue);
            }
        }

        return new(point, value, false);
    }

    /// <summary>
    /// Damps the Newton step until it is inside the radius and downhill. Gives the fall that the quadratic model
    /// promises.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Propose(double[] point, double[] gradient, double[] curvature, double radius, double[] step)
    {
        var steepest = 1e-12;
        for (var i = 0; i < _size; i++)
        {
            steepest = Math.Max(steepest, Math.Abs(gradient[i]));
        }

        for (var damping = 1e-10; damping < 1e30; damping = Math.Max(damping * 4, 1e-3 * steepest))
        {
            if (!SolveInsideBox(point, gradient, curvature, damping, step))
            {
                continue;
            }

            double promised = 0, length = 0;
            for (var i = 0; i < _size; i++)
            {
                promised -= step[i] * (gradient[i] + RowTimes(curvature, i, step) / 2);
                length = Math.Max(length, Math.Abs(step[i]));
            }

            if (length <= radius && promised >= 0)
            {
                return promised;
            }
        }

        return 0;
    }

    /// <summary>A parameter that would leave the box is held on its bound, and the rest are solved for again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveInsideBox(double[] point, double[] gradient, double[] curvature, double damping, double[] step)
    {
        for (var i = 0; i < _size; i++)
        {
            _held[i] = (point[i] <= lower[i] + 1e-12 && gradient[i] > 0)
                || (point[i] >= upper[i] - 1e-12 && gradient[i] < 0);
            step[i] = 0;
        }

        while (true)
        {
            var count = 0;
            for (var i = 0; i < _size; i++)
            {
                if (!_held[i])
                {
                    _free[count++] = i;
                    step[i] = 0;
                }
            }

            if (!SolveFree(count, gradient, curvature, damping, step))
            {
                return false;
            }

            var inside = true;
            foreach (var i in _free.AsSpan(0, count))
            {
                if (point[i] + step[i] < lower[i] || point[i] + step[i] > upper[i])
                {
                    step[i] = (step[i] < 0 ? lower[i] : upper[i]) - point[i];
                    (_held[i], inside) = (true, false);
                }
            }

            if (inside)
            {
                return true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveFree(int count, double[] gradient, double[] curvature, double damping, double[] step)
    {
        var freeStep = _scratch.AsSpan(0, count);
        for (var row = 0; row < count; row++)
        {
            freeStep[row] = -gradient[_free[row]] - RowTimes(curvature, _free[row], step);
            for (var column = 0; column <= row; column++)
            {
                _factor[row * _size + column] = curvature[_free[row] * _size + _free[column]];
            }
        }

        if (Cholesky.Factorise(_factor, count, _size, damping) is not null)
        {
            return false;
        }

        Cholesky.Solve(_factor, _size, freeStep);
        var finite = true;
        for (var row = 0; row < count; row++)
        {
            step[_free[row]] = freeStep[row];
            finite &= double.IsFinite(freeStep[row]);
        }

        return finite;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool UpdateByBfgs(double[] curvature, double[] step, double[] before, double[] after)
    {
        double modelled = 0, observed = 0;
        for (var i = 0; i < _size; i++)
        {
            _scratch[i] = RowTimes(curvature, i, step);
            modelled += step[i] * _scratch[i];
            observed += step[i] * (after[i] - before[i]);
        }

        if (!(modelled > 0 && observed > modelled / 100))
        {
            return false;
        }

        for (var i = 0; i < _size; i++)
        {
            for (var j = 0; j < _size; j++)
            {
                curvature[i * _size + j] += (after[i] - before[i]) * (after[j] - before[j]) / observed
                    - _scratch[i] * _scratch[j] / modelled;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowTimes(double[] matrix, int row, double[] vector)
    {
        var sum = 0.0;
        for (var column = 0; column < _size; column++)
        {
            sum += matrix[row * _size + column] * vector[column];
        }

        return sum;
    }
}
