using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// Under a fixed policy, any measure of a stock is a fixed weighted sum of past recruitments and a plus group, added to what is
/// left of the fish that were alive in year 0. These are the weights and that remainder, for one block of replicates.
/// </summary>
internal sealed unsafe class CohortWeights
{
    // An age with less than this share of a cohort's lifetime total is below the rounding error of the sum, and is skipped.
    private const float Negligible = 2e-7f;

    private readonly StockTable _stock;
    private readonly StockMeasure[] _measures;
    private readonly int _years;
    private readonly LaneBuffer<float> _rows;

    public CohortWeights(StockTable stock, StockMeasure[] measures, int years)
    {
        (_stock, _measures, _years) = (stock, measures, years);
        (Youngest, Oldest) = (new int[measures.Length], new int[measures.Length]);
        _rows = new((int)(Weights(measures.Length) * stock.Width));
    }

    /// <summary>For each measure, the first and last ages below the plus group that count, from 0.</summary>
    public int[] Youngest { get; }

    public int[] Oldest { get; }

    public float* Start => _rows.Start;

    /// <summary>The rows of landings by age, after the row of the plus group's survival and the survival of fishing by age.</summary>
    public nint Landings => 1 + _stock.Ages;

    /// <summary>The row of the last year's landings from the fish of year 0.</summary>
    public nint InheritedLandings => 1 + 4 * _stock.Ages;

    private nint Numbers => 1 + 3 * _stock.Ages;

    /// <summary>The first of a measure's rows: a weight for each age, then the remainder in each year from 0.</summary>
    public nint Weights(int measure) => InheritedLandings + 1 + measure * (_stock.Ages + _years + 1);

    public void Prepare<TLanes>(RuleSchedule rule, int block)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        rule.Write<TLanes>(block, Start + _stock.Width);
        Array.Fill(Youngest, _stock.Ages - 2);
        Array.Clear(Oldest);
        nint row = _stock.Width / TLanes.Count;
        for (var part = 0; part < row; part++)
        {
            Inherit((TLanes*)_stock.Block(block) + part, (TLanes*)Start + part, row);
            Weigh((TLanes*)_stock.Block(block) + part, (TLanes*)Start + part, row);
        }
    }

    // Follows the fish of year 0 as they age. They are multiplied by beta, as the kernel's recruits are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit<TLanes>(TLanes* biology, TLanes* rows, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint years = _years, plusAge = (_stock.Ages - 1) * row;
        TLanes* survival = rows + row, numbers = rows + Numbers * row;
        TLanes trace = TLanes.All(Tiny.Trace), beta = biology[StockTable.Beta * row];
        var plusSurvival = rows[0] = biology[StockTable.NaturalSurvival * row] * survival[plusAge];
        survival[plusAge - row] *= biology[StockTable.NaturalDeaths * row];
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            var shares = biology + _stock.Shares(_measures[measure]) * row;
            var levels = rows + (Weights(measure) + _stock.Ages) * row;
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
            landed = TLanes.MultiplyAdd(numbers[age], rows[Landings * row + age], landed + trace);
        }

        rows[InheritedLandings * row] = beta * landed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh<TLanes>(TLanes* biology, TLanes* rows, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint ages = _stock.Ages;
        TLanes* survival = rows + row, reach = rows + Numbers * row, landings = rows + Landings * row;
        var alive = TLanes.All(1);
        for (nint age = 0; age < ages * row; age += row)
        {
            reach[age] = TLanes.IfBelow(alive, TLanes.All(Tiny.Share), default, alive);
            landings[age] *= reach[age];
            alive = TLanes.MultiplyAdd(alive, survival[age], TLanes.All(Tiny.Trace));
        }

        for (var measure = 0; measure < _measures.Length; measure++)
        {
            TLanes* shares = biology + _stock.Shares(_measures[measure]) * row, weights = rows + Weights(measure) * row;
            var total = TLanes.All(Tiny.Trace);
            for (nint age = 0; age < ages * row; age += row)
            {
                total += weights[age] = shares[age] * reach[age];
            }

            // Each lane is trimmed by its own total, so that its result does not depend on its neighbours.
            var least = total * TLanes.All(Negligible);
            for (var age = 0; age < ages - 1; age++)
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
