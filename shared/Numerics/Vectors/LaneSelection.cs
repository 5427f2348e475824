using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Shoal.Numerics.Vectors;

/// <summary>Exact order statistics by counting, which moves no data and runs at the full vector width.</summary>
public static class LaneSelection
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountBelow<TLanes>(ReadOnlySpan<float> values, float bound)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var (count, bounds) = (0, TLanes.All(bound));
        foreach (var vector in MemoryMarshal.Cast<float, TLanes>(values))
        {
            count += TLanes.CountBelow(vector, bounds);
        }

        foreach (var value in values[(values.Length / TLanes.Count * TLanes.Count)..])
        {
            count += value < bound ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// The same number as <see cref="Sampling.Quantile.OfSorted"/>, from unsorted values that are finite and not
    /// negative.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Quantile<TLanes>(ReadOnlySpan<float> values, double probability)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var position = probability * (values.Length - 1);
        var wanted = (int)position + 1;

        // Such floats sort as their bits do. Fewer than `wanted` values lie below `low`, and more than that below
        // `high`.
        var (least, greatest) = Extremes<TLanes>(values, 0, float.PositiveInfinity);
        int low = BitConverter.SingleToInt32Bits(Math.Abs(least)),
            high = BitConverter.SingleToInt32Bits(Math.Abs(greatest)) + 1;
        while (high - low > 1)
        {
            var middle = low + (high - low) / 2;
            var bound = BitConverter.Int32BitsToSingle(middle);
            var count = CountBelow<TLanes>(values, bound);
            if (count == wanted)
            {
                var (above, below) = Extremes<TLanes>(values, bound, bound);
                return position == wanted - 1 ? below : below + (position - (wanted - 1)) * ((double)above - below);
            }

            // A mask, since a branch here would be mispredicted half of the time.
            var tooFew = (count - wanted) >> 31;
            low += (middle - low) & tooFew;
            high += (middle - high) & ~tooFew;
        }

        return BitConverter.Int32BitsToSingle(low);
    }

    // The least value that is `from` or more, and the greatest that is under `before`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Least, float Greatest) Extremes<TLanes>(ReadOnlySpan<float> values, float from, float before)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        TLanes least = TLanes.All(float.PositiveInfinity), greatest = default, froms = TLanes.All(from),
            befores = TLanes.All(before);
        foreach (var vector in MemoryMarshal.Cast<float, TLanes>(values))
        {
            least = TLanes.Min(least, TLanes.IfBelow(vector, froms, TLanes.All(float.PositiveInfinity), vector));
            greatest = TLanes.Max(greatest, TLanes.IfBelow(vector, befores, vector, default));
        }

        Span<TLanes> both = [least, greatest];
        var lanes = MemoryMarshal.Cast<TLanes, float>(both);
        float lowest = float.PositiveInfinity, highest = 0;
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            lowest = float.MinNative(lowest, lanes[lane]);
            highest = float.MaxNative(highest, lanes[TLanes.Count + lane]);
        }

        foreach (var value in values[(values.Length / TLanes.Count * TLanes.Count)..])
        {
            lowest = float.MinNative(lowest, value < from ? float.PositiveInfinity : value);
            highest = float.MaxNative(highest, value < before ? value : 0);
        }

        return (lowest, highest);
    }
}
