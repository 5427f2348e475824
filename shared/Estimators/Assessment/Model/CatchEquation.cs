using System.Runtime.CompilerServices;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>Lets F follow what a catch needs up to a limit, then levels it off smoothly at a quarter more.</summary>
internal sealed class FCeiling(double limit)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Slope) Allowed(double needed)
    {
        if (needed <= limit)
        {
            return (needed, 1);
        }

        var rise = Math.Tanh((needed - limit) / (limit / 4));
        return (limit + limit / 4 * rise, 1 - rise * rise);
    }

    /// <summary>ln(catch asked / catch taken)</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Slope) Shortfall(double needed)
    {
        var (allowed, slope) = Allowed(needed);
        return needed <= limit ? (0, 0) : (Math.Log(needed / allowed), 1 / needed - slope / allowed);
    }
}

/// <summary>
/// The F that each fleet needs to take one year's catch by Baranov's equation: the root of u = C / V, where
/// V = the sum over ages of yield N phi(Z), phi(Z) = (1 - e^-Z) / Z, and Z = M + the sum of allowed(u) selectivity.
/// The ceiling gives it a root even where the stock cannot supply the catch. Its derivative is that of an implicit function.
/// </summary>
/// <param name="selectivity">A row of ages for each fleet.</param>
/// <param name="yield">Likewise: selectivity, times the weight of a fish where the fleet's catch is a weight.</param>
internal sealed class CatchEquation(double[] catches, Term numbers, Term mortality, Term selectivity, Term yield, FCeiling ceiling) : Operation
{
    private readonly int[] _fishing = [.. Enumerable.Range(0, catches.Length).Where(fleet => catches[fleet] > 0)];
    private readonly int _ages = numbers.Length;
    private readonly double[] _phi = new double[numbers.Length], _mean = new double[numbers.Length], _meanSlope = new double[numbers.Length];
    private readonly double[] _byAge = new double[numbers.Length], _available = new double[catches.Length], _byFleet = new double[catches.Length];
    private readonly double[] _jacobian = new double[catches.Length * catches.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        // The last root is the first guess at the next.
        var needed = Result.In(values);
        foreach (ref var f in needed)
        {
            f = double.IsFinite(f) ? f : 0;
        }

        for (var iteration = 0; iteration < 2000; iteration++)
        {
            var regular = Linearise(values, needed);
            var error = 0.0;
            for (var i = 0; i < _fishing.Length; i++)
            {
                var implied = catches[_fishing[i]] / _available[i];
                _byFleet[i] = implied - needed[_fishing[i]];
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
                Solve(transposed: false);
            }

            for (var i = 0; i < _fishing.Length; i++)
            {
                var next = needed[_fishing[i]] + _byFleet[i];
                needed[_fishing[i]] = newton && next > 0 ? next : catches[_fishing[i]] / _available[i];
            }

            if (error < 1e-11)
            {
                return;
            }
        }

        foreach (var fleet in _fishing)
        {
            needed[fleet] = double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        var needed = Result.In(values);
        for (var i = 0; i < _fishing.Length; i++)
        {
            _byFleet[i] = Result.In(adjoints)[_fishing[i]];
        }

        Solve(transposed: true);
        Array.Clear(_byAge);
        for (var i = 0; i < _fishing.Length; i++)
        {
            var toAvailable = -_byFleet[i] * needed[_fishing[i]] / _available[i];
            ShortVectors.AddScaled(Row(yield, adjoints, i), toAvailable, _mean);
            ShortVectors.AddScaled(_byAge, toAvailable, Row(yield, values, i));
        }

        ShortVectors.AddProduct(numbers.In(adjoints), _byAge, _phi);
        mortality.In(adjoints)[0] += ShortVectors.Dot(_byAge, _meanSlope);
        ShortVectors.Multiply(_byAge, _meanSlope, _byAge);
        for (var i = 0; i < _fishing.Length; i++)
        {
            ShortVectors.AddScaled(Row(selectivity, adjoints, i), ceiling.Allowed(needed[_fishing[i]]).Value, _byAge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(Term matrix, double[] store, int i) => matrix.In(store).Slice(_fishing[i] * _ages, _ages);

    /// <summary>Finds V and the LU factors of the Jacobian of u - C / V. False where a Newton step would go the wrong way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Linearise(double[] values, ReadOnlySpan<double> needed)
    {
        var size = _fishing.Length;
        Span<double> minusZ = _byAge, alive = numbers.In(values);
        minusZ.Fill(-mortality.In(values)[0]);
        for (var i = 0; i < size; i++)
        {
            (var allowed, _byFleet[i]) = ceiling.Allowed(needed[_fishing[i]]);
            ShortVectors.AddScaled(minusZ, -allowed, Row(selectivity, values, i));
        }

        ShortVectors.Exp(minusZ, _phi);
        for (var age = 0; age < _ages; age++)
        {
            double survival = _phi[age], perZ = -1 / minusZ[age], phi = (1 - survival) * perZ;
            (_phi[age], _mean[age], _meanSlope[age]) = (phi, alive[age] * phi, alive[age] * (survival - phi) * perZ);
        }

        for (var i = 0; i < size; i++)
        {
            _available[i] = ShortVectors.Dot(_mean, Row(yield, values, i));
            ShortVectors.Multiply(_meanSlope, Row(yield, values, i), _byAge);
            var scale = catches[_fishing[i]] / _available[i] / _available[i];
            for (var j = 0; j < size; j++)
            {
                _jacobian[i * size + j] = (i == j ? 1 : 0) + scale * ShortVectors.Dot(_byAge, Row(selectivity, values, j)) * _byFleet[j];
            }
        }

        return Factorise(size);
    }

    // Nothing off the diagonal is positive, so the matrix needs no pivoting, and is regular just where every pivot is positive.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factorise(int size)
    {
        var regular = true;
        for (var pivot = 0; pivot < size; pivot++)
        {
            regular &= _jacobian[pivot * size + pivot] > 0;
            for (var i = pivot + 1; i < size; i++)
            {
                var factor = _jacobian[i * size + pivot] /= _jacobian[pivot * size + pivot];
                for (var j = pivot + 1; j < size; j++)
                {
                    _jacobian[i * size + j] -= factor * _jacobian[pivot * size + j];
                }
            }
        }

        return regular;
    }

    /// <summary>Divides the values by fleet by the Jacobian, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(bool transposed)
    {
        var size = _fishing.Length;
        var (down, across) = transposed ? (1, size) : (size, 1);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < i; j++)
            {
                _byFleet[i] -= _jacobian[i * down + j * across] * _byFleet[j];
            }

            _byFleet[i] /= transposed ? _jacobian[i * size + i] : 1;
        }

        for (var i = size - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < size; j++)
            {
                _byFleet[i] -= _jacobian[i * down + j * across] * _byFleet[j];
            }

            _byFleet[i] /= transposed ? 1 : _jacobian[i * size + i];
        }
    }
}
