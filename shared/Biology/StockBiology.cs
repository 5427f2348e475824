namespace Shoal.Biology;

/// <summary>A stock's life history, as every model takes it. The defaults are those of a per-recruit model.</summary>
/// <param name="NaturalMortality">For each year.</param>
/// <param name="SexChange">Null for a species that keeps its sex.</param>
public sealed record StockBiology(
    double NaturalMortality, VonBertalanffy Growth, WeightAtLength Weight, Ogive Maturity, SexChange? SexChange)
{
    /// <summary>The coefficient of variation of length at age. Zero gives every fish of an age one length.</summary>
    public double GrowthCv { get; init; }

    /// <summary>Zero in a model that has no plus group.</summary>
    public int PlusAge { get; init; }

    public double Steepness { get; init; } = 1;

    /// <summary>The standard deviation of log recruitment.</summary>
    public double RecruitmentSigma { get; init; }

    public double UnfishedRecruits { get; init; } = 1;
}
