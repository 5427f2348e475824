using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>A value with its derivatives by F/M, L50 and the log of the scale.</summary>
internal readonly record struct Dual(double Value, double ByF, double ByL50, double ByLogScale);

/// <summary>Logistic selectivity at a fixed list of lengths, worked out eight at a time.</summary>
internal sealed class SelectivityAtLengths
{
    private readonly Vector512<double>[] _lengths;
    private readonly double[] _selected, _byL50, _byLogScale;

    public SelectivityAtLengths(double[] lengths)
    {
        var padded = new double[Lanes.BlocksFor(lengths.Length) * Lanes.Width];
        lengths.CopyTo(padded, 0);
        _lengths = [.. padded.Chunk(Lanes.Width).Select(block => Vector512.Create(block))];
        (_selected, _byL50, _byLogScale) = (new double[padded.Length], new double[padded.Length], new double[padded.Length]);
    }

    public Dual this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_selected[index], 0, _byL50[index], _byLogScale[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(Fishing fishing)
    {
        Vector512<double> one = Vector512<double>.One, most = Vector512.Create(300.0), slope = Vector512.Create(1 / fishing.Scale);
        for (var block = 0; block < _lengths.Length; block++)
        {
            var logOdds = Vector512.ClampNative((_lengths[block] - Vector512.Create(fishing.L50)) * slope, -most, most);
            Vector512<double> selected = one / (one + Vector512.Exp(-logOdds)), againstLogOdds = selected * (selected - one);
            selected.CopyTo(_selected, block * Lanes.Width);
            (againstLogOdds * slope).CopyTo(_byL50, block * Lanes.Width);
            (againstLogOdds * logOdds).CopyTo(_byLogScale, block * Lanes.Width);
        }
    }
}
