using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// Under a fixed policy, any measure of a stock is a fixed weighted sum of past recruitments and a plus group, added to what is
/// left of the fish that were alive in year 0. These are the weights and that remainder, for one block of replicates.
/// Growth groups are worked out side by side and then added, so they cost the kernel nothing.
/// </summary>
internal sealed unsafe class CohortWeights
{
    private readonly StockTable _stock;
    private readonly StockMeasure[] _measures;
    private readonly int _years;
    private readonly WeightRows _byGroup;

    // An age with less than this share of a cohort's lifetime total is skipped. It is below the rounding error of the
    // sum, or, with growth groups, far below the error of folding the oldest ages.
    private readonly float _negligible;

    public CohortWeights(StockTable stock, StockMeasure[] measures, int years)
    {
        (_stock, _measures, _years) = (stock, measures, years);
        (Youngest, Oldest) = (new int[measures.Length], new int[measures.Length]);
        _byGroup = new(stock.Ages, years, measures.Length, stock.Width);
        Rows = stock.Groups == 1 ? _byGroup : new(stock.KernelAges, years, measures.Length, stock.Lanes);
        _negligible = stock.Groups == 1 ? 2e-7f : 2e-5f;
    }

    /// <summary>For each measure, the first and last ages below the plus group that count, from 0.</summary>
    public int[] Youngest { get; }

    public int[] Oldest { get; }

    /// <summary>What the kernel reads.</summary>
    public WeightRows Rows { get; }

    public void Prepare<TLanes>(RuleSchedule rule, int block)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (_stock.Width % TLanes.Count == 0)
        {
            Follow<TLanes>(rule, block);
        }
        else
        {
            Follow<OneLane<float>>(rule, block);
        }

        if (_stock.Lanes > 1)
        {
            Finish<TLanes>(block);
        }
        else
        {
            Finish<OneLane<float>>(block);
        }
    }

    private void Follow<TLanes>(RuleSchedule rule, int block)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        rule.Write<TLanes>(block, _byGroup.At(WeightRows.Survival));
        nint row = _stock.Width / TLanes.Count;
        for (var part = 0; part < row; part++)
        {
            TLanes* biology = (TLanes*)_stock.Block(block) + part, rows = (TLanes*)_byGroup.Start + part;
            Inherit(biology, rows, row);
            Weigh(biology, rows, row);
            if (_stock.Groups > 1)
            {
                GroupMerger.FoldOldAges(_byGroup, rows, Rows.Ages, _measures.Length);
            }
        }
    }

    private void Finish<TLanes>(int block)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (_stock.Groups > 1)
        {
            var beta = (TLanes*)(_stock.Block(block) + StockTable.Beta * _stock.Width);
            GroupMerger.Merge(_byGroup, Rows, _measures.Length, _years, beta);
        }

        Array.Fill(Youngest, Rows.Ages - 2);
        Array.Clear(Oldest);
        nint row = Rows.Width / TLanes.Count;
        for (var part = 0; part < row; part++)
        {
            Trim((TLanes*)Rows.Start + part, row);
        }
    }

    // Follows the fish of year 0 as they age. They are multiplied by beta, as the kernel's recruits are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit<TLanes>(TLanes* biology, TLanes* rows, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint years = _years, plusAge = (_stock.Ages - 1) * row;
        TLanes* survival = rows + WeightRows.Survival * row, numbers = rows + _byGroup.Numbers * row;
        TLanes trace = TLanes.All(Tiny.Trace), beta = biology[StockTable.Beta * row];
        var plusSurvival = biology[StockTable.NaturalSurvival * row] * survival[plusAge];
        rows[0] = rows[row] = rows[2 * row] = rows[WeightRows.LandingsSurvival * row] = plusSurvival;
        survival[plusAge - row] *= biology[StockTable.NaturalDeaths * row];
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            var shares = biology + _stock.Shares(_measures[measure]) * row;
            var levels = rows + (_byGroup.Weights(measure) + _stock.Ages) * row;
            levels[0] = beta;
            var plus = TLanes.All(1);
            for (nint age = 0; age < plusAge; age += row)
            {
                numbers[age] = plus;
            }

            for (var year = row; year <= years * row; year += row)
            {
                var level = trace;
                plus = TLanes.MultiplyAdd(plus, plusSurvival, year <= plusAge ? numbers[plusAge - row] * survival[plusAge - row] : trace);
                for (var age = plusAge - row; age >= year; age -= row)
                {
                    numbers[age] = TLanes.MultiplyAdd(numbers[age - row], survival[age - row], trace);
                    level = TLanes.MultiplyAdd(numbers[age], shares[age], level);
                }

                levels[year] = beta * TLanes.MultiplyAdd(plus, shares[plusAge], level);
            }

            numbers[plusAge] = plus;
        }

        TLanes landed = default;
        for (var age = Math.Min(years * row, plusAge); age <= plusAge; age += row)
        {
            landed = TLanes.MultiplyAdd(numbers[age], rows[_byGroup.Landings * row + age], landed + trace);
        }

        rows[_byGroup.InheritedLandings * row] = beta * landed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh<TLanes>(TLanes* biology, TLanes* rows, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var ages = _stock.Ages * row;
        TLanes* survival = rows + WeightRows.Survival * row, reach = rows + _byGroup.Numbers * row;
        var landings = rows + _byGroup.Landings * row;
        var alive = survival[ages];
        for (nint age = 0; age < ages; age += row)
        {
            reach[age] = TLanes.IfBelow(alive, TLanes.All(Tiny.Share), default, alive);
            landings[age] *= reach[age];
            alive = TLanes.MultiplyAdd(alive, survival[age], TLanes.All(Tiny.Trace));
        }

        // A cohort's catch before age 1 is counted in the year in which it recruits.
        landings[0] += landings[ages];
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            TLanes* shares = biology + _stock.Shares(_measures[measure]) * row,
                weights = rows + _byGroup.Weights(measure) * row;
            for (nint age = 0; age < ages; age += row)
            {
                weights[age] = shares[age] * reach[age];
            }
        }
    }

    // Each lane is trimmed by its own total, so that its result does not depend on its neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trim<TLanes>(TLanes* rows, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            var weights = rows + Rows.Weights(measure) * row;
            var total = TLanes.All(Tiny.Trace);
            for (var age = 0; age < Rows.Ages; age++)
            {
                total += weights[age * row];
            }

            var least = total * TLanes.All(_negligible);
            for (var age = 0; age < Rows.Ages - 1; age++)
            {
                var weight = weights[age * row];
                weights[age * row] = TLanes.IfBelow(weight, least, default, weight);
                if (TLanes.CountBelow(weight, least) < TLanes.Count)
                {
                    Youngest[measure] = Math.Min(Youngest[measure], age);
                    Oldest[measure] = Math.Max(Oldest[measure], age);
                }
            }
        }
    }
}
