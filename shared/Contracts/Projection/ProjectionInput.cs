using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.Projection;

public sealed record ProjectionInput(int Years, int Replicates, IReadOnlyList<HarvestPolicy> Policies)
{
    public FutureRecruitment Recruitment { get; init; } = new();

    public YearlyVariation NaturalMortality { get; init; } = new(0, 0);

    /// <summary>Of von Bertalanffy's K.</summary>
    public YearlyVariation Growth { get; init; } = new(0, 0);

    /// <summary>The standard deviation of the log of the catch that is taken, over the one that is set.</summary>
    public double CatchError { get; init; }

    /// <summary>Replicates start from parameters drawn about the assessment's fit.</summary>
    public bool ParameterUncertainty { get; init; }

    /// <summary>The study did not ask for the draws itself, and goes on without them where there are none.</summary>
    public bool DrawsByDefault { get; init; }

    public StatusMeasure Status { get; init; } = new(SpawningBiomass.Mature, 0.2, 0.4);

    /// <summary>The natural mortalities of the decision table. Null is 0.75 and 1.5 times the assessment's.</summary>
    public double[]? DecisionMortalities { get; init; }
}

public enum SpawningBiomass
{
    Female,
    Male,
    Mature,

    /// <summary>All fish, mature or not, at the start of the year.</summary>
    Total,
}

/// <summary>What every policy is judged on. The limit and the target are shares of the unfished biomass.</summary>
public sealed record StatusMeasure(SpawningBiomass Of, double Limit, double Target);

/// <param name="Resample">Null takes recruits from the stock-recruit curve.</param>
/// <param name="Sigma">Of log recruitment about the curve. Null is the assessment's.</param>
public sealed record FutureRecruitment(YearRange? Resample = null, double? Sigma = null, double Autocorrelation = 0);

/// <param name="Sigma">The standard deviation of the logarithm of each year's value.</param>
public sealed record YearlyVariation(double Sigma, double Autocorrelation);

/// <summary>Exactly one of the three ways to fish is set.</summary>
/// <param name="F">The highest total fishing mortality at any age.</param>
public sealed record HarvestPolicy(string Name, double? F = null, double? Catch = null, ControlRule? Rule = null)
{
    /// <summary>F is that of the assessment's last year. The projection fills it in.</summary>
    public bool AtCurrentF { get; init; }
}

/// <summary>Fish at the F that leaves the target SPR, and less as the biomass falls down the ramp.</summary>
/// <param name="Ramp">Null keeps to that F at any biomass.</param>
public sealed record ControlRule(double TargetSpr, SpawningBiomass Of, Ramp? Ramp)
{
    /// <summary>What multiplies the catch, after any ramp.</summary>
    public double Buffer { get; init; } = 1;
}

/// <summary>No cut above the upper share of unfished biomass, and no fishing below the lower.</summary>
public sealed record Ramp(double Upper, double Lower, RampOn On);

public enum RampOn
{
    Catch,
    F,
}
