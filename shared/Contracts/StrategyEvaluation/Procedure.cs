using Shoal.Biology;
using Shoal.Contracts.Projection;

namespace Shoal.Contracts.StrategyEvaluation;

/// <summary>A management procedure. Just one of its policy, rule and effort is set, unless it fits a production model.</summary>
public sealed record Procedure(string Name)
{
    public HarvestPolicy? Policy { get; init; }

    /// <summary>One of <see cref="RuleNames"/>.</summary>
    public string? Rule { get; init; }

    /// <summary>A constant multiple of today's.</summary>
    public double? Effort { get; init; }

    /// <summary>One of <see cref="EstimatorNames"/>, or null where nothing is estimated.</summary>
    public string? Estimator { get; init; }

    /// <summary>Otherwise it advises a catch.</summary>
    public bool AdvisesEffort { get; init; }

    /// <summary>The years for which each advice holds.</summary>
    public int Interval { get; init; } = 1;

    /// <summary>From the last year that is seen to the first that is advised.</summary>
    public int Lag { get; init; }

    /// <summary>On a rule's advice. Null is the rule's own.</summary>
    public double? Multiplier { get; init; }

    /// <summary>As a share of the last advice.</summary>
    public double? MaxIncrease { get; init; }

    public double? MaxDecrease { get; init; }

    public double? MaxCatch { get; init; }

    /// <summary>As a multiple of today's.</summary>
    public double? MaxEffort { get; init; }

    public SizeRule? SizeLimit { get; init; }

    /// <summary>What is taken over what is advised.</summary>
    public LognormalError Implementation { get; init; } = new(0, 1);

    /// <summary>The shortcut's biomass over the true one.</summary>
    public LognormalError Estimate { get; init; } = new(0, 1);

    /// <summary>The series that a rule or a simple estimator reads. Null leaves it to be chosen.</summary>
    public string? Index { get; init; }

    public string? Lengths { get; init; }

    /// <summary>For IT5 and IT10: a multiple of the index's mean over the last ten years before the procedure.</summary>
    public double IndexTarget { get; init; } = 1;

    /// <summary>What multiplies every sample size, and divides every index's variance.</summary>
    public double Sampling { get; init; } = 1;

    /// <summary>No series is sampled more often than once in so many years.</summary>
    public int SampleEvery { get; init; } = 1;

    public Tuning? Tuning { get; init; }

    /// <summary>Other monitoring, under each of which it is tuned again.</summary>
    public IReadOnlyList<MonitoringOption> Options { get; init; } = [];

    /// <summary>It sees the truth, or data with no error, as no real procedure can.</summary>
    public bool IsIdeal() => Estimator == EstimatorNames.Perfect;

    public bool ReadsIndex() =>
        Estimator == EstimatorNames.SurplusProduction || (Rule is not null && RuleNames.ReadsIndex(Rule));

    public bool FitsLengths() => EstimatorNames.OfLengths.Contains(Estimator);

    public bool ReadsLengths() => FitsLengths() || (Rule is not null && RuleNames.ReadsLengths(Rule));

    /// <summary>Its advice does not depend on the stock.</summary>
    public bool IsFixed() => Effort is not null || Policy?.Catch is not null || (Rule is null && Estimator is null);

    /// <param name="constant">One of <see cref="Tuning.Constants"/>, which it has.</param>
    public Procedure With(string constant, double value) => constant switch
    {
        "f" => this with { Policy = Policy! with { F = value, AtCurrentF = false } },
        "catch" => this with { Policy = Policy! with { Catch = value } },
        "target_spr" => this with { Policy = Policy! with { Rule = Policy.Rule! with { TargetSpr = value } } },
        "buffer" => this with { Policy = Policy! with { Rule = Policy.Rule! with { Buffer = value } } },
        "effort" => this with { Effort = value },
        _ => this with { Multiplier = value },
    };
}

/// <param name="Sd">Of its logarithm.</param>
public sealed record LognormalError(double Sd, double Mean, double Autocorrelation = 0);

/// <summary>The range in which one constant is sought, and the probability that it must give.</summary>
public sealed record Tuning(string Constant, double From, double To, string Measure, double Probability)
{
    /// <summary>Each end of the range, and then the bisections.</summary>
    public const int MostTrials = 14;

    public static readonly string[] Constants = ["f", "catch", "target_spr", "buffer", "effort", "multiplier"];
}

/// <param name="Interval">The years between samples, and between advice.</param>
public sealed record MonitoringOption(double Sampling, int Interval);
