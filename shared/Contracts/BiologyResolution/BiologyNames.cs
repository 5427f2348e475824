using Shoal.Biology;

namespace Shoal.Contracts.BiologyResolution;

/// <summary>What a study calls each value of the biology.</summary>
public static class BiologyNames
{
    /// <summary>The key that gives the value in a study file.</summary>
    public static string Key(this BiologyField field) => field switch
    {
        BiologyField.NaturalMortality => "biology.natural_mortality",
        BiologyField.Linf => "biology.growth.linf",
        BiologyField.K => "biology.growth.k",
        BiologyField.T0 => "biology.growth.t0",
        BiologyField.GrowthCv => "biology.growth.cv",
        BiologyField.WeightA => "biology.weight.a",
        BiologyField.WeightB => "biology.weight.b",
        BiologyField.MaturityL50 => "biology.maturity.l50",
        BiologyField.MaturitySlope => "biology.maturity.slope",
        BiologyField.SexChangeL50 => "biology.sex_change.l50",
        BiologyField.SexChangeSlope => "biology.sex_change.slope",
        _ => "f_current",
    };

    /// <summary>The column of the sites table that gives the value.</summary>
    public static string Column(this BiologyField value) => value switch
    {
        BiologyField.NaturalMortality => "natural_mortality",
        BiologyField.PlusAge => "plus_age",
        BiologyField.Linf => "linf",
        BiologyField.K => "k",
        BiologyField.T0 => "t0",
        BiologyField.GrowthCv => "growth_cv",
        BiologyField.WeightA => "weight_a",
        BiologyField.WeightB => "weight_b",
        BiologyField.MaturityL50 => "l50_mature",
        BiologyField.MaturitySlope => "maturity_slope",
        BiologyField.SexChangeL50 => "l50_male",
        BiologyField.SexChangeSlope => "sex_change_slope",
        BiologyField.Steepness => "steepness",
        BiologyField.RecruitmentSigma => "recruitment_sigma",
        BiologyField.UnfishedRecruits => "unfished_recruits",
        _ => "f_current",
    };
}
