using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

/// <summary>The scalar path, and the way to run a kernel once on values that every replicate shares.</summary>
public readonly struct OneLane<T>(T value) : ILanes<OneLane<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T _value = value;

    static int ILanes<OneLane<T>, T>.Count => 1;

    public static OneLane<T> operator +(OneLane<T> left, OneLane<T> right) => new(left._value + right._value);

    public static OneLane<T> operator -(OneLane<T> left, OneLane<T> right) => new(left._value - right._value);

    public static OneLane<T> operator *(OneLane<T> left, OneLane<T> right) => new(left._value * right._value);

    public static OneLane<T> operator /(OneLane<T> left, OneLane<T> right) => new(left._value / right._value);

    static OneLane<T> ILanes<OneLane<T>, T>.All(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OneLane<T> ILanes<OneLane<T>, T>.MultiplyAdd(OneLane<T> left, OneLane<T> right, OneLane<T> addend) =>
        new(T.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OneLane<T> ILanes<OneLane<T>, T>.Min(OneLane<T> left, OneLane<T> right) =>
        new(T.MinNative(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OneLane<T> ILanes<OneLane<T>, T>.Max(OneLane<T> left, OneLane<T> right) =>
        new(T.MaxNative(left._value, right._value));

    // Math.Exp rounds differently from the vector routine that the other widths use.
    static OneLane<T> ILanes<OneLane<T>, T>.Exp(OneLane<T> power) => new(typeof(T) == typeof(float)
        ? Vector128.Exp(Vector128.Create(power._value).AsSingle()).As<float, T>().ToScalar()
        : Vector128.Exp(Vector128.Create(power._value).AsDouble()).As<double, T>().ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OneLane<T> ILanes<OneLane<T>, T>.IfBelow(
        OneLane<T> value, OneLane<T> bound, OneLane<T> then, OneLane<T> otherwise) =>
            value._value < bound._value ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int ILanes<OneLane<T>, T>.CountBelow(OneLane<T> value, OneLane<T> bound) =>
        value._value < bound._value ? 1 : 0;
}
