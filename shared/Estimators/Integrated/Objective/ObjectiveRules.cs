namespace Shoal.Estimators.Integrated.Objective;

/// <summary>
/// What multiplies a part of the objective in each phase of a fit. The last value holds from then on.
/// </summary>
public sealed record Emphasis(double[] ByPhase)
{
    public static Emphasis Full { get; } = new([1]);

    public double In(int phase) => ByPhase[Math.Min(phase, ByPhase.Length) - 1];
}

/// <summary>A weak prior on one year's F, with a log SD of 1.</summary>
public sealed record Ballpark(int Year, double F);

/// <summary>The terms of the objective that are not fits to samples.</summary>
public sealed record ObjectiveRules
{
    /// <summary>What multiplies each log(SD) in a likelihood. It must be 1 where an SD is estimated.</summary>
    public double LogSdWeight { get; init; } = 1;

    /// <summary>A fixed parameter's prior counts too, as a likelihood profile needs.</summary>
    public bool CountsFixedPriors { get; init; }

    /// <summary>Late and forecast deviations are also tied to the year before.</summary>
    public bool HasAutocorrelatedRecruits { get; init; }

    /// <summary>What multiplies the penalty on deviations between the main ones and the forecast.</summary>
    public double LateRecruitmentWeight { get; init; } = 1;

    public Ballpark? Ballpark { get; init; }

    /// <summary>A component that is not listed counts in full.</summary>
    public IReadOnlyDictionary<LikelihoodKind, Emphasis> Emphasis { get; init; } =
        new Dictionary<LikelihoodKind, Emphasis>();
}
