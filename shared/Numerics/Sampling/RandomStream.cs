using System.Numerics;

namespace Shoal.Numerics.Sampling;

/// <summary>
/// Random numbers that depend on (seed, purpose, replicate) alone, so that no result depends on which worker drew them.
/// The generator is xoshiro256++ (Blackman and Vigna 2021). <see cref="Random"/> does not promise the same sequence in
/// every release.
/// </summary>
public sealed class RandomStream
{
    private ulong _s0, _s1, _s2, _s3;
    private double _spareNormal = double.NaN;

    public RandomStream(long seed, string purpose, long replicate)
    {
        var state = Mix(unchecked((ulong)seed));
        foreach (var character in purpose)
        {
            state = Mix(state ^ character);
        }

        state = Mix(Mix(state) ^ unchecked((ulong)replicate));
        _s0 = Mix(state);
        _s1 = Mix(_s0);
        _s2 = Mix(_s1);
        _s3 = Mix(_s2);
    }

    public ulong NextBits()
    {
        var result = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
        var shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextUniform() => ((NextBits() >> 12) + 0.5) * (1.0 / (1UL << 52));

    /// <summary>From 0 to <paramref name="count"/> - 1.</summary>
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>A standard normal, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            var spare = _spareNormal;
            _spareNormal = double.NaN;
            return spare;
        }

        while (true)
        {
            double x = 2 * NextUniform() - 1, y = 2 * NextUniform() - 1, radius = x * x + y * y;
            if (radius < 1)
            {
                var scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
                _spareNormal = y * scale;
                return x * scale;
            }
        }
    }

    /// <summary>A gamma variate of scale 1 (Marsaglia and Tsang 2000).</summary>
    public double NextGamma(double shape)
    {
        if (!(shape > 0 && double.IsFinite(shape)))
        {
            throw new ArgumentOutOfRangeException(nameof(shape), shape, "A gamma shape is a positive number.");
        }

        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape);
        }

        double d = shape - 1.0 / 3, c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double normal = NextNormal(), root = 1 + c * normal, cube = root * root * root;
            if (root > 0 && Math.Log(NextUniform()) < normal * normal / 2 + d * (1 - cube + Math.Log(cube)))
            {
                return d * cube;
            }
        }
    }

    public double NextBeta(double alpha, double beta)
    {
        double first = NextGamma(alpha), total = first + NextGamma(beta);

        // With tiny shapes both draws can underflow, and the distribution is then all at its two ends.
        return total > 0 ? first / total : NextUniform() < alpha / (alpha + beta) ? 1 : 0;
    }

    // One step of SplitMix64.
    private static ulong Mix(ulong value)
    {
        value += 0x9e3779b97f4a7c15;
        value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
        value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
        return value ^ (value >> 31);
    }
}
