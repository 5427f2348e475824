namespace Shoal.Estimators.LengthStatus;

/// <summary>One fleet's or survey's samples, on bins of its own.</summary>
/// <param name="Fleet">Null where the table names no fleet.</param>
/// <param name="LowerEdges">Ascending, in the study's length unit. A bin holds its lower edge and not its upper one.</param>
/// <param name="UpperEdges">Each is the next bin's lower edge. The last is finite, and only nominal where that bin is open.</param>
/// <param name="LastBinOpen">The last bin also holds every longer fish.</param>
/// <param name="Samples">One for each year that has fish, in the order of the years.</param>
public sealed record LengthSource(
    string? Fleet, double[] LowerEdges, double[] UpperEdges, bool LastBinOpen, IReadOnlyList<LengthSample> Samples);

/// <param name="SampleSize">The table's sample size, or else the number of fish. Above zero.</param>
/// <param name="Counts">For each bin, its share of the fish times the sample size. Not always whole numbers.</param>
public sealed record LengthSample(int Year, double SampleSize, double[] Counts)
{
    /// <summary>
    /// Where the table lists single fish: how many of each bin's fish lie exactly on its lower edge.
    /// LB-SPR counts those in the bin below.
    /// </summary>
    public double[]? CountsOnLowerEdge { get; init; }
}
