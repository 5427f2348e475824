using System.Numerics;

namespace Shoal.Numerics.Vectors;

/// <summary>
/// Several numbers, one to a replicate, that take each step of arithmetic together. A kernel written over this
/// interface is compiled once for each width. Lanes never mix, so every width gives the same bits where the processor
/// has fused multiply-add. The struct is laid out as <see cref="Count"/> numbers in a row: read and write it through
/// <see cref="LaneBuffer{T}"/>.
/// </summary>
/// <typeparam name="T">float or double.</typeparam>
public interface ILanes<TSelf, T>
    : IAdditionOperators<TSelf, TSelf, TSelf>, ISubtractionOperators<TSelf, TSelf, TSelf>,
    IMultiplyOperators<TSelf, TSelf, TSelf>, IDivisionOperators<TSelf, TSelf, TSelf>
    where TSelf : unmanaged, ILanes<TSelf, T>
{
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract TSelf All(T value);

    /// <summary>left * right + addend, rounded once where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>The processor's own minimum: neither side may be NaN.</summary>
    static abstract TSelf Min(TSelf left, TSelf right);

    /// <summary>The processor's own maximum: neither side may be NaN.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Exp(TSelf power);

    /// <summary>In each lane, value &lt; bound ? then : otherwise.</summary>
    static abstract TSelf IfBelow(TSelf value, TSelf bound, TSelf then, TSelf otherwise);

    /// <summary>The number of lanes in which value &lt; bound.</summary>
    static abstract int CountBelow(TSelf value, TSelf bound);
}
