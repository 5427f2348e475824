using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>Values for growth groups, eight to a vector.</summary>
internal sealed class GroupTable(int vectors)
{
    public const int Width = 8;

    private readonly LaneBuffer<double> _buffer = new(vectors * Width);

    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.Span;
    }

    public Span<Lanes512<double>> Vectors
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _buffer.As<Lanes512<double>>();
    }

    public static int BlocksFor(int groups) => (groups + Width - 1) / Width;
}
