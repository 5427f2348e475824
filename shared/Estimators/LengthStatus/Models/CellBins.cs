using System.Runtime.CompilerServices;
using Eight = Shoal.Numerics.Vectors.Lanes512<double>;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// Which cells (a growth group at an age) fall in which bin. Catch under the first bin is dropped, and the last bin is
/// open. A bin that no cell reaches would make a single fish impossible, so it is pooled with the next that has one.
/// </summary>
internal sealed class CellBins
{
    /// <summary>The catch, and its three derivatives.</summary>
    public const int ValuesPerCell = 4;

    private static readonly GroupTable Masks = EveryMask();

    // By bin: a vector of cells in the high bits, and which of its lanes are in the bin in the low eight.
    private readonly int[][] _members;

    public CellBins(GrowthGrid grid, LengthSource lengths)
    {
        var members = lengths.LowerEdges.Select(_ => new List<int>()).ToArray();
        CellsInTableBin = new int[members.Length];
        for (var vector = 0; vector < GroupTable.BlocksFor(grid.Groups) * grid.Steps; vector++)
        {
            var (block, step) = Math.DivRem(vector, grid.Steps);
            for (var lane = 0; lane < GroupTable.Width && block * GroupTable.Width + lane < grid.Groups; lane++)
            {
                var found =
                    Array.BinarySearch(lengths.LowerEdges, grid.LengthAtEnd(block * GroupTable.Width + lane, step));
                var bin = found >= 0 ? found : ~found - 1;
                if (bin < 0)
                {
                    continue;
                }

                if (members[bin].Count == 0 || members[bin][^1] >> GroupTable.Width != vector)
                {
                    members[bin].Add(vector << GroupTable.Width);
                }

                members[bin][^1] |= 1 << lane;
                CellsInTableBin[bin]++;
            }
        }

        _members = [.. members.Where(cells => cells.Count > 0).Select(cells => cells.ToArray())];
        Map = PoolUnreached(lengths, CellsInTableBin, Math.Max(1, _members.Length));
    }

    public BinMap Map { get; }

    public int[] CellsInTableBin { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<Eight> cells, PredictedCatch sums)
    {
        var masks = Masks.Vectors;
        for (var bin = 0; bin < _members.Length; bin++)
        {
            Eight caught = default, byF = default, byL50 = default, byLogScale = default;
            foreach (var member in _members[bin])
            {
                var mask = masks[member & 255];
                var cell = cells.Slice((member >> GroupTable.Width) * ValuesPerCell, ValuesPerCell);
                caught += mask & cell[0];
                byF += mask & cell[1];
                byL50 += mask & cell[2];
                byLogScale += mask & cell[3];
            }

            sums.Catch[bin] = caught.Sum();
            sums.ByF[bin] = byF.Sum();
            sums.ByL50[bin] = byL50.Sum();
            sums.ByLogScale[bin] = byLogScale.Sum();
        }
    }

    private static BinMap PoolUnreached(LengthSource lengths, int[] cells, int reached)
    {
        var edges = new List<double>();
        var ofTableBin = new int[cells.Length];
        for (int bin = 0, next = 0; bin < cells.Length; bin++)
        {
            ofTableBin[bin] = Math.Min(next, reached - 1);
            if (edges.Count == ofTableBin[bin])
            {
                edges.Add(lengths.LowerEdges[bin]);
            }

            next += cells[bin] > 0 ? 1 : 0;
        }

        return new([.. edges, lengths.UpperEdges[^1]], ofTableBin);
    }

    private static GroupTable EveryMask()
    {
        var masks = new GroupTable(256);
        for (var index = 0; index < masks.Values.Length; index++)
        {
            masks.Values[index] =
                BitConverter.Int64BitsToDouble(-((index / GroupTable.Width >> index % GroupTable.Width) & 1));
        }

        return masks;
    }
}
