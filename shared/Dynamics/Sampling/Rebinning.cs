namespace Shoal.Dynamics.Sampling;

/// <summary>The part of one of the model's bins that falls in one of a sample's.</summary>
/// <param name="Middle">The size in the middle of that part. Null where it is the whole bin.</param>
public readonly record struct BinShare(int From, int To, double Share, double? Middle);

/// <summary>
/// Carries numbers from the model's bins of size to a sample's, as if they were spread evenly in each.
/// </summary>
public static class Rebinning
{
    /// <summary>The first of the model's bins that reaches up to a size.</summary>
    public static int FirstReaching(double[] modelEdges, double size) => modelEdges.Skip(1).Count(edge => edge < size);

    /// <summary>
    /// The sample's bins should be no finer than the model's. Each of the model's bins is divided between two at most,
    /// and starts at most one further on than the bin before, which is Stock Synthesis's convention too.
    /// </summary>
    /// <param name="first">The first of the model's bins that is counted.</param>
    public static IEnumerable<BinShare> Shares(double[] modelEdges, double[] sampleEdges, int first = 0)
    {
        var to = 0;
        for (var from = first; from < modelEdges.Length; from++)
        {
            var lower = modelEdges[from];
            var upper = from + 1 < modelEdges.Length ? modelEdges[from + 1] : 2 * lower - modelEdges[from - 1];
            to += from > first && to + 1 < sampleEdges.Length && lower >= sampleEdges[to + 1] ? 1 : 0;
            if (to == sampleEdges.Length - 1 || upper <= sampleEdges[to + 1])
            {
                yield return new(from, to, 1, null);
                continue;
            }

            var cut = sampleEdges[to + 1];
            var above = (upper - cut) / (upper - lower);
            yield return new(from, to, 1 - above, (lower + cut) / 2);
            yield return new(from, to + 1, above, (cut + upper) / 2);
        }
    }
}
