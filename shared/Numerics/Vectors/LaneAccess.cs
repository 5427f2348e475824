using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Shoal.Numerics.Vectors;

/// <summary>Single lanes of a vector of doubles, for setting a kernel up and reading it out.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Get<TLanes>(in TLanes vector, int lane)
        where TLanes : unmanaged, ILanes<TLanes, double> => MemoryMarshal.Cast<TLanes, double>(new ReadOnlySpan<TLanes>(in vector))[lane];
}
