using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// Adds the growth groups' weights into one set for the surface kernel. The oldest ages of every group become one plus
/// group, whose weights fall geometrically and have the same total and the same mean age.
/// </summary>
internal static unsafe class GroupMerger
{
    /// <summary>
    /// For one vector of columns: leaves each run's total from the kernel's last age on in that age's row, and the
    /// total times the mean years past that age in the row of the run's plus-group survival.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FoldOldAges<TLanes>(WeightRows byGroup, TLanes* rows, int kernelAges, int measures)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint row = byGroup.Width / TLanes.Count, plusLag = byGroup.Ages - kernelAges;
        var survival = rows[0];
        var yearsInPlusGroup = TLanes.All(1) / TLanes.Max(TLanes.All(1) - survival, TLanes.All(Tiny.Share));
        for (var run = 0; run <= measures; run++)
        {
            var (first, survivalRow) = RunOf(byGroup, run, measures);
            var old = rows + (first + kernelAges - 1) * row;
            var total = old[plusLag * row] * yearsInPlusGroup;
            var moment = total * TLanes.MultiplyAdd(survival, yearsInPlusGroup, TLanes.All(plusLag));
            for (var lag = 0; lag < plusLag; lag++)
            {
                total += old[lag * row];
                moment = TLanes.MultiplyAdd(old[lag * row], TLanes.All(lag), moment);
            }

            old[0] = total;
            rows[survivalRow * row] = moment;
        }
    }

    /// <param name="beta">The level of year 0, for each replicate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Merge<TLanes>(WeightRows byGroup, WeightRows merged, int measures, int years, TLanes* beta)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        nint row = merged.Width / TLanes.Count;
        var groups = byGroup.Width / merged.Width;
        AddGroups(byGroup.At(byGroup.InheritedLandings), (TLanes*)merged.At(merged.InheritedLandings), 1, groups, row);
        for (var run = 0; run <= measures; run++)
        {
            var (source, survivalRow) = RunOf(byGroup, run, measures);
            var weights = (TLanes*)merged.At(RunOf(merged, run, measures).First);
            var survival = (TLanes*)merged.At(survivalRow);
            AddGroups(byGroup.At(source), weights, merged.Ages, groups, row);
            AddGroups(byGroup.At(survivalRow), survival, 1, groups, row);

            // w s^k sums to w / (1 - s), at a mean k of s / (1 - s).
            var plusGroup = weights + (merged.Ages - 1) * row;
            for (var part = 0; part < row; part++)
            {
                TLanes total = plusGroup[part], moment = survival[part], both = total + moment + TLanes.All(Tiny.Trace);
                var leaving = TLanes.IfBelow(total, TLanes.All(Tiny.Share), TLanes.All(1), total / both);
                survival[part] = TLanes.All(1) - leaving;
                plusGroup[part] = total * leaving;
            }

            if (run < measures)
            {
                var inherited = weights + merged.Ages * row;
                new Span<TLanes>(beta, (int)row).CopyTo(new(inherited, (int)row));
                AddGroups(byGroup.At(source + byGroup.Ages + 1), inherited + row, years, groups, row);
            }
        }
    }

    // The measures' weights, and last the landings.
    private static (nint First, int SurvivalRow) RunOf(WeightRows rows, int run, int measures) =>
        run == measures ? (rows.Landings, WeightRows.LandingsSurvival) : (rows.Weights(run), run);

    // The order of the additions does not depend on the width of the vectors, so neither does the result.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddGroups<TLanes>(float* source, TLanes* sums, int count, int groups, nint row)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (row * TLanes.Count == 1 && groups == Resolution.FineGroups)
        {
            var quarters = (Vector128<float>*)source;
            for (var index = 0; index < count; index++, quarters += 4)
            {
                var sum = quarters[0] + quarters[1] + (quarters[2] + quarters[3]);
                ((float*)sums)[index] = sum[0] + sum[1] + (sum[2] + sum[3]);
            }

            return;
        }

        for (var index = 0; index < count; index++)
        {
            for (var part = 0; part < row; part++)
            {
                var column = (TLanes*)source + index * groups * row + part;
                var sum = column[0];
                for (var group = 1; group < groups; group++)
                {
                    sum += column[group * row];
                }

                sums[index * row + part] = sum;
            }
        }
    }
}
