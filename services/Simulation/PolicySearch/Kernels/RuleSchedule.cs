using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>What one policy does to each age of each growth group at one site.</summary>
internal abstract unsafe class RuleSchedule(SearchModel model, StockTable stock)
{
    private int _sizeRule = -1;

    // Null is the site's current F, which may differ between replicates.
    private float? _rate;

    protected StockTable Stock => stock;

    public static RuleSchedule For(SearchModel model, StockTable stock) =>
        stock.Resolution.IsAnnual ? new AnnualSchedule(model, stock) : new GrowingSchedule(model, stock);

    /// <summary>
    /// The rows in each of a schedule's three runs: one for each age, and then one for the year before age 1.
    /// </summary>
    public static int RunLength(int ages) => ages + 1;

    /// <summary>Cheapest when cells come in order, since a row of F shares its selectivity.</summary>
    public void Use(int cell)
    {
        var grid = model.Grid;
        if (cell == SearchModel.NoFishing)
        {
            _rate = 0;
            return;
        }

        var rate = grid.Place(cell).Rate;
        _rate = rate == grid.CurrentRate ? null : (float)grid.Rates[rate];
        if (_sizeRule != cell - rate)
        {
            _sizeRule = cell - rate;
            Select(model.SizesAt(cell));
        }
    }

    /// <summary>
    /// Writes three runs of rows: the share that survives fishing, then the landings and the dead discards of the
    /// unfished number, as shares of unfished biomass. The vectors must fill a row of the stock's table.
    /// </summary>
    public abstract void Write<TLanes>(int block, float* schedule)
        where TLanes : unmanaged, ILanes<TLanes, float>;

    // 1 - e^-z to float precision: a series at z / 32, then five doublings, each of which is 1 - (1 - u)^2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static TLanes OneMinusExp<TLanes>(TLanes z)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var x = TLanes.Min(z, TLanes.All(18)) * TLanes.All(1f / 32);
        var series = TLanes.MultiplyAdd(x, TLanes.All(1f / 120), TLanes.All(-1f / 24));
        series = TLanes.MultiplyAdd(x, series, TLanes.All(1f / 6));
        series = TLanes.MultiplyAdd(x, series, TLanes.All(-1f / 2));
        var share = x * TLanes.MultiplyAdd(x, series, TLanes.All(1));
        var two = TLanes.All(2);
        share *= two - share;
        share *= two - share;
        share *= two - share;
        share *= two - share;
        return share * (two - share);
    }

    protected abstract void Select(SizeRule sizes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected TLanes Rate<TLanes>(TLanes* biology, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        _rate is { } common ? TLanes.All(common) : biology[StockTable.CurrentF * row];
}
