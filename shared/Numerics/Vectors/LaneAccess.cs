using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Shoal.Numerics.Vectors;

/// <summary>Sets up and reads out a kernel's vectors of doubles.</summary>
public static class LaneAccess
{
    public static TLanes From<TLanes>(Func<int, double> valueOfLane)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var vector = default(TLanes);
        var lanes = MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref vector));
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = valueOfLane(lane);
        }

        return vector;
    }

    /// <summary>
    /// In a loop of its own, because the call would push a longer loop's running sums out of the registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentiate<TLanes>(Span<TLanes> powers)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        foreach (ref var power in powers)
        {
            power = TLanes.Exp(power);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get<TLanes>(in TLanes vector, int lane)
        where TLanes : unmanaged,
            ILanes<TLanes, double> => MemoryMarshal.Cast<TLanes, double>(new ReadOnlySpan<TLanes>(in vector))[lane];
}
