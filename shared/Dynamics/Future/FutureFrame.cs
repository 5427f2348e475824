using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Future;

/// <summary>Recruits that were spawned before a year and settle after its start.</summary>
/// <param name="Step">The seasons from that start until they do.</param>
public sealed record ComingRecruits(int Step, int Settlement);

/// <summary>What the futures of one model share, whatever its parameters.</summary>
/// <param name="HighestRate">Which no F for a catch or an SPR goes over.</param>
public sealed record FutureFrame(Calendar Calendar, StockStructure Structure, CurveForm Curve, double HighestRate)
{
    /// <summary>Catches are taken at once in mid-season, and F is the share that is taken.</summary>
    public bool FishesMidSeason { get; init; }

    /// <summary>Where fish change sex, it is the females that do.</summary>
    public bool IsFemaleFirst { get; init; }

    public ComingRecruits[] Coming { get; init; } = [];

    /// <summary>The rising multiples of mean length that a <see cref="GrowthResponse{T}"/> has values at.</summary>
    public double[] LengthRatios { get; init; } = [];

    /// <summary>The numbers that a year works on, by which its cost can be judged.</summary>
    public int Size() => Calendar.Seasons() * Structure.Areas * Structure.Cells();

    // Every method that uses Baranov's equation kills alike. They differ in how they find the F of a past catch.
    internal FishingMethod Fishing() =>
        FishesMidSeason ? new MidSeasonFishing(HighestRate) : new ExactFishing(HighestRate);
}
