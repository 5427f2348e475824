using Shoal.Biology;

namespace Shoal.Contracts.PolicySearch;

/// <param name="Biology">What the study gives for every site.</param>
public sealed record PolicySearchInput(BiologyValues Biology, IReadOnlyList<SiteInput> Sites, PolicySettings Settings);

/// <param name="Biology">What the site's own row gives.</param>
public sealed record SiteInput(string Name, string? Zone, BiologyValues Biology, double? CurrentF)
{
    /// <summary>In any unit: only the sites' shares of the total are used.</summary>
    public double HabitatArea { get; init; } = 1;

    public bool NoTake { get; init; }

    /// <summary>Where any site has some, the zone search keeps to connected zones.</summary>
    public IReadOnlyList<string> Neighbours { get; init; } = [];

    /// <summary>The share of this site's larvae that settles at each of the input's sites, in their order. Null where sites are closed.</summary>
    public double[]? LarvaeTo { get; init; }
}

/// <param name="CurrentSizeLimit">Zero where there is none.</param>
/// <param name="Slope">Of the share kept, at the minimum and the maximum size, for each unit of length.</param>
public sealed record PolicySettings(
    GridAxis SizeLimit, double CurrentSizeLimit, double Slope, GridAxis F, int Years, int Replicates, IReadOnlyList<RiskLimit> RiskLimits)
{
    /// <summary>Today's F at each fished site whose own row gives none.</summary>
    public double? CurrentF { get; init; }

    /// <summary>Maximum sizes to try, besides none.</summary>
    public GridAxis? MaxSize { get; init; }

    public double? CurrentMaxSize { get; init; }

    /// <summary>The share of fish that the gear takes, by length. Null takes every size.</summary>
    public Ogive? Gear { get; init; }

    public double ReleaseMortality { get; init; }

    public int ZonesUpTo { get; init; } = 1;

    /// <summary>The scenario that the report leads with. Null leaves the choice to the search.</summary>
    public string? Advice { get; init; }

    public TransitionSettings? Transition { get; init; }

    /// <summary>Each replicate takes its fitted values from one resample of the fish.</summary>
    public bool DrawFromBootstrap { get; init; }

    public IReadOnlyList<Spread> Spreads { get; init; } = [];

    /// <summary>With more than one, fish grow through the year and differ in size.</summary>
    public int StepsPerYear { get; init; } = 1;

    /// <summary>The share of the best yield that the recommended rules may give up. Null recommends none.</summary>
    public double? YieldTolerance { get; init; }

    /// <summary>The scenario whose zones get the recommended rules. Null leaves the choice to the search.</summary>
    public string? RecommendFor { get; init; }

    /// <summary>Where females become males and no limit is on males, they get the limit on eggs.</summary>
    public bool ProtectMales { get; init; }

    public CatchEquation CatchEquation { get; init; }

    public FFromAges FFromAges { get; init; }

    /// <param name="maximum">Null where there is none.</param>
    public SizeRule SizeRule(double minimum, double? maximum) =>
        new(minimum, maximum ?? double.PositiveInfinity, Slope, Gear, ReleaseMortality);
}

public enum CatchEquation
{
    Baranov,

    /// <summary>N w v F, as Hamilton et al. (2011) print it. At high F it takes more fish than there are.</summary>
    Hamilton,
}

/// <summary>How today's F comes from a catch curve.</summary>
public enum FFromAges
{
    ZLessM,

    /// <summary>
    /// The F that gives the curve's Z, when only the sizes that the gear and the rule select are fished.
    /// </summary>
    Selectivity,
}

/// <summary>Evenly spaced values, both ends included.</summary>
public sealed record GridAxis(double From, double To, int Points);

/// <summary>Parts of a stock, each measured as a share of its unfished level.</summary>
public enum StockMeasure
{
    Eggs,

    /// <summary>The biomass of mature fish of either sex.</summary>
    Mature,

    /// <summary>The biomass of mature males.</summary>
    Males,
}

/// <summary>A policy is allowed where the chance of ever falling below the floor is at most the probability.</summary>
public sealed record RiskLimit(StockMeasure Of, double Floor, double Probability);

public sealed record TransitionSettings(int Years, double DiscountRate);

/// <summary>The distribution of one value among replicates. Exactly one of its three forms is set.</summary>
public sealed record Spread(BiologyField Value)
{
    /// <summary>Lognormal, with its median at the site's value.</summary>
    public double? Cv { get; init; }

    /// <summary>For steepness: beta between 0.2 and 1, with its mean at the site's value.</summary>
    public double? Sd { get; init; }

    /// <summary>Uniform from here to <see cref="To"/>.</summary>
    public double? From { get; init; }

    public double? To { get; init; }
}

/// <summary>The values of the `scenario` column, and the groups of the search's estimates.</summary>
public static class ScenarioNames
{
    public const string StatusQuo = "status_quo";
    public const string Recommended = "recommended";
    public const string SizeLimitOnly = "size_limit_only";
    public const string FOnly = "f_only";
    public const string Local = "local";
    public const string Regional = "regional";
    public const string Global = "global";

    public static string BestZones(int count) => $"best_{count}_zones";
}
