using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Biology;

/// <summary>A share that rises with length or age: 1 / (1 + e^(-slope (x - midpoint))).</summary>
public sealed record Ogive(double Midpoint, double Slope)
{
    /// <summary>The ogive that passes 50% at <paramref name="at50"/> and 95% at <paramref name="at95"/>.</summary>
    public static Ogive Through(double at50, double at95) => new(at50, Math.Log(19) / (at95 - at50));

    public static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>The same curve at many places at once, with the log odds that derivatives need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AtEach<TLanes>(
        double midpoint, double slope, ReadOnlySpan<TLanes> x, Span<TLanes> logOdds, Span<TLanes> shares)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        // Far enough out to be 0 or 1, and short of where the vector exponential takes a slow path.
        TLanes most = TLanes.All(300), least = TLanes.All(-300), one = TLanes.All(1);
        shares = shares[..x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            var unlimited = (x[i] - TLanes.All(midpoint)) * TLanes.All(slope);
            logOdds[i] = TLanes.Min(TLanes.Max(unlimited, least), most);
            shares[i] = default(TLanes) - logOdds[i];
        }

        LaneAccess.Exponentiate(shares);
        foreach (ref var share in shares)
        {
            share = one / (one + share);
        }
    }

    public double At(double x) => Logistic(Slope * (x - Midpoint));

    /// <summary>One minus <see cref="At"/>, without the loss of digits in the upper tail.</summary>
    public double ComplementAt(double x) => Logistic(-Slope * (x - Midpoint));

    /// <summary>The length or age at which the ogive reaches a share.</summary>
    public double Reaches(double share) => Midpoint + Math.Log(share / (1 - share)) / Slope;
}
