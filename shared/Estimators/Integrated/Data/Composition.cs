using MathNet.Numerics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

public enum SexGrouping
{
    Pooled,
    Females,
    Males,

    /// <summary>The females' bins and then the males', as shares of all the fish.</summary>
    Joint,
}

/// <summary>How a source's sparse bins are merged before they are fitted.</summary>
/// <param name="TailShare">Each end of a sex is merged inwards until it holds more than this share.</param>
/// <param name="Added">To every share, observed and expected, so that none is 0.</param>
/// <param name="UnsexedBins">In a joint sample, males in this many of the first bins count as females.</param>
/// <param name="MergedTopBins">This many of the last bins always join the one before them.</param>
public sealed record Compression(double TailShare, double Added, int UnsexedBins = 0, int MergedTopBins = 0);

/// <summary>Thorson et al.'s (2017) Dirichlet-multinomial, which estimates how much a sample counts for.</summary>
/// <param name="IsLinear">The precision is e^value times the sample size. Otherwise it is e^value.</param>
public sealed record Overdispersion(ParameterId LogPrecision, bool IsLinear);

/// <summary>The shares of a sample in its bins, once the sparse ones are merged.</summary>
/// <param name="Females">The bins that remain. The first and last hold the tails. It holds pooled sexes too.</param>
/// <param name="Observed">For the females' bins, and then the males'.</param>
public sealed record Composition(
    Sample Sample, SexGrouping Sexes, Bins? Females, Bins? Males, double[] Observed, double Size, Compression Compression)
    : Observation(Sample)
{
    public Overdispersion? Overdispersion { get; init; }

    /// <summary>The size before a cap, where there was one.</summary>
    public double? UncappedSize { get; init; }

    /// <summary>For ages: the place of the ageing error.</summary>
    public int Ageing { get; init; }

    /// <summary>For ages at length: the model's bins of length that the fish were taken from.</summary>
    public Bins? Lengths { get; init; }

    /// <param name="counts">By sex. A pooled sample is in the females' place.</param>
    public static Composition Of(
        Sample sample, SexGrouping sexes, double[][] counts, double size, Compression compression)
    {
        var bins = counts[0].Length;
        double[] females = sexes == SexGrouping.Males ? new double[bins] : [.. counts[0]];
        double[] males = sexes >= SexGrouping.Males ? [.. counts[1]] : new double[bins];
        var unsexed = sexes == SexGrouping.Joint ? compression.UnsexedBins : 0;
        for (var bin = 0; bin < unsexed; bin++)
        {
            (females[bin], males[bin]) = (females[bin] + males[bin], 0);
        }

        var total = females.Sum() + males.Sum();
        Bins? femaleBins = sexes == SexGrouping.Males ? null : Remaining(females, 0, total, compression);
        Bins? maleBins = sexes >= SexGrouping.Males ? Remaining(males, unsexed, total, compression) : null;
        double[] merged = [.. Merged(females, femaleBins), .. Merged(males, maleBins)];
        var scale = 1 + merged.Length * compression.Added;
        double[] shares = [.. merged.Select(count => (count / total + compression.Added) / scale)];
        return new(sample, sexes, femaleBins, maleBins, shares, size, compression);
    }

    /// <summary>The size, the likelihood's constant, and the counts. The multinomial is 0 at a perfect fit.</summary>
    internal override double[] Numbers()
    {
        double[] counts = [.. Observed.Select(share => Size * share)];
        var constant = Overdispersion is null
            ? Observed.Sum(share => share > 0 ? Size * share * Math.Log(share) : 0)
            : counts.Sum(count => SpecialFunctions.GammaLn(count + 1)) - SpecialFunctions.GammaLn(Size + 1);
        return [Size, constant, .. counts];
    }

    internal override bool HasDesignOf(Observation other) =>
        other is Composition next && this with { Observed = next.Observed, Size = next.Size } == next;

    /// <summary>
    /// Where each bin of one sex goes among the observed shares. Empty for a sex that is not counted.
    /// </summary>
    internal Link[] Places(int sex, int bins)
    {
        var femaleCount = Females is { } kept ? kept.Last - kept.First + 1 : 0;
        int Place(int bin)
        {
            var asFemale = sex == 0
                || Sexes == SexGrouping.Pooled || (Females is not null && bin < Compression.UnsexedBins);
            var (first, last) = (asFemale ? Females : Males)!.Value;
            return (asFemale ? 0 : femaleCount) + Math.Clamp(bin, first, last) - first;
        }

        var isCounted = Sexes != (sex == 0 ? SexGrouping.Males : SexGrouping.Females);
        return isCounted ? [.. Enumerable.Range(0, bins).Select(bin => new Link(bin, Place(bin)))] : [];
    }

    private static Bins Remaining(double[] counts, int first, double total, Compression compression)
    {
        var last = counts.Length - 1;
        if (counts.Count(count => count > 0) < 2)
        {
            return new(first, last);
        }

        for (var tail = counts[first]; first < last && tail / total <= compression.TailShare; tail += counts[first])
        {
            first++;
        }

        var highest = last - compression.MergedTopBins;
        for (var tail = counts[last]; last > first && (last > highest || tail / total <= compression.TailShare); tail += counts[last])
        {
            last--;
        }

        return new(first, last);
    }

    private static double[] Merged(double[] counts, Bins? remaining)
    {
        if (remaining is not var (first, last))
        {
            return [];
        }

        var merged = new double[last - first + 1];
        for (var bin = 0; bin < counts.Length; bin++)
        {
            merged[Math.Clamp(bin, first, last) - first] += counts[bin];
        }

        return merged;
    }
}
