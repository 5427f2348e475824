using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Shoal.Numerics.Vectors;

/// <summary>
/// Zeroed numbers that start on a cache line and never move: a vector that straddles two lines costs two loads.
/// </summary>
public sealed unsafe class LaneBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _pinned;
    private readonly int _offset;

    public LaneBuffer(int length)
    {
        _pinned = GC.AllocateArray<T>(length + CacheLine / sizeof(T), pinned: true);
        _offset = (int)(-(nint)Unsafe.AsPointer(ref _pinned[0]) & (CacheLine - 1)) / sizeof(T);
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _pinned.AsSpan(_offset, Length);
    }

    /// <summary>Valid only while this buffer is reachable.</summary>
    public T* Start => (T*)Unsafe.AsPointer(ref _pinned[_offset]);

    /// <summary>The same memory, a whole vector at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TLanes> As<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, T> => MemoryMarshal.Cast<T, TLanes>(Span);
}
