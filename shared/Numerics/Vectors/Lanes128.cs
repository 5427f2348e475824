using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

internal readonly struct Lanes128<T>(Vector128<T> values) : ILanes<Lanes128<T>, T>
{
    private readonly Vector128<T> _values = values;

    public static int Count => Vector128<T>.Count;

    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._values + right._values);

    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._values - right._values);

    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._values * right._values);

    public static Lanes128<T> operator /(Lanes128<T> left, Lanes128<T> right) => new(left._values / right._values);

    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        new(typeof(T) == typeof(float)
        ? Vector128.MultiplyAddEstimate(
            left._values.AsSingle(), right._values.AsSingle(), addend._values.AsSingle()).As<float, T>()
        : Vector128.MultiplyAddEstimate(
            left._values.AsDouble(), right._values.AsDouble(), addend._values.AsDouble()).As<double, T>());

    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MinNative(left._values, right._values));

    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MaxNative(left._values, right._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Exp(Lanes128<T> power) => new(typeof(T) == typeof(float)
        ? Vector128.Exp(power._values.AsSingle()).As<float, T>()
        : Vector128.Exp(power._values.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> IfBelow(Lanes128<T> value, Lanes128<T> bound, Lanes128<T> then, Lanes128<T> otherwise) =>
        new(Vector128.ConditionalSelect(
            Vector128.LessThan(value._values, bound._values), then._values, otherwise._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(Lanes128<T> value, Lanes128<T> bound) =>
        BitOperations.PopCount(Vector128.LessThan(value._values, bound._values).ExtractMostSignificantBits());
}
