using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Four = Shoal.Numerics.Vectors.Lanes256<double>;

namespace Shoal.Numerics.Vectors;

/// <summary>
/// Loops of lanes along short vectors of one length. They are four wide on every processor, where TensorPrimitives
/// takes the widest that it finds, so the order of a sum does not depend on the worker that makes it. They are not
/// inlined: a short run would lose more to compiling a copy for each caller than it gains.
/// </summary>
public static class ShortVectors
{
    private const int Width = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        var sums = default(Four);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> total, double factor, ReadOnlySpan<double> values)
    {
        values = values[..total.Length];
        var i = 0;
        for (; i <= total.Length - Width; i += Width)
        {
            Store(total, i, Load(total, i) + Four.All(factor) * Load(values, i));
        }

        for (; i < total.Length; i++)
        {
            total[i] += factor * values[i];
        }
    }

    /// <summary>total += left * right</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>total += dividend / divisor</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddQuotient(Span<double> total, ReadOnlySpan<double> dividend, ReadOnlySpan<double> divisor)
    {
        dividend = dividend[..total.Length];
        divisor = divisor[..total.Length];
        var i = 0;
        for (; i <= total.Length - Width; i += Width)
        {
            Store(total, i, Load(total, i) + Load(dividend, i) / Load(divisor, i));
        }

        for (; i < total.Length; i++)
        {
            total[i] += dividend[i] / divisor[i];
        }
    }

    /// <summary>sum = left + factor * right</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumScaled(ReadOnlySpan<double> left, double factor, ReadOnlySpan<double> right, Span<double> sum)
    {
        left = left[..sum.Length];
        right = right[..sum.Length];
        var i = 0;
        for (; i <= sum.Length - Width; i += Width)
        {
            Store(sum, i, Load(left, i) + Four.All(factor) * Load(right, i));
        }

        for (; i < sum.Length; i++)
        {
            sum[i] = left[i] + factor * right[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            Store(result, i, Four.Exp(Load(values, i)));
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
            Store(result, i, Four.Log(Load(values, i)));
        }

        for (; i < result.Length; i++)
        {
            result[i] = Math.Log(values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Load(ReadOnlySpan<double> values, int at) =>
        Unsafe.ReadUnaligned<Four>(ref Address(values, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Span<double> values, int at, Four lanes) =>
        Unsafe.WriteUnaligned(ref Address(values, at), lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte Address(ReadOnlySpan<double> values, int at) =>
        ref Unsafe.As<double, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), (nuint)at));
}
