using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// The sums that the fits need, with each fish of a sample counted some number of times: once, or as often as a
/// resample drew it.
/// </summary>
public sealed class SampleTally(FishSample sample)
{
    private readonly int[] _copies = Ones(sample.Fish);
    private readonly double[] _logLength = sample.HasWeight ? Array.ConvertAll(sample.Length.Values, Math.Log) : [];

    public FishSample Sample => sample;

    public WeightedAges Weights { get; } = new(sample);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resample(RandomStream random)
    {
        var copies = _copies;
        Array.Clear(copies);
        for (var draw = 0; draw < copies.Length; draw++)
        {
            copies[random.NextIndex(copies.Length)]++;
        }

        Weights.Rekey(copies, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LengthsAtAge LengthsAtAge()
    {
        int[] ageOf = sample.Age.Index, lengthOf = sample.Length.Index, copies = _copies;
        double[] ages = sample.Age.Values, lengths = sample.Length.Values;
        var (sums, weights) = (new double[3 * ages.Length], Weights.Current);
        for (var fish = 0; fish < copies.Length; fish++)
        {
            if ((ageOf[fish] | lengthOf[fish]) >= 0)
            {
                var times = weights.Length == 0 ? copies[fish] : copies[fish] * weights[fish] * Weights.ToEffective;
                var length = lengths[lengthOf[fish]];
                var cell = 3 * ageOf[fish];
                sums[cell] += times;
                sums[cell + 1] += times * length;
                sums[cell + 2] += times * length * length;
            }
        }

        var classes = new List<AgeClass>(ages.Length);
        for (var age = 0; age < ages.Length; age++)
        {
            double count = sums[3 * age], total = sums[3 * age + 1];
            if (count > 0)
            {
                classes.Add(
                    new(ages[age], count, total / count, Math.Max(0, sums[3 * age + 2] - total * total / count)));
            }
        }

        return new([.. classes]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Proportion[] Proportions(Levels by, byte[] response)
    {
        int[] levelOf = by.Index, copies = _copies;
        var counts = new double[3 * by.Values.Length];
        var weights = ReferenceEquals(by, sample.Age) ? Weights.Current : [];
        for (var fish = 0; fish < copies.Length; fish++)
        {
            if (levelOf[fish] >= 0)
            {
                counts[3 * levelOf[fish] + response[fish]] +=
                    weights.Length == 0 ? copies[fish] : copies[fish] * weights[fish] * Weights.ToEffective;
            }
        }

        var proportions = new List<Proportion>(by.Values.Length);
        for (var level = 0; level < by.Values.Length; level++)
        {
            double reached = counts[3 * level + Response.Reached], fish = reached + counts[3 * level + Response.NotYet];
            if (fish > 0)
            {
                proportions.Add(new(by.Values[level], fish, reached));
            }
        }

        return [.. proportions];
    }

    /// <summary>Fish at each whole age, from 0 to the oldest in the sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] CountsAtAge()
    {
        int[] ageOf = sample.Age.Index, copies = _copies;
        var ages = sample.Age.Values;
        var (counts, weights) = (new double[ages.Length == 0 ? 0 : (int)ages[^1] + 1], Weights.Current);
        for (int fish = 0, own = copies.Length - sample.Borrowed; fish < own; fish++)
        {
            if (ageOf[fish] >= 0)
            {
                counts[(int)ages[ageOf[fish]]] += weights.Length == 0
                    ? copies[fish]
                    : copies[fish] * weights[fish] * Weights.ToCounts;
            }
        }

        return Array.ConvertAll(counts, count => (int)Math.Round(count));
    }

    /// <summary>ln W on ln L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LineSums WeightLine()
    {
        int[] lengthOf = sample.Length.Index, copies = _copies;
        var logWeight = sample.LogWeight;
        var line = default(LineSums);
        for (var fish = 0; fish < copies.Length; fish++)
        {
            if (lengthOf[fish] >= 0 && !double.IsNaN(logWeight[fish]))
            {
                line.Add(_logLength[lengthOf[fish]], logWeight[fish], copies[fish]);
            }
        }

        return line;
    }

    private static int[] Ones(int count)
    {
        var ones = new int[count];
        Array.Fill(ones, 1);
        return ones;
    }
}
