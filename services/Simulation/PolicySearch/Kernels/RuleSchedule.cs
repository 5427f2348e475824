using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>What one policy does to each age at one site.</summary>
internal sealed unsafe class RuleSchedule(SearchModel model, StockTable stock)
{
    // For each block and age: the share of F that is landed, then the share that dies on release.
    private readonly LaneBuffer<float> _selectivity = new(stock.Blocks * 2 * stock.Ages * stock.Width);
    private int _sizeRule = -1;

    // Null is the site's current F, which may differ between replicates.
    private float? _rate;

    /// <summary>Cheapest when cells come in order, since a row of F shares its selectivity.</summary>
    public void Use(int cell)
    {
        var grid = model.Grid;
        if (cell == SearchModel.NoFishing)
        {
            _rate = 0;
            return;
        }

        var (max, limit, rate) = grid.Place(cell);
        _rate = rate == grid.CurrentRate ? null : (float)grid.Rates[rate];
        if (_sizeRule != cell - rate)
        {
            _sizeRule = cell - rate;
            Select(grid.SizeLimits[limit], grid.MaxSizes[max]);
        }
    }

    /// <summary>
    /// Writes three runs of rows, a row for each age: the share that survives fishing, then the landings and the dead discards
    /// of the unfished number, as shares of unfished biomass (Baranov's equation, for a vector of replicates at once).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write<TLanes>(int block, float* schedule)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint ages = stock.Ages, row = stock.Width / TLanes.Count;
        for (var part = 0; part < row; part++)
        {
            var biology = (TLanes*)stock.Block(block) + part;
            var selectivity = (TLanes*)Selectivity(block) + part;
            var biomass = biology + stock.BiomassShares * row;
            var into = (TLanes*)schedule + part;
            var rate = _rate is { } common ? TLanes.All(common) : biology[StockTable.CurrentF * row];
            for (nint age = 0; age < ages * row; age += row)
            {
                TLanes landed = rate * selectivity[age], discarded = rate * selectivity[ages * row + age], fishing = landed + discarded;
                var killed = OneMinusExp(fishing);
                var deaths = TLanes.MultiplyAdd(biology[StockTable.NaturalSurvival * row], killed, biology[StockTable.NaturalDeaths * row]);
                var exposed = biomass[age] * deaths / (biology[StockTable.NaturalMortality * row] + fishing);
                into[age] = TLanes.All(1) - killed;
                into[ages * row + age] = exposed * landed;
                into[2 * ages * row + age] = exposed * discarded;
            }
        }
    }

    // 1 - e^-z to float precision: a series at z / 32, then five doublings, each of which is 1 - (1 - u)^2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes OneMinusExp<TLanes>(TLanes z)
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

    private float* Selectivity(int block) => _selectivity.Start + (stock.Width == 1 ? 0 : block * 2 * stock.Ages * stock.Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(double sizeLimit, double maxSize)
    {
        var (rule, ages, width) = (new SizeRule(model.Settings, sizeLimit, maxSize), stock.Ages, stock.Width);
        Span<float> shares = stackalloc float[2 * ages];
        for (var lane = 0; lane < stock.Lengths.Length; lane++)
        {
            var lengths = stock.Lengths[lane];
            for (var age = 0; age < ages && (lane == 0 || lengths != stock.Lengths[lane - 1]); age++)
            {
                var (landed, discarded) = rule.At(lengths[age]);
                (shares[age], shares[ages + age]) = (Tiny.OrZero(landed), Tiny.OrZero(discarded));
            }

            var column = Selectivity(lane / width) + lane % width;
            for (var row = 0; row < shares.Length; row++)
            {
                column[row * width] = shares[row];
            }
        }
    }
}
