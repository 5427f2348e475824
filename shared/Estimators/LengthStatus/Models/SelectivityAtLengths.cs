using System.Runtime.CompilerServices;
using Shoal.Biology;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>A value with its derivatives by F/M, L50 and the log of the scale.</summary>
internal readonly record struct Dual(double Value, double ByF, double ByL50, double ByLogScale);

/// <summary>Logistic selectivity at a fixed list of lengths, worked out eight at a time.</summary>
internal sealed class SelectivityAtLengths
{
    private readonly GroupTable _lengths, _logOdds, _selected;
    private double _slope;

    public SelectivityAtLengths(double[] lengths)
    {
        var vectors = GroupTable.BlocksFor(lengths.Length);
        (_lengths, _logOdds, _selected) = (new(vectors), new(vectors), new(vectors));
        lengths.CopyTo(_lengths.Values);
    }

    public Dual this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var selected = _selected.Values[index];
            var againstLogOdds = selected * (selected - 1);
            return new(selected, ByF: 0, againstLogOdds * _slope, againstLogOdds * _logOdds.Values[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(Fishing fishing)
    {
        _slope = 1 / fishing.Scale;
        Ogive.AtEach(fishing.L50, _slope, _lengths.Vectors, _logOdds.Vectors, _selected.Vectors);
    }
}
