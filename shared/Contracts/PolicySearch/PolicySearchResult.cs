namespace Shoal.Contracts.PolicySearch;

/// <param name="Surfaces">In the order of <paramref name="Sites"/>. They leave larval exchange out, which the scenarios take in.</param>
/// <param name="Scenarios">The status quo is first.</param>
/// <param name="Advice">The name of the scenario that the report leads with.</param>
/// <param name="ZonesExact">False where there were too many sites to try every partition.</param>
/// <param name="UncertaintyCosts">The dearest first. Empty where no input is uncertain.</param>
public sealed record PolicySearchResult(
    PolicySettings Settings,
    IReadOnlyList<SiteStock> Sites,
    IReadOnlyList<LeftOutSite> LeftOut,
    PolicyGrid Grid,
    IReadOnlyList<SiteSurface> Surfaces,
    IReadOnlyList<Scenario> Scenarios,
    string Advice,
    bool ZonesExact,
    bool ZonesConnected,
    bool LarvalExchange,
    IReadOnlyList<UncertaintyCost> UncertaintyCosts)
{
    /// <summary>
    /// The scenario whose zones and best yields the recommended one starts from. Null where there is none.
    /// </summary>
    public string? RecommendedFor { get; init; }
}

/// <param name="Total">NaN throughout where some unit has no allowed policy.</param>
/// <param name="Sites">In the order of the result's sites. Empty, as the units are, where the sites cannot be divided as the scenario asks.</param>
public sealed record Scenario(string Name, Outcome Total, IReadOnlyList<ManagedUnit> Units, IReadOnlyList<Outcome> Sites);

/// <summary>A site, or a zone of sites, under one rule.</summary>
/// <param name="Sites">Places in the result's sites.</param>
/// <param name="Rule">Null where no policy is allowed.</param>
public sealed record ManagedUnit(string Name, int[] Sites, FishingRule? Rule, Outcome Outcome)
{
    /// <summary>The unbroken range of size limits at which some allowed policy comes within 1% of this yield. Null where the limit is not searched.</summary>
    public double? LowestNearLimit { get; init; }

    public double? HighestNearLimit { get; init; }

    /// <summary>The risk limits that keep the yield from being higher, by their place in the settings.</summary>
    public int[] BindingLimits { get; init; } = [];

    public IReadOnlyList<GridEdge> Edges { get; init; } = [];

    /// <summary>Today's rule is recommended, because it is allowed and as good as any.</summary>
    public bool KeepsToday { get; init; }

    /// <summary>At any of its sites that is fished today.</summary>
    public bool MoreThanDoublesF(IReadOnlyList<SiteStock> sites) =>
        Sites.Any(site => sites[site].CurrentF > 0 && Rule?.F > 2 * sites[site].CurrentF);
}

/// <param name="SizeLimit">Null at a no-take site.</param>
public sealed record FishingRule(double? SizeLimit, double? MaxSize, double F);

public enum GridEdge
{
    LowestSizeLimit,
    HighestSizeLimit,
    LowestMaxSize,
    HighestMaxSize,
    LowestF,
    HighestF,
}

/// <summary>What a rule gives in the last year, at one site or summed over several.</summary>
/// <param name="Yield">The sum of the sites' medians, as the dead discards are.</param>
/// <param name="Gain">Over the status quo at the same sites: 0.25 is 25%. NaN where those yield nothing.</param>
/// <param name="GainError">The gain's Monte Carlo standard error.</param>
/// <param name="ChanceOfGain">The share of replicates in which the yield is above the status quo's.</param>
/// <param name="SsbRatio">The sites' medians, weighted by their unfished levels, as the next two are.</param>
/// <param name="Risks">For each risk limit, the highest among the sites.</param>
public sealed record Outcome(
    double Yield,
    double YieldError,
    double DeadDiscards,
    double Gain,
    double GainError,
    double ChanceOfGain,
    double SsbRatio,
    double MatureRatio,
    double MaleRatio,
    double[] Risks)
{
    /// <summary>
    /// The risks where fish grow through the year and differ in size. Empty where they were not checked.
    /// </summary>
    public double[] CheckedRisks { get; init; } = [];

    /// <summary>
    /// Lifetime eggs for each recruit, over that with no fishing. Sites are weighted as for the ratios.
    /// </summary>
    public double Spr { get; init; } = double.NaN;

    /// <summary>Over the replicates.</summary>
    public double MeanYield { get; init; } = double.NaN;

    /// <summary>The gain in <see cref="MeanYield"/>.</summary>
    public double MeanGain { get; init; } = double.NaN;

    /// <summary>The mean of the fished sites' own gains, in which a small site counts as much as a large one.</summary>
    public double MeanSiteGain { get; init; } = double.NaN;

    /// <summary>The standard deviation of the last year's egg ratio among the replicates.</summary>
    public double SsbRatioSd { get; init; } = double.NaN;

    /// <summary>Set where the study asks for the transition.</summary>
    public Transition? Transition { get; init; }

    /// <summary>Set for each site under the status quo and the advice.</summary>
    public Trajectory? Trajectory { get; init; }
}

/// <summary>Egg production over its unfished level, from the unfished start: the median and the central 95% of replicates.</summary>
public sealed record Trajectory(int[] Years, float[] Lower, float[] Median, float[] Upper, float[] MedianMales);

/// <summary>The years after a new rule replaces the status quo.</summary>
/// <param name="Yield">The median in each year from the first, summed over sites.</param>
/// <param name="Dip">The largest shortfall from the status quo in any year: 0.4 is 40% less. Zero where there is none.</param>
/// <param name="PaybackYear">From this year on the catch so far is no less than the status quo's. Null where that is not reached.</param>
public sealed record Transition(double[] Yield, double Dip, int? PaybackYear, double DiscountedYield, double DiscountedGain);

/// <summary>What it costs not to know one input.</summary>
/// <param name="Input">natural_mortality, steepness, growth, weight, maturity or sex_change.</param>
/// <param name="YieldLost">The mean yield that rules fitted to the input's true value would add, as a share of the advice's.</param>
/// <param name="ShareUnsafe">The share of the input's range over which the advice breaks a risk limit at some site.</param>
public sealed record UncertaintyCost(string Input, double YieldLost, double ShareUnsafe);
