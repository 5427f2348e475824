using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// An array of vectors of eight growth groups. The width is eight on every machine, so that sums are taken in one order everywhere;
/// the runtime splits a vector where the hardware is narrower. Each vector lies in one cache line.
/// </summary>
internal sealed class Lanes
{
    public const int Width = 8;

    private readonly double[] _memory;
    private readonly int _start, _length;

    public Lanes(int vectors)
    {
        _length = vectors * Width;
        _memory = GC.AllocateArray<double>(_length + Width, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & 63) / sizeof(double);
    }

    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _memory.AsSpan(_start, _length);
    }

    public Span<Vector512<double>> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<double, Vector512<double>>(Values);
    }

    public static int BlocksFor(int groups) => (groups + Width - 1) / Width;

    /// <summary>In a loop of its own, because the call would push a longer loop's running sums out of the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentiate(Span<Vector512<double>> values)
    {
        foreach (ref var value in values)
        {
            value = Vector512.Exp(value);
        }
    }
}
