namespace Shoal.Biology;

/// <summary>Reads and sets <see cref="BiologyValues"/> by field.</summary>
public static class BiologyFields
{
    public static readonly BiologyField[] Growth = [BiologyField.Linf, BiologyField.K, BiologyField.T0];
    public static readonly BiologyField[] Weight = [BiologyField.WeightA, BiologyField.WeightB];
    public static readonly BiologyField[] Maturity = [BiologyField.MaturityL50, BiologyField.MaturitySlope];
    public static readonly BiologyField[] SexChange = [BiologyField.SexChangeL50, BiologyField.SexChangeSlope];

    /// <summary>What fish records can supply, but for total mortality.</summary>
    public static readonly BiologyField[] LifeHistory =
        [BiologyField.NaturalMortality, .. Growth, BiologyField.GrowthCv, .. Weight, .. Maturity, .. SexChange];

    /// <summary>The fields that are fitted together with this one, itself included.</summary>
    public static BiologyField[] CurveOf(BiologyField field) =>
        Array.Find([Growth, Weight, Maturity, SexChange], curve => curve.Contains(field)) ?? [field];

    public static double? Get(this BiologyValues values, BiologyField field) => field switch
    {
        BiologyField.NaturalMortality => values.NaturalMortality,
        BiologyField.Linf => values.Linf,
        BiologyField.K => values.K,
        BiologyField.T0 => values.T0,
        BiologyField.GrowthCv => values.GrowthCv,
        BiologyField.WeightA => values.WeightA,
        BiologyField.WeightB => values.WeightB,
        BiologyField.MaturityL50 => values.MaturityL50,
        BiologyField.MaturitySlope => values.MaturitySlope,
        BiologyField.SexChangeL50 => values.SexChangeL50,
        BiologyField.SexChangeSlope => values.SexChangeSlope,
        BiologyField.Length1 => values.GrowthAnchors?.Length1,
        BiologyField.Length2 => values.GrowthAnchors?.Length2,
        BiologyField.PlusAge => values.PlusAge,
        BiologyField.Steepness => values.Steepness,
        BiologyField.RecruitmentSigma => values.RecruitmentSigma,
        BiologyField.UnfishedRecruits => values.UnfishedRecruits,
        _ => null,
    };

    /// <param name="field">One of <see cref="LifeHistory"/>. Any other leaves the values as they are.</param>
    public static BiologyValues With(this BiologyValues values, BiologyField field, double? value) => field switch
    {
        BiologyField.NaturalMortality => values with { NaturalMortality = value },
        BiologyField.Linf => values with { Linf = value },
        BiologyField.K => values with { K = value },
        BiologyField.T0 => values with { T0 = value },
        BiologyField.GrowthCv => values with { GrowthCv = value },
        BiologyField.WeightA => values with { WeightA = value },
        BiologyField.WeightB => values with { WeightB = value },
        BiologyField.MaturityL50 => values with { MaturityL50 = value },
        BiologyField.MaturitySlope => values with { MaturitySlope = value },
        BiologyField.SexChangeL50 => values with { SexChangeL50 = value },
        BiologyField.SexChangeSlope => values with { SexChangeSlope = value },
        _ => values,
    };

    /// <summary>A site's own values, with the study's wherever it has none.</summary>
    public static BiologyValues Over(this BiologyValues site, BiologyValues study)
    {
        var merged = new BiologyValues
        {
            PlusAge = site.PlusAge ?? study.PlusAge,
            GrowthAnchors = Growth.Any(field => site.Get(field) is not null) ? site.GrowthAnchors : study.GrowthAnchors,
            SexChangeDirection = site.SexChangeDirection ?? study.SexChangeDirection,
            Steepness = site.Steepness ?? study.Steepness,
            RecruitmentSigma = site.RecruitmentSigma ?? study.RecruitmentSigma,
            UnfishedRecruits = site.UnfishedRecruits ?? study.UnfishedRecruits,
        };
        return LifeHistory.Aggregate(
            merged, (values, field) => values.With(field, site.Get(field) ?? study.Get(field)));
    }
}
