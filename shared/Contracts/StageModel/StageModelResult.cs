namespace Shoal.Contracts.StageModel;

public sealed record StageModelResult(StageModelInput Settings, IReadOnlyList<StageCaseResult> Cases, IReadOnlyList<AtlasPanel> Panels);

public enum StageState
{
    Persists,

    /// <summary>The harvest is more than the population can replace.</summary>
    Collapsed,

    /// <summary>The population cannot replace itself even with no harvest.</summary>
    NotViable,
}

/// <param name="Equilibrium">Null unless the population persists.</param>
/// <param name="Harvests">Null where it is not viable.</param>
public sealed record StageCaseResult(StageCase Case, StageState State, StageDurations Durations, StageEquilibrium? Equilibrium, StageHarvests? Harvests);

/// <summary>The mean years that a fish spends in each stage, with no harvest.</summary>
public sealed record StageDurations(double Juvenile, double Adult);

/// <param name="Resilience">The yearly rate at which a small disturbance dies away.</param>
/// <param name="Cv">Of adults through time, averaged over the replicates.</param>
public sealed record StageEquilibrium(double Adults, double Yield, double Resilience, double Cv)
{
    /// <summary>Through time, averaged over the replicates. NaN in a result that did not keep it.</summary>
    public double MeanAdults { get; init; } = double.NaN;

    /// <inheritdoc cref="MeanAdults"/>
    public double SdAdults { get; init; } = double.NaN;
}

/// <summary>The harvests that give the greatest yield, that halve the adults, and that leave none.</summary>
public sealed record StageHarvests(double AtMsy, double Msy, double AtHalfCapacity, double AtCollapse);

/// <summary>One life history. Each grid runs through the harvests for the first fertility, then for the second, and so on.</summary>
/// <param name="ReplacementFertility">The life history is viable only above this fertility.</param>
/// <param name="Harvests">By fertility. Null where it is not viable.</param>
/// <param name="State">Each cell's <see cref="StageState"/>. The other grids hold a value only where the population persists.</param>
public sealed record AtlasPanel(
    StageRates Rates,
    StageDurations Durations,
    double ReplacementFertility,
    IReadOnlyList<StageHarvests?> Harvests,
    int[] State,
    double[] Adults,
    double[] Yield,
    double[] Resilience,
    double[] Cv)
{
    /// <summary>Empty in a result that did not keep it.</summary>
    public double[] MeanAdults { get; init; } = [];

    /// <inheritdoc cref="MeanAdults"/>
    public double[] SdAdults { get; init; } = [];
}
