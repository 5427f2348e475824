using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

internal readonly struct Lanes256<T>(Vector256<T> values) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> _values = values;

    public static int Count => Vector256<T>.Count;

    public T this[int lane] => _values[lane];

    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._values + right._values);

    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._values - right._values);

    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._values * right._values);

    public static Lanes256<T> operator /(Lanes256<T> left, Lanes256<T> right) => new(left._values / right._values);

    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        new(typeof(T) == typeof(float)
        ? Vector256.MultiplyAddEstimate(
            left._values.AsSingle(), right._values.AsSingle(), addend._values.AsSingle()).As<float, T>()
        : Vector256.MultiplyAddEstimate(
            left._values.AsDouble(), right._values.AsDouble(), addend._values.AsDouble()).As<double, T>());

    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MinNative(left._values, right._values));

    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MaxNative(left._values, right._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Exp(Lanes256<T> power) => new(typeof(T) == typeof(float)
        ? Vector256.Exp(power._values.AsSingle()).As<float, T>()
        : Vector256.Exp(power._values.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<double> Log(Lanes256<double> lanes) => new(Vector256.Log(lanes._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> IfBelow(Lanes256<T> value, Lanes256<T> bound, Lanes256<T> then, Lanes256<T> otherwise) =>
        new(Vector256.ConditionalSelect(
            Vector256.LessThan(value._values, bound._values), then._values, otherwise._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(Lanes256<T> value, Lanes256<T> bound) =>
        BitOperations.PopCount(Vector256.LessThan(value._values, bound._values).ExtractMostSignificantBits());
}
