using Shoal.Contracts.BiologyResolution;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Contracts.LengthStatus;

/// <param name="Preferred">The age-based approach with the lowest AIC, or else LB-SPR.</param>
/// <param name="FishingBegan">Null where no approach needed it and the study did not say.</param>
public sealed record LengthStatusResult(
    LengthStock Stock,
    IReadOnlyList<ResolvedValue> Origins,
    LengthSource Lengths,
    double ReferenceSpr,
    int? FishingBegan,
    int Bootstrap,
    string Preferred,
    IReadOnlyList<ApproachResult> Approaches,
    SimulationTestResults? SimulationTests);

/// <param name="Kl">Summed over the years.</param>
public sealed record ApproachResult(
    string Name,
    double Kl,
    double Aic,
    int Parameters,
    int IdentifiableParameters,
    IReadOnlyList<YearStatus> Years,
    IReadOnlyList<SprSensitivity> Sensitivities,
    IReadOnlyList<KlSurface> Surfaces);

/// <summary>Each array has a value for each year.</summary>
/// <param name="Sensitivity">p dSPR/dp, from whichever of the two refits moved SPR more.</param>
public sealed record SprSensitivity(string Input, double[] SprWhenLower, double[] SprWhenHigher, double[] Sensitivity)
{
    /// <summary>From the same refits. Null in a result that did not keep it.</summary>
    public MortalitySensitivity? Mortality { get; init; }
}

/// <summary>Of F, or of F/M where only M/K is known. Each array has a value for each year.</summary>
/// <param name="Sensitivity">p dF/dp, from whichever of the two refits moved F more.</param>
public sealed record MortalitySensitivity(double[] WhenLower, double[] WhenHigher, double[] Sensitivity);

public sealed record SimulationTestResults(
    double F, double SelectivityL50, double SelectivityWidth, double Spr, SimulationTestSettings Settings, IReadOnlyList<SimulationTestResult> Tests);

public static class SimulationTestNames
{
    public const string Transient = "transient";
    public const string RecruitmentLimitation = "recruitment_limitation";
    public const string RecruitmentVariation = "recruitment_variation";
    public const string SmallSamples = "small_samples";
}

/// <summary>What one approach made of one simulated fishery, in each year of fishing: the median and the middle 95% of the replicates.</summary>
public sealed record SimulationTestResult(string Test, string Approach, IReadOnlyList<Bounded> F, IReadOnlyList<Bounded> Spr);
