namespace Shoal.Dynamics.Parameters;

/// <summary>A parameter's place in its model's list.</summary>
public readonly record struct ParameterId(int Index);

/// <summary>What a parameter belongs to, in the order that reports list them.</summary>
public enum ParameterGroup
{
    Biology,
    Recruitment,
    EarlyRecruitment,
    MainRecruitment,
    LateRecruitment,
    ImplementationError,
    InitialF,
    FishingMortality,
    Catchability,
    Selectivity,
    Tags,
    Deviation,
}

/// <summary>One number of a model, whatever it is a number of.</summary>
/// <param name="Value">Where a fit starts, or where it stays.</param>
/// <param name="Phase">The stage of a fit from which it is estimated, counted from 1. Null where it is fixed.</param>
public sealed record Parameter(string Name, ParameterGroup Group, double Value, double Lower, double Upper, int? Phase)
{
    /// <summary>The fleet or survey that it belongs to, where its name does not say.</summary>
    public string? Owner { get; init; }

    /// <summary>Of a recruitment deviation.</summary>
    public int? Year { get; init; }

    /// <summary>
    /// A change that matters. A search works on the value over this, or on its logarithm where it is null.
    /// </summary>
    public double? Unit { get; init; } = 1;

    public Prior? Prior { get; init; }

    /// <summary>A slight penalty keeps it off its bounds.</summary>
    public bool HasSoftBounds { get; init; }

    public TimeVariation? Variation { get; init; }

    /// <summary>
    /// Set where the value is a difference from another parameter, as a male's may be from a female's.
    /// </summary>
    public Offset? Offset { get; init; }

    public double ToSearch(double value) => Unit is { } unit ? value / unit : Math.Log(value);

    public double FromSearch(double x) => Unit is { } unit ? x * unit : Math.Exp(x);
}

/// <param name="IsLogRatio">The result is the other times e^value. Otherwise it is their sum.</param>
public sealed record Offset(ParameterId From, bool IsLogRatio);
