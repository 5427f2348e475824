using Shoal.Contracts.Projection;

namespace Shoal.Reporting.Sections.Projection;

/// <summary>Which policy a report leads with, and which catches earn the names OFL and ACL.</summary>
/// <param name="targetSpr">The assessment's, of mature fish. An SPR below it is overfishing.</param>
/// <param name="targetF">The F that leaves it, or NaN where none does.</param>
/// <param name="modelOfl">Next year's, where a Stock Synthesis model's own forecast gives one.</param>
internal sealed class CatchAdvice(ProjectionResult result, double targetSpr, double targetF, double? modelOfl = null)
{
    /// <summary>The share of long-run years below the limit that ICES accepts as precautionary.</summary>
    public const double MostRisk = 0.05;

    // A policy that is typed as the target F or its catch is rounded.
    private const double Tolerance = 1.005;

    /// <summary>
    /// The first rule with a ramp, or else the first rule, or else the safe fixed policy that yields most.
    /// </summary>
    public PolicyProjection? Chosen =>
        result.Policies.FirstOrDefault(policy => policy.Policy.Rule?.Ramp is not null)
        ?? result.Policies.FirstOrDefault(policy => policy.Policy.Rule is not null)
        ?? result.Policies.Where(IsSafeAndFishes).MaxBy(policy => policy.Summary.Catch.Mean);

    /// <summary>The model's own, or else next year's catch at the target F where some rule starts from it.</summary>
    public double? Ofl =>
        modelOfl ?? result.Policies.FirstOrDefault(StartsFromTarget)?.Summary.NextYear.CatchBeforeRamp.Median;

    public bool IsWithinOfl(PolicyProjection policy) => policy.Summary.NextYear.Catch.Median <= Ofl * Tolerance;

    /// <summary>In the first year. With draws, a rule at the target fishes each at that draw's own target F.</summary>
    public bool Overfishes(PolicyProjection policy) =>
        !StartsFromTarget(policy) && IsOverTarget(policy);

    // Stock Synthesis's F is another measure than the projection's, but its SPR is the same.
    private bool IsOverTarget(PolicyProjection policy) =>
        result.IsStockSynthesis ? policy.FirstSpr * Tolerance < targetSpr : policy.F[0].Median > targetF * Tolerance;

    private bool StartsFromTarget(PolicyProjection policy) =>
        policy.Policy.Rule is { } rule
        && IsOnAssessedBiomass(rule.Of)
        && rule.TargetSpr == targetSpr
        && policy.Summary.NextYear.Rule!.Spr <= targetSpr * Tolerance;

    private bool IsOnAssessedBiomass(SpawningBiomass of) => of switch
    {
        SpawningBiomass.Mature => true,
        SpawningBiomass.Total => false,
        _ => result is { IsStockSynthesis: true } or { ChangesSex: false, HasTwoSexes: false },
    };

    private bool IsSafeAndFishes(PolicyProjection policy) =>
        policy.Summary is { Catch.Mean: > 0, CappedYears: 0, LongRunBelowLimit: <= MostRisk } && !Overfishes(policy);
}
