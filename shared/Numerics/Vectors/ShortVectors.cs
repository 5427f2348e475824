using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

/// <summary>
/// Loops over short vectors of one length. They are four wide on every processor, where TensorPrimitives takes the widest
/// that it finds, so the order of a sum does not depend on the worker that makes it.
/// </summary>
public static class ShortVectors
{
    private const int Width = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        var sums = Vector256<double>.Zero;
        var i = 0;
        for (; i <= left.Length - Width; i += Width)
        {
            sums += Load(left, i) * Load(right, i);
        }

        var sum = sums[0] + sums[1] + (sums[2] + sums[3]);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>total += factor * values</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> total, double factor, ReadOnlySpan<double> values)
    {
        values = values[..total.Length];
        var i = 0;
        for (; i <= total.Length - Width; i += Width)
        {
            Store(total, i, Load(total, i) + factor * Load(values, i));
        }

        for (; i < total.Length; i++)
        {
            total[i] += factor * values[i];
        }
    }

    /// <summary>total += left * right</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(Span<double> total, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        left = left[..total.Length];
        right = right[..total.Length];
        var i = 0;
        for (; i <= total.Length - Width; i += Width)
        {
            Store(total, i, Load(total, i) + Load(left, i) * Load(right, i));
        }

        for (; i < total.Length; i++)
        {
            total[i] += left[i] * right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        left = left[..product.Length];
        right = right[..product.Length];
        var i = 0;
        for (; i <= product.Length - Width; i += Width)
        {
            Store(product, i, Load(left, i) * Load(right, i));
        }

        for (; i < product.Length; i++)
        {
            product[i] = left[i] * right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ReadOnlySpan<double> values, Span<double> result)
    {
        values = values[..result.Length];
        var i = 0;
        for (; i <= result.Length - Width; i += Width)
        {
            Store(result, i, Vector256.Exp(Load(values, i)));
        }

        for (; i < result.Length; i++)
        {
            result[i] = Math.Exp(values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log(ReadOnlySpan<double> values, Span<double> result)
    {
        values = values[..result.Length];
        var i = 0;
        for (; i <= result.Length - Width; i += Width)
        {
            Store(result, i, Vector256.Log(Load(values, i)));
        }

        for (; i < result.Length; i++)
        {
            result[i] = Math.Log(values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ReadOnlySpan<double> values, int at) => Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Span<double> values, int at, Vector256<double> lanes) =>
        lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)at);
}
