namespace Shoal.Estimators;

/// <summary>The kinds of term in an objective, in order. In snake case, each is its name in the tables.</summary>
public enum LikelihoodKind
{
    Catch,
    InitialCatch,
    Index,
    Discards,
    MeanSize,
    Lengths,
    Ages,
    SizeAtAge,
    Sizes,
    TagFleets,
    TagCounts,
    Recruitment,
    InitialRegime,
    LateRecruitment,
    Priors,
    SoftBounds,
    Deviations,
    BallparkF,
    Crash,
}
