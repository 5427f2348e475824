using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

/// <summary>
/// Also used by name, where lanes are summed: that width is then the same on every machine, and so is the order of the
/// sum. The runtime splits a vector where the hardware is narrower.
/// </summary>
[SuppressMessage("Design", "CA1000", Justification = "The static members implement ILanes.")]
public readonly struct Lanes512<T>(Vector512<T> values) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> _values = values;

    public static int Count => Vector512<T>.Count;

    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._values + right._values);

    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._values - right._values);

    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._values * right._values);

    public static Lanes512<T> operator /(Lanes512<T> left, Lanes512<T> right) => new(left._values / right._values);

    public static Lanes512<T> operator *(Lanes512<T> left, T right) => new(left._values * right);

    public static Lanes512<T> operator -(Lanes512<T> lanes) => new(-lanes._values);

    /// <summary>Keeps each lane in which the mask has all its bits set, and zeroes each in which it has none.</summary>
    public static Lanes512<T> operator &(Lanes512<T> mask, Lanes512<T> lanes) => new(mask._values & lanes._values);

    public T Sum() => Vector512.Sum(_values);

    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        new(typeof(T) == typeof(float)
        ? Vector512.MultiplyAddEstimate(
            left._values.AsSingle(), right._values.AsSingle(), addend._values.AsSingle()).As<float, T>()
        : Vector512.MultiplyAddEstimate(
            left._values.AsDouble(), right._values.AsDouble(), addend._values.AsDouble()).As<double, T>());

    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MinNative(left._values, right._values));

    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MaxNative(left._values, right._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Exp(Lanes512<T> power) => new(typeof(T) == typeof(float)
        ? Vector512.Exp(power._values.AsSingle()).As<float, T>()
        : Vector512.Exp(power._values.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> IfBelow(Lanes512<T> value, Lanes512<T> bound, Lanes512<T> then, Lanes512<T> otherwise) =>
        new(Vector512.ConditionalSelect(
            Vector512.LessThan(value._values, bound._values), then._values, otherwise._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(Lanes512<T> value, Lanes512<T> bound) =>
        BitOperations.PopCount(Vector512.LessThan(value._values, bound._values).ExtractMostSignificantBits());
}
