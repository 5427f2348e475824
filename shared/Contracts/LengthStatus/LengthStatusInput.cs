using Shoal.Biology;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Contracts.LengthStatus;

/// <param name="Biology">What the study gives. The rest comes from its life history.</param>
/// <param name="Approaches">Each is one of <see cref="LengthApproaches"/>.</param>
public sealed record LengthStatusInput(BiologyValues Biology, LengthSource Lengths, IReadOnlyList<string> Approaches)
{
    /// <summary>The first year of fishing. Null is taken as the first year with lengths, and warned of.</summary>
    public int? FishingBegan { get; init; }

    /// <summary>Null is an age that leaves out next to none of the unfished eggs.</summary>
    public int? MaxAge { get; init; }

    /// <summary>Null is chosen from how fast the fish grow and die.</summary>
    public int? StepsPerYear { get; init; }

    public int GrowthGroups { get; init; } = 61;

    /// <summary>Stands in for K, and for M if that is unknown, where LB-SPR is the only approach.</summary>
    public double? MOverK { get; init; }

    public double ReferenceSpr { get; init; } = 0.35;

    /// <summary>Resamples of the fish.</summary>
    public int Bootstrap { get; init; }

    public bool Sensitivity { get; init; }

    public IReadOnlyList<int> SurfaceYears { get; init; } = [];

    public SimulationTestSettings? SimulationTests { get; init; }
}

/// <summary>The simulated fishery. A null is taken from the last year of the preferred approach.</summary>
public sealed record SimulationTestSettings
{
    public double? F { get; init; }

    public double? SelectivityL50 { get; init; }

    public double? SelectivityWidth { get; init; }

    public int Years { get; init; } = 50;

    public int Replicates { get; init; } = 100;

    public int SampleSize { get; init; } = 100;

    public double RecruitmentCv { get; init; } = 0.2;

    /// <summary>Under this SPR, the stock of the recruitment limitation test cannot replace itself.</summary>
    public double CollapseSpr { get; init; } = 0.35;
}
