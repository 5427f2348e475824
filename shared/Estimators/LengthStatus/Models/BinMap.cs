namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>A model's bins, and the one that holds each of the table's.</summary>
/// <param name="Edges">One more than there are bins. The last is nominal where that bin is open.</param>
public sealed record BinMap(double[] Edges, int[] OfTableBin)
{
    public int Count => Edges.Length - 1;

    public double[] Pool(double[] tableCounts)
    {
        var pooled = new double[Count];
        for (var bin = 0; bin < tableCounts.Length; bin++)
        {
            pooled[OfTableBin[bin]] += tableCounts[bin];
        }

        return pooled;
    }

    /// <summary>Back on the table's bins. Those that were pooled have even shares.</summary>
    public double[] Spread(double[] counts)
    {
        var members = Pool([.. OfTableBin.Select(_ => 1.0)]);
        return [.. OfTableBin.Select(bin => counts[bin] / members[bin])];
    }
}
