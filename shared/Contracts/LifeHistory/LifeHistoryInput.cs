using Shoal.Biology;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Contracts.LifeHistory;

/// <param name="Given">The study's own biology, which is held in the fits that other analyses use.</param>
public sealed record LifeHistoryInput(FishRecords Fish, LifeHistorySettings Settings, BiologyValues Given);

public enum FishSex
{
    Unknown,
    Female,
    Male,
}

public enum FishStage
{
    Unknown,
    Immature,
    Mature,

    /// <summary>Changing sex.</summary>
    Transitional,
}

/// <summary>One entry for each fish in every column. A column that the table lacks is empty, and a missing number is NaN.</summary>
/// <param name="Row">The fish's row in <paramref name="File"/>.</param>
public sealed record FishRecords(string File, int[] Row)
{
    public IReadOnlyList<FishSite> Sites { get; init; } = [];

    /// <summary>An index into <see cref="Sites"/>, or -1 for a fish with no site.</summary>
    public int[] Site { get; init; } = [];

    public double[] Length { get; init; } = [];

    /// <summary>In years.</summary>
    public double[] Age { get; init; } = [];

    public double[] Weight { get; init; } = [];

    /// <summary>Each is a <see cref="FishSex"/>.</summary>
    public byte[] Sex { get; init; } = [];

    /// <summary>Each is a <see cref="FishStage"/>.</summary>
    public byte[] Stage { get; init; } = [];

    /// <summary>How many fish of the catch each one stands for.</summary>
    public double[] RaisingFactor { get; init; } = [];

    /// <summary>The same fish, measured to other length types than the study's.</summary>
    public IReadOnlyList<OtherLength> OtherLengths { get; init; } = [];
}

/// <param name="Given">The values in the site's row of the site table.</param>
public sealed record FishSite(string Name, string? Zone = null, BiologyValues? Given = null);

/// <param name="Type">SL, FL or TL.</param>
public sealed record OtherLength(string Type, double[] Length);

/// <summary>The classes of an age-length key. With no edges, the study has no lengths to make one from.</summary>
/// <param name="Fish">In each class of a random sample. Empty where that sample is the fish table itself.</param>
public sealed record LengthClasses(double[] LowerEdges, double[] Fish);

public sealed record LifeHistorySettings
{
    /// <summary>Where fish were chosen for ageing by length class. Null where they are a random sample.</summary>
    public LengthClasses? AgedByLength { get; init; }

    /// <summary>Fish too young to be sexed count in each sex's growth curve.</summary>
    public bool ShareUnsexedJuveniles { get; init; }

    /// <summary>Null where t0 is estimated.</summary>
    public double? T0 { get; init; }

    public bool BySex { get; init; }

    /// <summary>Immature fish of unknown sex count in the maturity ogive, as the sex that matures first.</summary>
    public bool CountUnsexedImmature { get; init; }

    /// <summary>The study says that the species keeps its sex.</summary>
    public bool KeepsSex { get; init; }

    /// <summary>Null where the study does not say, and the records decide.</summary>
    public SexChangeDirection? SexChange { get; init; }

    public bool SexChangeAmongMatureOnly { get; init; }

    public CatchCurveMethod CatchCurve { get; init; }

    /// <summary>Null is each group's modal age.</summary>
    public int? FirstAge { get; init; }

    /// <summary>The last age in the catch-curve regressions. Null is the oldest.</summary>
    public int? LastAge { get; init; }

    /// <summary>The rule whose natural mortality other analyses may use. Null supplies none.</summary>
    public MortalityRule? MortalityRule { get; init; }

    /// <summary>The species' longevity, in years. Null is the oldest fish in the records.</summary>
    public double? MaxAge { get; init; }

    /// <summary>Mean water temperature, in degrees Celsius.</summary>
    public double? Temperature { get; init; }

    public bool LeaveOutSuspects { get; init; }

    public int Bootstrap { get; init; }
}
