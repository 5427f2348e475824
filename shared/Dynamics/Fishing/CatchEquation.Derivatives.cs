using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Dynamics.Fishing;

/// <summary>
/// With J the Jacobian of u - C / V by u: a change dV at fixed u moves the root by -J^-1 (u / V) dV. An adjoint goes
/// back the same way, through the multipliers J^-T times the root's adjoint.
/// </summary>
internal sealed partial class CatchEquation
{
    // The adjoints of V by fleet, and of N phi and Z by age, as the last backward sweep left them.
    private readonly double[] _toAvailable, _toMean, _toZ;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        for (var i = 0; i < _fishing; i++)
        {
            _byFleet[i] = Result.In(adjoints)[_fleets[i]];
        }

        PullBack(values, adjoints, _toAvailable, _toMean, _toZ);
    }

    public override void BackwardAtRest(in Sweeps sweeps)
    {
        Tangent(sweeps.Values, sweeps.Tangents);
        BackwardTangent(sweeps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tangent(double[] values, double[] tangents)
    {
        Span<double> zTangent = stackalloc double[_mean.Length], meanTangent = _byAge;
        TangentOfZ(values, tangents, zTangent);
        ShortVectors.Multiply(_numbers.In(tangents), _phi, meanTangent);
        ShortVectors.AddProduct(meanTangent, _meanSlope, zTangent);
        for (var i = 0; i < _fishing; i++)
        {
            var availableTangent = ShortVectors.Dot(meanTangent, Row(_yield, values, i))
                + ShortVectors.Dot(_mean, Row(_yield, tangents, i));
            _byFleet[i] = -availableTangent * Result.In(values)[_fleets[i]] / _available[i];
        }

        UnpivotedLu.Solve(_jacobian, _byFleet.AsSpan(0, _fishing), transposed: false);
        for (var i = 0; i < _fishing; i++)
        {
            Result.In(tangents)[_fleets[i]] = _byFleet[i];
        }
    }

    /// <summary>
    /// First the change in each adjoint with the multipliers held, and then what the multipliers' own change adds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardTangent(in Sweeps sweeps)
    {
        var (values, tangents, _, adjointTangents) = sweeps;
        var ages = _mean.Length;
        Span<double> zTangent = stackalloc double[ages], toMeanTangent = stackalloc double[ages],
            toZTangent = stackalloc double[ages];
        Span<double> alive = _numbers.In(values), aliveTangent = _numbers.In(tangents), meanTangent = _byAge;
        Span<double> needed = Result.In(values), neededTangent = Result.In(tangents);
        TangentOfZ(values, tangents, zTangent);
        ShortVectors.Multiply(aliveTangent, _phi, meanTangent);
        ShortVectors.AddProduct(meanTangent, _meanSlope, zTangent);
        for (var i = 0; i < _fishing; i++)
        {
            // The adjoint of V goes as C / V^2, which is u^2 / C.
            var toAvailableTangent = 2 * _toAvailable[i] * neededTangent[_fleets[i]] / needed[_fleets[i]];
            ShortVectors.AddScaled(toMeanTangent, toAvailableTangent, Row(_yield, values, i));
            ShortVectors.AddScaled(toMeanTangent, _toAvailable[i], Row(_yield, tangents, i));
            ShortVectors.AddScaled(Row(_yield, adjointTangents, i), toAvailableTangent, _mean);
            ShortVectors.AddScaled(Row(_yield, adjointTangents, i), _toAvailable[i], meanTangent);
        }

        var toAlive = _numbers.In(adjointTangents);
        for (var age = 0; age < ages; age++)
        {
            var phiCurvature = -(_survival[age] + 2 * _phiSlope[age]) * _overZ[age];
            var meanSlopeTangent = aliveTangent[age] * _phiSlope[age] + alive[age] * phiCurvature * zTangent[age];
            toZTangent[age] = toMeanTangent[age] * _meanSlope[age] + _toMean[age] * meanSlopeTangent;
            toAlive[age] += toMeanTangent[age] * _phi[age] + _toMean[age] * _phiSlope[age] * zTangent[age];
        }

        ShortVectors.AddScaled(_mortality.In(adjointTangents), 1, toZTangent);
        for (var i = 0; i < _fishing; i++)
        {
            var (allowed, slope, curvature) = _allowed[i];
            var rootTangent = neededTangent[_fleets[i]];
            ShortVectors.AddScaled(Row(_selectivity, adjointTangents, i), slope * rootTangent, _toZ);
            ShortVectors.AddScaled(Row(_selectivity, adjointTangents, i), allowed, toZTangent);

            var toAllowed = ShortVectors.Dot(_toZ, Row(_selectivity, values, i));
            var toAllowedTangent = ShortVectors.Dot(toZTangent, Row(_selectivity, values, i))
                + ShortVectors.Dot(_toZ, Row(_selectivity, tangents, i));
            _byFleet[i] =
                Result.In(adjointTangents)[_fleets[i]] + curvature * rootTangent * toAllowed + slope * toAllowedTangent;
        }

        PullBack(values, adjointTangents, toAvailable: _byFleet, toMean: toMeanTangent, toZ: toZTangent);
    }

    /// <summary>With the root's own tangent, which is zero until <see cref="Tangent"/> has found it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TangentOfZ(double[] values, double[] tangents, Span<double> zTangent)
    {
        _mortality.In(tangents).CopyTo(zTangent);
        for (var i = 0; i < _fishing; i++)
        {
            ShortVectors.AddScaled(zTangent, _allowed[i].Value, Row(_selectivity, tangents, i));
            ShortVectors.AddScaled(
                zTangent, _allowed[i].Slope * Result.In(tangents)[_fleets[i]], Row(_selectivity, values, i));
        }
    }

    /// <summary>
    /// Carries the root's adjoint, which is in <see cref="_byFleet"/>, to the arguments, and keeps the steps between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullBack(
        double[] values, double[] adjoints, Span<double> toAvailable, Span<double> toMean, Span<double> toZ)
    {
        UnpivotedLu.Solve(_jacobian, _byFleet.AsSpan(0, _fishing), transposed: true);
        toMean.Clear();
        for (var i = 0; i < _fishing; i++)
        {
            toAvailable[i] = -_byFleet[i] * Result.In(values)[_fleets[i]] / _available[i];
            ShortVectors.AddScaled(Row(_yield, adjoints, i), toAvailable[i], _mean);
            ShortVectors.AddScaled(toMean, toAvailable[i], Row(_yield, values, i));
        }

        ShortVectors.AddProduct(_numbers.In(adjoints), toMean, _phi);
        ShortVectors.Multiply(toMean, _meanSlope, toZ);
        ShortVectors.AddScaled(_mortality.In(adjoints), 1, toZ);
        for (var i = 0; i < _fishing; i++)
        {
            ShortVectors.AddScaled(Row(_selectivity, adjoints, i), _allowed[i].Value, toZ);
        }
    }
}
