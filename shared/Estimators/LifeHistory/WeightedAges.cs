using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.LifeHistory;

/// <summary>The weights of a sample's aged fish, and what they do to its precision.</summary>
public sealed class WeightedAges
{
    private const double MostFish = 1e7;

    private readonly FishSample _sample;
    private readonly int[] _aged;
    private readonly int[][] _strata;

    public WeightedAges(FishSample sample)
    {
        _sample = sample;
        _aged = [.. Enumerable.Range(0, sample.AgeWeights.Length)
            .Where(fish => sample.AgeWeights[fish] > 0 && sample.Age.At(fish) >= 0)];
        _strata = [.. _aged.GroupBy(fish => sample.Strata.Length > 0 ? sample.Strata[fish] : 0)
            .Select(stratum => stratum.ToArray())];
        Current = [.. sample.AgeWeights];
        if (Array.ConvertAll(_aged, fish => Current[fish]) is [_, ..] weights)
        {
            ToEffective = weights.Sum() / weights.Sum(weight => weight * weight);
            ToCounts = Math.Min(Math.Max(1, 1 / weights.Min()), MostFish / weights.Sum());
        }
    }

    /// <summary>For each fish, in the sample or its latest resample. Empty where every fish counts once.</summary>
    public double[] Current { get; }

    /// <summary>Scales the weights to add up to Kish's effective number of fish, (sum w)^2 / sum w^2.</summary>
    public double ToEffective { get; } = 1;

    /// <summary>
    /// Scales the weights to numbers at age: 1, unless a fish would be lost in rounding, or the sum be too large.
    /// </summary>
    public double ToCounts { get; } = 1;

    /// <summary>
    /// Makes the key again for a resample of the aged fish, and draws the number measured in each class anew.
    /// </summary>
    public void Rekey(int[] copies, RandomStream random)
    {
        foreach (var stratum in _sample.Strata.Length > 0 ? _strata : [])
        {
            var measured = random.NextGamma(stratum.Sum(fish => _sample.AgeWeights[fish]));
            var weight = measured / Math.Max(1, stratum.Sum(fish => copies[fish]));
            Array.ForEach(stratum, fish => Current[fish] = weight);
        }
    }

    /// <summary>
    /// The variance of the mean age from <paramref name="firstAge"/> on, over what it would be if every fish in the
    /// numbers at age had been aged. It is that of two-phase sampling: of the ages within length classes, and of the
    /// lengths.
    /// </summary>
    public double DesignEffect(int firstAge)
    {
        var weights = _sample.AgeWeights;
        bool IsCounted(int fish) => _sample.Age.At(fish) >= firstAge && fish < _sample.Fish - _sample.Borrowed;
        var counted = Array.FindAll(_aged, IsCounted);
        var total = counted.Sum(fish => weights[fish]);
        var mean = counted.Sum(fish => weights[fish] * _sample.Age.At(fish)) / total;
        double Deviation(int fish) => IsCounted(fish) ? _sample.Age.At(fish) - mean : 0;
        var ofLengths = counted.Sum(fish => weights[fish] * Math.Pow(Deviation(fish), 2));
        var ofAges = 0.0;
        foreach (var stratum in _strata.Where(stratum => stratum.Length > 1))
        {
            var centre = stratum.Average(fish => weights[fish] * Deviation(fish));
            ofAges += stratum.Sum(
                fish => Math.Pow(weights[fish] * Deviation(fish) - centre, 2)) * stratum.Length / (stratum.Length - 1);
        }

        return ofLengths > 0 ? Math.Max(1, ToCounts * (1 + ofAges / ofLengths)) : 1;
    }
}
