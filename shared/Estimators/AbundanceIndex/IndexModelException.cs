namespace Shoal.Estimators.AbundanceIndex;

public enum IndexFailure
{
    TooFewPositives,
    Confounded,
    GammaNotConverged,
    PresenceNotConverged,
}

/// <summary>The rows do not determine the delta-GLM. The caller words the cause.</summary>
public sealed class IndexModelException(IndexFailure failure) : Exception($"{failure}")
{
    public IndexFailure Failure => failure;

    /// <summary>Where there are too few: the positive catches in the levels that have enough.</summary>
    public int UsablePositives { get; init; }

    /// <summary>Where effects are confounded: the first level that the others already determine.</summary>
    public (string Factor, string Level) Effect { get; init; }
}
