using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Structure;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Assessment.Study;

/// <param name="Lengths">For ages at length: the population's bins.</param>
/// <param name="Counts">By sex. Fish that were not sexed are in the females' place.</param>
internal sealed record BinnedSample(
    int Year, Partition? Part, string? AgeingError, Bins? Lengths, SexGrouping Sexes, double Size, double[][] Counts);

/// <param name="Set">The first of the study's sets that it joins.</param>
internal sealed record BinnedSet(CompositionSet Set, IReadOnlyList<BinnedSample> Samples);

/// <summary>
/// Joins a source's samples that are fitted as one: a year's fish of one population bin, and a year's females and
/// males where they have the same bins, whose shares then tell the sex ratio too.
/// </summary>
internal static class StudyCompositions
{
    public static IEnumerable<BinnedSet> Of(AssessmentInput input, StockStructure structure)
    {
        var alike = input.Compositions.Where(set => set.Samples.Count > 0)
            .GroupBy(set => (set.Source, set.Kind, Edges: string.Join(' ', set.LowerEdges)));
        foreach (var sets in alike)
        {
            var samples = sets.SelectMany(set => set.Samples).Select((sample, place) => (Sample: sample, Place: place));
            var joined = samples.GroupBy(each => KeyOf(each.Sample, each.Place, structure), each => each.Sample);
            yield return new(sets.First(), [.. joined.Select(same => Join([.. same], same.Key.Lengths))]);
        }
    }

    /// <summary>A sample of all lengths and no sex stands alone. Fish that were chosen by length are so by sex too.</summary>
    private static (int Year, string? Error, Bins? Lengths, int Kind) KeyOf(Composition sample, int place, StockStructure structure)
    {
        var kind = sample.Lengths is not null ? -2 - (int)sample.Sexes : sample.Sexes == SexGrouping.Pooled ? place : -1;
        return (sample.Year, sample.AgeingError, sample.Lengths is { } range ? BinsOf(range, structure) : null, kind);
    }

    private static BinnedSample Join(List<Composition> samples, Bins? lengths)
    {
        var first = samples[0];
        double[] Counts(bool ofMales) => [.. first.Proportions.Select((_, bin) => samples
            .Where(sample => sample.Sexes == SexGrouping.Males == ofMales)
            .Sum(sample => sample.SampleSize * sample.Proportions[bin]))];

        var sexes = samples.All(sample => sample.Sexes == first.Sexes) ? first.Sexes : SexGrouping.Joint;
        var size = samples.Sum(sample => sample.SampleSize);
        return new(first.Year, first.Part, first.AgeingError, lengths, sexes, size, [Counts(false), Counts(true)]);
    }

    /// <summary>The population bins whose middles lie in a range, or else the one that holds its middle.</summary>
    private static Bins BinsOf(LengthRange range, StockStructure structure)
    {
        var middles = structure.MidLengths();
        Bins bins = new(middles.Count(length => length < range.From), middles.Count(length => length < range.To) - 1);
        var nearest = Math.Max(0, structure.LengthEdges.Count(edge => edge <= (range.From + range.To) / 2) - 1);
        return bins.Last >= bins.First ? bins : new(nearest, nearest);
    }
}
