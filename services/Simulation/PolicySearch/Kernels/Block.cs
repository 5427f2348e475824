using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>Four vectors of replicates that move as one, so that the processor always has independent multiply-adds to start.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Block<TLanes>(TLanes a, TLanes b, TLanes c, TLanes d) : ILanes<Block<TLanes>, float>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly TLanes _a = a, _b = b, _c = c, _d = d;

    public static int Count => 4 * TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> operator +(Block<TLanes> x, Block<TLanes> y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> operator -(Block<TLanes> x, Block<TLanes> y) => new(x._a - y._a, x._b - y._b, x._c - y._c, x._d - y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> operator *(Block<TLanes> x, Block<TLanes> y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> operator /(Block<TLanes> x, Block<TLanes> y) => new(x._a / y._a, x._b / y._b, x._c / y._c, x._d / y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> All(float value)
    {
        var all = TLanes.All(value);
        return new(all, all, all, all);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> MultiplyAdd(Block<TLanes> x, Block<TLanes> y, Block<TLanes> z) => new(
        TLanes.MultiplyAdd(x._a, y._a, z._a),
        TLanes.MultiplyAdd(x._b, y._b, z._b),
        TLanes.MultiplyAdd(x._c, y._c, z._c),
        TLanes.MultiplyAdd(x._d, y._d, z._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> Min(Block<TLanes> x, Block<TLanes> y) =>
        new(TLanes.Min(x._a, y._a), TLanes.Min(x._b, y._b), TLanes.Min(x._c, y._c), TLanes.Min(x._d, y._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> Max(Block<TLanes> x, Block<TLanes> y) =>
        new(TLanes.Max(x._a, y._a), TLanes.Max(x._b, y._b), TLanes.Max(x._c, y._c), TLanes.Max(x._d, y._d));

    public static Block<TLanes> Exp(Block<TLanes> x) => new(TLanes.Exp(x._a), TLanes.Exp(x._b), TLanes.Exp(x._c), TLanes.Exp(x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block<TLanes> IfBelow(Block<TLanes> x, Block<TLanes> bound, Block<TLanes> then, Block<TLanes> otherwise) => new(
        TLanes.IfBelow(x._a, bound._a, then._a, otherwise._a),
        TLanes.IfBelow(x._b, bound._b, then._b, otherwise._b),
        TLanes.IfBelow(x._c, bound._c, then._c, otherwise._c),
        TLanes.IfBelow(x._d, bound._d, then._d, otherwise._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(Block<TLanes> x, Block<TLanes> bound) =>
        TLanes.CountBelow(x._a, bound._a) + TLanes.CountBelow(x._b, bound._b) + TLanes.CountBelow(x._c, bound._c) + TLanes.CountBelow(x._d, bound._d);
}
