using System.Numerics;
using System.Runtime.Intrinsics;

namespace Shoal.Numerics.Vectors;

/// <summary>Work that is written once and compiled for whichever width <see cref="VectorWidth"/> chooses.</summary>
public interface ILaneJob<T, out TResult>
{
    TResult Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, T>;
}

/// <summary>
/// Chooses the widest vectors that the processor runs well, unless SHOAL_VECTOR_BITS is 512, 256, 128 or 0 (scalar).
/// </summary>
public static class VectorWidth
{
    public const string Variable = "SHOAL_VECTOR_BITS";

    private static readonly AsyncLocal<int?> Scoped = new();

    /// <summary>Every width runs on every processor: one that the hardware lacks is done in narrower steps.</summary>
    public static IReadOnlyList<int> All { get; } = [512, 256, 128, 0];

    /// <exception cref="InvalidOperationException">The variable holds no known width.</exception>
    public static int Bits => Scoped.Value ?? Environment.GetEnvironmentVariable(Variable)?.Trim() switch
    {
        null or "" => Vector512.IsHardwareAccelerated
            ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0,
        "512" => 512,
        "256" => 256,
        "128" => 128,
        "0" => 0,
        var other => throw new InvalidOperationException(
            $"{Variable} is \"{other}\". Set it to 512, 256, 128 or 0 (scalar), or leave it unset."),
    };

    public static TResult Run<T, TResult>(ILaneJob<T, TResult> job)
        where T : unmanaged, IFloatingPointIeee754<T> => Bits switch
        {
            512 => job.Run<Lanes512<T>>(),
            256 => job.Run<Lanes256<T>>(),
            128 => job.Run<Lanes128<T>>(),
            _ => job.Run<OneLane<T>>(),
        };

    /// <summary>
    /// Sets the width for the calling flow of control until disposed, so that one process can compare widths.
    /// </summary>
    public static IDisposable Use(int bits)
    {
        if (!All.Contains(bits))
        {
            throw new ArgumentOutOfRangeException(nameof(bits), bits, "A width is 512, 256, 128 or 0.");
        }

        var scope = new Scope(Scoped.Value);
        Scoped.Value = bits;
        return scope;
    }

    private sealed class Scope(int? outer) : IDisposable
    {
        public void Dispose() => Scoped.Value = outer;
    }
}
