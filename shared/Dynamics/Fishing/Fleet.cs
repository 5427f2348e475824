using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

public enum FleetRole
{
    Fishery,

    /// <summary>It kills fish, but its F is fitted to discards or effort and not to landings.</summary>
    Bycatch,
    Survey,
}

public sealed record Fleet(string Name, FleetRole Role, int Area, Selection BySize, Selection ByAge)
{
    /// <summary>Catches are in thousands of fish. Otherwise they are in weight.</summary>
    public bool CatchesNumbers { get; init; }

    /// <summary>The reported catch over the true one.</summary>
    public ParameterId? CatchMultiplier { get; init; }

    /// <summary>Only those above zero.</summary>
    public Landing[] Landings { get; init; } = [];

    /// <summary>The steady catch before the first year, each with its F.</summary>
    public Landing[] InitialLandings { get; init; } = [];

    /// <summary>Its catch counts towards yield and catch limits.</summary>
    public bool CountsAsYield { get; init; } = true;

    /// <summary>Set where benchmarks and forecasts do not scale this fleet's F with the rest.</summary>
    public SteadyFishing? SteadyFishing { get; init; }

    public CatchMeasure Landed() => new(Fate.Retained, CatchesNumbers);
}

/// <summary>The retained catch of one season.</summary>
/// <param name="Rate">The F, where that is a parameter. Until its phase, F is worked out from the catch.</param>
public sealed record Landing(int Year, int Season, double Amount, double LogSd, ParameterId? Rate = null);

/// <summary>A given F, or else the mean over some years.</summary>
public sealed record SteadyFishing(double? Rate, Period Years);

public enum Fate
{
    Caught,
    Retained,

    /// <summary>Retained, or dead after release.</summary>
    Dead,
}

public readonly record struct CatchMeasure(Fate Fate, bool InNumbers = false);
