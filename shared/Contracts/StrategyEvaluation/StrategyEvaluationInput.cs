using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Estimators;
using Shoal.Estimators.SurplusProduction;

namespace Shoal.Contracts.StrategyEvaluation;

/// <param name="Future">The years, the replicates, their noise and the status measure. It has no policies.</param>
/// <param name="Variants">The truth as it was fitted or given, and then the study's own.</param>
public sealed record StrategyEvaluationInput(
    ProjectionInput Future, IReadOnlyList<Procedure> Procedures, IReadOnlyList<Variant> Variants)
{
    public RiskLimit Risk { get; init; } = new(StrategyMeasures.Risk3, 0.05, After: 1);

    public MonitoringSettings Monitoring { get; init; } = new();

    /// <summary>Null where the truth is an assessment.</summary>
    public TodaysFishery? Today { get; init; }

    /// <summary>What the study gives. The rest comes from its life history.</summary>
    public BiologyValues Biology { get; init; } = new();

    /// <summary>Of a production model in the loop: those of the study's own, or else the defaults.</summary>
    public ProductionPriors ProductionPriors { get; init; } = new();

    /// <summary>Null is the assessment's.</summary>
    public double? HighestF { get; init; }
}

/// <param name="Measure">One of ICES's three risks.</param>
/// <param name="After">The years at the start that no probability counts.</param>
public sealed record RiskLimit(string Measure, double Probability, int After);

/// <summary>One account of the truth.</summary>
public sealed record Variant(string Name)
{
    public const string Base = "base";

    /// <summary>It is judged on its own, and is no part of the pooled reference set.</summary>
    public bool IsRobustness { get; init; }

    public double? NaturalMortality { get; init; }

    public double? Steepness { get; init; }

    /// <summary>What multiplies every future year class.</summary>
    public double Recruitment { get; init; } = 1;

    /// <summary>An index is in proportion to abundance to this power.</summary>
    public double IndexPower { get; init; } = 1;

    /// <summary>Of the future catch.</summary>
    public double ReportedShare { get; init; } = 1;

    /// <summary>The share of eggs that are fertilised where males are a fifth as common as they were unfished.</summary>
    public double Fertilisation { get; init; } = 1;
}

public sealed record MonitoringSettings
{
    /// <summary>The SD of the log of each year's reported catch.</summary>
    public double CatchSd { get; init; }

    /// <summary>The SD of the log of a bias that lasts through a replicate.</summary>
    public double CatchBiasSd { get; init; }

    public IReadOnlyList<SeriesSettings> Series { get; init; } = [];
}

/// <summary>What differs from a series' recent habit.</summary>
public sealed record SeriesSettings(
    LikelihoodKind Kind, string Name, int? Every, int Lag, double? LogSd, double? SampleSize);

/// <summary>A fishery that has had no assessment. What is null comes from the study's length status.</summary>
/// <param name="Catch">The steady catch at today's F.</param>
/// <param name="FSd">The SD of log F among replicates.</param>
/// <param name="Years">Of fishing and monitoring that are simulated before the first advice.</param>
public sealed record TodaysFishery(double? F, double? Spr, Ogive? Selectivity, double? Catch, double FSd, int Years)
{
    /// <summary>With no catch given, catches are percentages of today's.</summary>
    public const double UsualCatch = 100;
}
