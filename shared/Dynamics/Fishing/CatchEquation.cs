using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Dynamics.Fishing;

/// <summary>
/// The F that each fleet needs to take one year's catch by Baranov's equation: the root of u = C / V, where V = the sum
/// over ages of yield N phi(Z), phi(Z) = (1 - e^-Z) / Z, and Z = M + the sum of allowed(u) selectivity. The ceiling
/// gives it a root even where the stock cannot supply the catch. Its derivatives are an implicit function's.
/// </summary>
internal sealed partial class CatchEquation : Operation
{
    private readonly Term _catches, _numbers, _mortality, _selectivity, _yield;
    private readonly FCeiling _ceiling;

    // By age, at the root: 1 / Z, e^-Z, phi and its slope in Z, and those two times N.
    private readonly double[] _overZ, _survival, _phi, _phiSlope, _mean, _meanSlope;

    // The fleets that have a catch come first in each of these.
    private readonly int[] _fleets;
    private readonly double[] _available, _jacobian;
    private readonly (double Value, double Slope, double Curvature)[] _allowed;
    private readonly double[] _byAge, _byFleet;
    private int _fishing;

    private CatchEquation(Term catches, Term numbers, Term mortality, Term selectivity, Term yield, FCeiling ceiling)
    {
        (_catches, _numbers, _mortality, _selectivity, _yield, _ceiling) =
            (catches, numbers, mortality, selectivity, yield, ceiling);
        var fleets = catches.Length;
        double[] ByAge() => new double[numbers.Length];
        (_overZ, _survival, _phi, _phiSlope, _mean, _meanSlope) =
            (ByAge(), ByAge(), ByAge(), ByAge(), ByAge(), ByAge());
        (_byAge, _toMean, _toZ) = (ByAge(), ByAge(), ByAge());
        (_byFleet, _available, _toAvailable) = (new double[fleets], new double[fleets], new double[fleets]);
        _fleets = new int[fleets];
        _allowed = new (double, double, double)[fleets];
        _jacobian = new double[fleets * fleets];
    }

    /// <param name="catches">By fleet: data or constants, since the root has no derivative by them.</param>
    /// <param name="selectivity">A row of ages for each fleet.</param>
    /// <param name="yield">Likewise: selectivity, times the weight of a fish where the fleet's catch is a
    /// weight.</param>
    public static Term Record(
        Term catches, Term numbers, Term mortality, Term selectivity, Term yield, FCeiling ceiling)
    {
        var equation = new CatchEquation(catches, numbers, mortality, selectivity, yield, ceiling);
        return numbers.Tape.Record(equation, catches.Length, catches, numbers, mortality, selectivity, yield);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> catches = _catches.In(values), needed = Result.In(values);
        _fishing = 0;
        for (var fleet = 0; fleet < catches.Length; fleet++)
        {
            if (catches[fleet] > 0)
            {
                _fleets[_fishing++] = fleet;
            }
        }

        // From zero, so that the root does not depend on the last. 1 / V is nearly linear in u, so few steps follow.
        needed.Clear();
        for (var iteration = 0; iteration < 2000; iteration++)
        {
            var regular = Linearise(values, needed);
            var error = 0.0;
            for (var i = 0; i < _fishing; i++)
            {
                var implied = catches[_fleets[i]] / _available[i];
                _byFleet[i] = implied - needed[_fleets[i]];
                error = Math.Max(error, Math.Abs(_byFleet[i]) / implied);
            }

            if (!double.IsFinite(error))
            {
                break;
            }

            // Newton's steps can cycle near the ceiling, so in time they give way to plain substitution, which cannot.
            var newton = regular && (iteration < 20 || iteration % 20 == 0);
            if (newton)
            {
                UnpivotedLu.Solve(_jacobian, _byFleet.AsSpan(0, _fishing), transposed: false);
            }

            for (var i = 0; i < _fishing; i++)
            {
                var next = needed[_fleets[i]] + _byFleet[i];
                needed[_fleets[i]] = newton && next > 0 ? next : catches[_fleets[i]] / _available[i];
            }

            if (error < 1e-11)
            {
                return;
            }
        }

        for (var i = 0; i < _fishing; i++)
        {
            needed[_fleets[i]] = double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(Term matrix, double[] store, int i) =>
        matrix.In(store).Slice(_fleets[i] * _mean.Length, _mean.Length);

    /// <summary>
    /// Finds V and the LU factors of the Jacobian of u - C / V. False where a Newton step would go the wrong way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Linearise(double[] values, ReadOnlySpan<double> needed)
    {
        Span<double> minusZ = _byAge, alive = _numbers.In(values);
        minusZ.Clear();
        ShortVectors.AddScaled(minusZ, -1, _mortality.In(values));
        for (var i = 0; i < _fishing; i++)
        {
            _allowed[i] = _ceiling.Allowed(needed[_fleets[i]]);
            ShortVectors.AddScaled(minusZ, -_allowed[i].Value, Row(_selectivity, values, i));
        }

        ShortVectors.Exp(minusZ, _survival);
        for (var age = 0; age < minusZ.Length; age++)
        {
            var overZ = _overZ[age] = -1 / minusZ[age];
            var phi = _phi[age] = Baranov.MeanNumbers(1, _survival[age], overZ);
            _phiSlope[age] = Baranov.MeanNumbersSlope(_survival[age], phi, overZ);
        }

        ShortVectors.Multiply(alive, _phi, _mean);
        ShortVectors.Multiply(alive, _phiSlope, _meanSlope);
        for (var i = 0; i < _fishing; i++)
        {
            _available[i] = ShortVectors.Dot(_mean, Row(_yield, values, i));
            ShortVectors.Multiply(_meanSlope, Row(_yield, values, i), _byAge);
            var scale = _catches.In(values)[_fleets[i]] / _available[i] / _available[i];
            for (var j = 0; j < _fishing; j++)
            {
                var availableByU = ShortVectors.Dot(_byAge, Row(_selectivity, values, j)) * _allowed[j].Slope;
                _jacobian[i * _fishing + j] = (i == j ? 1 : 0) + scale * availableByU;
            }
        }

        return UnpivotedLu.Factorise(_jacobian, _fishing);
    }
}
