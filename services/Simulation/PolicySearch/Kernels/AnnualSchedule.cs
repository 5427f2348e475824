using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// A rule's schedule where length is fixed for the year: Baranov's equation, for a vector of replicates at once.
/// </summary>
internal sealed unsafe class AnnualSchedule(SearchModel model, StockTable stock) : RuleSchedule(model, stock)
{
    // For each block and age: the share of F that is landed, then the share that dies on release.
    private readonly LaneBuffer<float> _selectivity = new(stock.Blocks * 2 * stock.Ages * stock.Width);
    private readonly bool _isBaranov = model.Settings.CatchEquation == CatchEquation.Baranov;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write<TLanes>(int block, float* schedule)
    {
        nint row = Stock.Width / TLanes.Count, ages = Stock.Ages * row, run = RunLength(Stock.Ages) * row;
        for (var part = 0; part < row; part++)
        {
            var biology = (TLanes*)Stock.Block(block) + part;
            var selectivity = (TLanes*)Selectivity(block) + part;
            var biomass = biology + Stock.BiomassShares * row;
            var into = (TLanes*)schedule + part;
            var rate = Rate(biology, row);
            for (nint age = 0; age < ages; age += row)
            {
                TLanes landed = rate * selectivity[age], discarded = rate * selectivity[ages + age],
                    fishing = landed + discarded;
                var killed = OneMinusExp(fishing);
                var deaths = TLanes.MultiplyAdd(biology[StockTable.NaturalSurvival * row], killed, biology[StockTable.NaturalDeaths * row]);
                var exposed = _isBaranov
                    ? biomass[age] * deaths / (biology[StockTable.NaturalMortality * row] + fishing)
                    : biomass[age];
                into[age] = TLanes.All(1) - killed;
                into[run + age] = exposed * landed;
                into[2 * run + age] = exposed * discarded;
            }

            // Nothing is caught before age 1.
            into[ages] = TLanes.All(1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Select(SizeRule sizes)
    {
        var (ages, width) = (Stock.Ages, Stock.Width);
        Span<float> shares = stackalloc float[2 * ages];
        for (var lane = 0; lane < Stock.Lengths.Length; lane++)
        {
            var lengths = Stock.Lengths[lane];
            for (var age = 0; age < ages && (lane == 0 || lengths != Stock.Lengths[lane - 1]); age++)
            {
                var (landed, discarded) = sizes.At(lengths[age]);
                (shares[age], shares[ages + age]) = (Tiny.OrZero(landed), Tiny.OrZero(discarded));
            }

            var column = Selectivity(lane / width) + lane % width;
            for (var row = 0; row < shares.Length; row++)
            {
                column[row * width] = shares[row];
            }
        }
    }

    private float* Selectivity(int block) =>
        _selectivity.Start + (Stock.Width == 1 ? 0 : block * 2 * Stock.Ages * Stock.Width);
}
