namespace Shoal.Biology;

/// <summary>One number about a stock, which can be given, fitted, drawn, estimated or profiled.</summary>
public enum BiologyField
{
    NaturalMortality,
    PlusAge,
    Linf,
    K,
    T0,

    /// <summary>The lengths at the two ages of Schnute's form of the growth curve.</summary>
    Length1,
    Length2,
    GrowthCv,
    WeightA,
    WeightB,
    MaturityL50,
    MaturitySlope,
    SexChangeL50,
    SexChangeSlope,
    Steepness,
    RecruitmentSigma,
    UnfishedRecruits,

    /// <summary>
    /// Z from the catch curve. It is never given, and is unusable where it is not above natural mortality.
    /// </summary>
    TotalMortality,
    CurrentF,
}
