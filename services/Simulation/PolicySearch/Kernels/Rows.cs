using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// A kernel's tables are made of rows. TRow is one number where all replicates share their biology, and a whole block where
/// each has its own, so one source serves both.
/// </summary>
internal static unsafe class Rows<TBlock, TRow>
    where TBlock : unmanaged, ILanes<TBlock, float>
    where TRow : unmanaged, ILanes<TRow, float>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBlock Read(TRow* row) => typeof(TRow) == typeof(TBlock) ? *(TBlock*)row : TBlock.All(*(float*)row);

    /// <summary>start + the sum of weights[i] values[i * step].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sum(TRow* weights, TBlock* values, int step, int count, TBlock* total)
    {
        var sum = *total;
        for (var end = weights + count; weights < end; weights++, values += step)
        {
            sum = TBlock.MultiplyAdd(Read(weights), *values, sum);
        }

        *total = sum;
    }
}
