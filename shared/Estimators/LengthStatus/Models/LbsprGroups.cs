namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>LB-SPR's growth groups: evenly spaced Linf, with recruits shared by a normal density.</summary>
internal sealed class LbsprGroups
{
    private readonly LbsprGrid _grid;
    private readonly double[] _linfs;

    public LbsprGroups(LengthStock stock, LbsprGrid grid, int count)
    {
        _grid = grid;
        var deviations = Enumerable.Range(0, count).Select(group => LbsprGrid.Spread * (2.0 * group / (count - 1) - 1))
            .ToArray();
        _linfs = [.. deviations.Select(
            deviation => stock.Biology.Growth.Linf * (1 + deviation * stock.Biology.GrowthCv))];
        Blocks = GroupTable.BlocksFor(count);
        Recruits = new(Blocks);
        for (var group = 0; group < count; group++)
        {
            Recruits.Values[group] = Math.Exp(-deviations[group] * deviations[group] / 2);
        }

        // A group that never grows out of a cell takes for ever, which this stands in for.
        const double ForEver = -1e9;
        LogGrowthLeft = Tabulate((linf, cell) =>
            grid.Edges[cell + 1] < linf
                ? Math.Log((linf - grid.Edges[cell + 1]) / (linf - grid.Edges[cell]))
                : ForEver);
    }

    public int Blocks { get; }

    /// <summary>To any scale.</summary>
    public GroupTable Recruits { get; }

    /// <summary>
    /// The log of the share of a group's remaining growth that is left after a cell. Survival through it is e^(z times
    /// this).
    /// </summary>
    public GroupTable LogGrowthLeft { get; }

    /// <summary>A value for each group's Linf and each cell, by block and then by cell.</summary>
    public GroupTable Tabulate(Func<double, int, double> value)
    {
        var table = new GroupTable(Blocks * _grid.Cells);
        for (var group = 0; group < _linfs.Length; group++)
        {
            for (var cell = 0; cell < _grid.Cells; cell++)
            {
                table.Values[(group / GroupTable.Width * _grid.Cells + cell) * GroupTable.Width
                    + group % GroupTable.Width] = value(_linfs[group], cell);
            }
        }

        return table;
    }
}
