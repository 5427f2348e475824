namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// The even bins that LB-SPR steps through, from near zero to past Linf. A wide bin of the table, or an open last one,
/// spans several of them.
/// </summary>
public sealed class LbsprGrid
{
    /// <summary>The growth groups span this many standard deviations of Linf on each side.</summary>
    public const double Spread = 2;

    public LbsprGrid(LengthStock stock, LengthSource lengths)
    {
        var widths = lengths.UpperEdges.Zip(lengths.LowerEdges, (upper, lower) => upper - lower).ToArray();
        Width = widths.Order().ElementAt((widths.Length - 1) / 2);
        var (first, top, linf) = (lengths.LowerEdges[0], lengths.UpperEdges[^1], stock.Biology.Growth.Linf);
        List<double> edges = [], binEdges = [];
        List<int> binOfCell = [];

        // The R package pads down to zero only where there is room for more than one bin.
        var below = first > Width * (1 + 1e-9) ? (int)(first / Width + 1e-9) : 0;
        for (var pad = below; pad > 0; pad--)
        {
            AddBin(Math.Max(0, first - pad * Width), Width, cells: 1);
        }

        for (var bin = 0; bin < widths.Length; bin++)
        {
            AddBin(lengths.LowerEdges[bin], widths[bin], Math.Max(1, (int)Math.Round(widths[bin] / Width)));
        }

        var endsWhereTableDoes = top >= linf && !lengths.LastBinOpen
            && lengths.Samples.All(sample => sample.CountsOnLowerEdge is null);
        for (; !endsWhereTableDoes && top < linf * (1 + Spread * stock.Biology.GrowthCv); top += Width)
        {
            if (!lengths.LastBinOpen)
            {
                binEdges.Add(top);
            }

            edges.Add(top);
            binOfCell.Add(binEdges.Count - 1);
        }

        Edges = [.. edges, top];
        BinOfCell = [.. binOfCell];
        Map = new([.. binEdges, lengths.LastBinOpen ? lengths.UpperEdges[^1] : top],
            [.. Enumerable.Range(below, widths.Length)]);

        void AddBin(double lower, double width, int cells)
        {
            edges.AddRange(Enumerable.Range(0, cells).Select(cell => lower + cell * width / cells));
            binOfCell.AddRange(Enumerable.Repeat(binEdges.Count, cells));
            binEdges.Add(lower);
        }
    }

    public double Width { get; }

    public double[] Edges { get; }

    public int[] BinOfCell { get; }

    public BinMap Map { get; }

    public int Cells => BinOfCell.Length;

    public double Midpoint(int cell) => (Edges[cell] + Edges[cell + 1]) / 2;
}
