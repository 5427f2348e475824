using System.Runtime.CompilerServices;

namespace Shoal.Dynamics.Fishing;

/// <summary>Lets F follow what a catch needs up to a limit, then levels it off smoothly at a quarter more.</summary>
internal sealed class FCeiling(double limit)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Slope, double Curvature) Allowed(double needed)
    {
        if (needed <= limit)
        {
            return (needed, 1, 0);
        }

        var room = limit / 4;
        var rise = Math.Tanh((needed - limit) / room);
        var slope = 1 - rise * rise;
        return (limit + room * rise, slope, -2 * rise * slope / room);
    }

    /// <summary>ln(catch asked / catch taken)</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Slope, double Curvature) Shortfall(double needed)
    {
        if (needed <= limit)
        {
            return (0, 0, 0);
        }

        var (allowed, slope, curvature) = Allowed(needed);
        var logSlope = slope / allowed;
        return (Math.Log(needed / allowed), 1 / needed - logSlope,
            logSlope * logSlope - curvature / allowed - 1 / (needed * needed));
    }
}
