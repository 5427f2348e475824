using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Outlook;

/// <summary>Which F stands for F at MSY.</summary>
public enum MsyBasis
{
    HighestYield,
    SprTarget,
    BiomassTarget,

    /// <summary>Rates that sum to 1 over fleets and seasons.</summary>
    UnitRate,
}

/// <summary>The targets, and the years whose mean conditions they are worked out under.</summary>
/// <param name="BiomassTarget">A share of the unfished spawning output. Null for F0.1 in its place.</param>
public sealed record BenchmarkRules(double SprTarget, double? BiomassTarget, MsyBasis Msy)
{
    public required Period BiologyYears { get; init; }

    public required Period SelectivityYears { get; init; }

    /// <summary>Null for the forecast's shares.</summary>
    public required Period? FleetShareYears { get; init; }

    /// <summary>For where recruits settle and how fish move.</summary>
    public required Period DistributionYears { get; init; }

    /// <summary>The recruitment curve keeps the first year's unfished point when the biology has changed.</summary>
    public bool KeepsFirstCurve { get; init; }

    /// <summary>
    /// The biomass target is a share of the first year's unfished output, and not of the benchmark years'.
    /// </summary>
    public bool TargetsFirstUnfished { get; init; }

    /// <summary>A limit, as a share of the output at MSY or, where it is negative, of the unfished output.</summary>
    public double? BiomassLimit { get; init; }
}
