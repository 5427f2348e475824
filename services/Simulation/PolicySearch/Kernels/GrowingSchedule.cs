using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// A rule's schedule where fish grow through the year. The steps are summed once for each pair of sizes, and serve
/// every F. Survival is e^-x, where x is F times the year's mean selectivity. The catch is 1 - e^-x times the weight
/// that a fish has when it is caught, less natural deaths. That is taken as a straight line in the share of the year's
/// fishing that has passed.
/// </summary>
internal sealed unsafe class GrowingSchedule(SearchModel model, StockTable stock) : RuleSchedule(model, stock)
{
    // The rows of each age: the mean selectivity, then the line's mean and slope for landings, and for dead discards.
    private const int Exposure = 0, Landed = 1, LandedSlope = 2, Discarded = 3, DiscardedSlope = 4, RowsPerAge = 5;

    // Under this x, the exact form of the tilt loses its digits, and its first term is as good.
    private const float SmallMortality = 0.2f;

    private readonly bool[] _isStale = new bool[stock.Blocks];
    private LaneBuffer<float>? _sums;
    private SizeRule _sizes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write<TLanes>(int block, float* schedule)
    {
        block = Stock.Lanes == 1 ? 0 : block;
        var blockSize = RowsPerAge * RunLength(Stock.Ages) * Stock.Width;
        _sums ??= new(Stock.Blocks * blockSize);
        var blockSums = (TLanes*)(_sums.Start + block * blockSize);
        nint row = Stock.Width / TLanes.Count, run = RunLength(Stock.Ages) * row;
        for (var part = 0; part < row; part++)
        {
            if (_isStale[block])
            {
                SumSteps(block, part, blockSums + part);
            }

            var rate = Rate((TLanes*)Stock.Block(block) + part, row);
            TLanes* sums = blockSums + part, into = (TLanes*)schedule + part;
            for (nint age = 0; age < run; age += row, sums += RowsPerAge * row)
            {
                var mortality = rate * sums[Exposure];
                var killed = OneMinusExp(mortality);
                var survival = TLanes.All(1) - killed;
                var tilt = Tilt(mortality, killed, survival);
                into[age] = survival;
                into[run + age] = Counted(
                    killed * TLanes.MultiplyAdd(tilt, sums[LandedSlope * row], sums[Landed * row]));
                into[2 * run + age] = Counted(
                    killed * TLanes.MultiplyAdd(tilt, sums[DiscardedSlope * row], sums[Discarded * row]));
            }
        }

        _isStale[block] = false;
    }

    protected override void Select(SizeRule sizes)
    {
        _sizes = sizes;
        Array.Fill(_isStale, true);
    }

    // The mean share of the year's fishing that has passed when a fish is caught, less a half: 1/x - 1/(e^x - 1) - 1/2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Tilt<TLanes>(TLanes x, TLanes killed, TLanes survival)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var exact = (killed - x * survival) / TLanes.MultiplyAdd(x, killed, TLanes.All(Tiny.Share)) - TLanes.All(0.5f);
        return TLanes.IfBelow(x, TLanes.All(SmallMortality), x * TLanes.All(-1f / 12), exact);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Counted<TLanes>(TLanes share)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        TLanes.IfBelow(share, TLanes.All(Tiny.Share), default, share);

    // The odds against are e^-z. OneMinusExp is far cheaper than a vector's Exp, and as exact as a share needs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Logistic<TLanes>(TLanes logOdds)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var odds = TLanes.All(1) - OneMinusExp(TLanes.Max(logOdds, default(TLanes) - logOdds));
        return TLanes.IfBelow(logOdds, default, odds, TLanes.All(1)) / (TLanes.All(1) + odds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SumSteps<TLanes>(int block, int part, TLanes* sums)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var (sizes, steps, lanes) = (_sizes, Stock.Resolution.Steps, Stock.Lanes);
        nint row = Stock.Width / TLanes.Count;
        var biology = (TLanes*)Stock.Block(block) + part;
        var cohort = Stock.Steps(block) + part * TLanes.Count % lanes;
        TLanes one = TLanes.All(1), half = TLanes.All(0.5f), slope = TLanes.All((float)sizes.Slope);
        for (var age = 0; age <= Stock.Ages; age++, sums += RowsPerAge * row)
        {
            var refuge = biology[StockTable.Linf * row]
                * TLanes.All(age == Stock.Ages ? (float)sizes.FirstYearRefuge(1) : 0);
            TLanes exposure = default, landed = default, landedMoment = default, discarded = default,
                discardedMoment = default;
            for (var step = 0; step < steps; step++, cohort += 2 * lanes)
            {
                var length = biology[StockTable.LengthScale * row]
                    * (lanes == 1 ? TLanes.All(cohort[0]) : *(TLanes*)cohort);
                var biomass = lanes == 1 ? TLanes.All(cohort[1]) : *(TLanes*)(cohort + lanes);
                var hooked = sizes.Gear is { } gear
                    ? Logistic(TLanes.All((float)gear.Slope) * (length - TLanes.All((float)gear.Midpoint)))
                    : TLanes.IfBelow(length, refuge, default, one);
                var kept = sizes.Minimum > 0 ? Logistic(slope * (length - TLanes.All((float)sizes.Minimum))) : one;
                if (double.IsFinite(sizes.Maximum))
                {
                    kept *= Logistic(slope * (TLanes.All((float)sizes.Maximum) - length));
                }

                var lands = Counted(hooked * kept);
                var dies = hooked * (one - kept) * TLanes.All((float)sizes.ReleaseMortality);
                var passed = TLanes.MultiplyAdd(lands + dies, half, exposure);
                landed = TLanes.MultiplyAdd(lands, biomass, landed);
                landedMoment = TLanes.MultiplyAdd(lands * biomass, passed, landedMoment);
                discarded = TLanes.MultiplyAdd(dies, biomass, discarded);
                discardedMoment = TLanes.MultiplyAdd(dies * biomass, passed, discardedMoment);
                exposure += lands + dies;
            }

            // Least squares over u from 0 to 1: the slope is 12 times the mean of the weight times (u - 1/2).
            var inverse = one / (exposure + TLanes.All(Tiny.Trace));
            var scale = biology[StockTable.WeightScale * row] * inverse;
            sums[Exposure] = exposure * TLanes.All(1f / steps);
            sums[Landed * row] = scale * landed;
            sums[LandedSlope * row] = TLanes.All(12) * scale * (landedMoment * inverse - half * landed);
            sums[Discarded * row] = scale * discarded;
            sums[DiscardedSlope * row] = TLanes.All(12) * scale * (discardedMoment * inverse - half * discarded);
        }
    }
}
