using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.Projection;

/// <param name="FirstYear">The year after the assessment's last.</param>
/// <param name="UnfishedBiomass">Of the status measure, at the mean of the recruitment in use.</param>
/// <param name="UnfishedInDoubt">That level is far from the assessment's.</param>
/// <param name="DecisionTable">
/// In order of natural mortality, the assessment's among them. Empty where there is no other.
/// </param>
public sealed record ProjectionResult(
    ProjectionInput Settings,
    int FirstYear,
    bool ChangesSex,
    double UnfishedBiomass,
    double MeanRecruitsOverR0,
    bool UnfishedInDoubt,
    PastYears Past,
    IReadOnlyList<PolicyProjection> Policies,
    IReadOnlyList<StateOfNature> DecisionTable)
{
    /// <summary>The model follows females and males apart.</summary>
    public bool HasTwoSexes { get; init; }

    /// <summary>The biomass of mature fish is the model's spawning output, and the catch is all that die.</summary>
    public bool IsStockSynthesis { get; init; }
}

/// <summary>The assessment's years, up to the one before the projection's first.</summary>
public sealed record PastYears(double[] TotalBiomass, double[] Catch, double[] Depletion);

/// <param name="Depletion">The status measure's biomass over its unfished value.</param>
/// <param name="MaleShare">Of mature fish, by number.</param>
/// <param name="BelowLimit">By year: the share of replicates under the limit.</param>
/// <param name="Closed">By year: the share of replicates with no fishing.</param>
/// <param name="Capped">By year: the share of replicates in which the stock could not supply a fixed catch.</param>
public sealed record PolicyProjection(
    HarvestPolicy Policy,
    PolicySummary Summary,
    IReadOnlyList<Percentiles> TotalBiomass,
    IReadOnlyList<Percentiles> Catch,
    IReadOnlyList<Percentiles> Depletion,
    IReadOnlyList<Percentiles> F,
    IReadOnlyList<Percentiles> MaleShare,
    double[] BelowLimit,
    double[] Closed,
    double[] Capped)
{
    /// <summary>Of mature fish: what the first year's median F would leave the fitted stock.</summary>
    public double? FirstSpr { get; init; }
}

/// <summary>The long run is the last half of the years.</summary>
/// <param name="LongRunBelowLimit">The share of long-run years under the limit.</param>
/// <param name="ChanceBelowLimit">
/// The share of replicates under the limit in any year after the first, which no policy can change.
/// </param>
/// <param name="YearsToRebuild">
/// After the first year, until half of the replicates have reached the target. Null where they never have.
/// </param>
/// <param name="ChanceOfClosure">The share of replicates with no fishing in some year.</param>
/// <param name="CatchVariability">
/// The mean change in catch from one long-run year to the next, over the mean catch. Zero with no catch.
/// </param>
/// <param name="CappedYears">Of all replicates together.</param>
/// <param name="MeanEggs">The mean spawning output in the long run.</param>
public sealed record PolicySummary(
    NextYear NextYear,
    LongRun TotalBiomass,
    LongRun Catch,
    LongRun Depletion,
    double LongRunBelowLimit,
    double ChanceBelowLimit,
    int? YearsToRebuild,
    double ChanceOfClosure,
    double CatchVariability,
    long CappedYears,
    double MeanEggs);

/// <param name="Rule">Null for a fixed F or a fixed catch.</param>
public sealed record NextYear(Percentiles Catch, Percentiles CatchBeforeRamp, RulePosition? Rule);

/// <summary>Where the fitted stock stands on a control rule in the projection's first year.</summary>
/// <param name="Spr">What the rule's F leaves. It is above the target where no allowed F reaches that.</param>
/// <param name="Depletion">Of the rule's own biomass.</param>
/// <param name="CatchAtR0">
/// The catch on the assessment's own unfished level, where that level is in doubt and would move the ramp.
/// </param>
public sealed record RulePosition(double TargetF, double Spr, double Depletion, double Multiplier, double? CatchAtR0);

/// <param name="Histogram">
/// The share of years in each of equal bins from zero. The highest half percent can lie beyond the last.
/// </param>
public sealed record LongRun(double Mean, Percentiles Percentiles, double BinWidth, double[] Histogram);

/// <summary>Lower and Upper are the 2.5th and 97.5th.</summary>
public sealed record Percentiles(
    double Lower, double P10, double P25, double Median, double P75, double P90, double Upper);

/// <param name="Policies">In the order of the settings.</param>
/// <param name="Doubts">Those about this fit alone: filed under a policy, or under "all".</param>
public sealed record StateOfNature(
    double NaturalMortality, bool IsAssessment, double ObjectiveChange, IReadOnlyList<PolicySummary> Policies,
    IReadOnlyList<Warning> Doubts);
