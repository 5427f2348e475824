namespace Shoal.Ingestion.Proposals;

/// <summary>A key that the form asks for at once. Its range, default and explanation come from the study format.</summary>
/// <param name="Label">{length} stands for the study's unit of length.</param>
internal sealed record MainField(string Key, string Label)
{
    /// <summary>A value for the user to take or leave, where the key has no default because it depends on the species.</summary>
    public string? Usual { get; init; }

    /// <summary>The field is not asked for where the sites table has this column.</summary>
    public string? Column { get; init; }

    /// <summary>The field is not asked for where there are fish to fit it to.</summary>
    public bool Fitted { get; init; }
}

internal static class MainFields
{
    public static readonly MainField Length = new("units.length", "Unit of length");
    public static readonly MainField LengthType = new("units.length_type", "Kind of length");
    public static readonly MainField Weight = new("units.weight", "Unit of weight");
    public static readonly MainField Catch = new("units.catch", "Unit of catch");
    public static readonly MainField Mortality = new("biology.natural_mortality", "Natural mortality, M") { Column = "natural_mortality" };
    public static readonly MainField PlusAge = new("biology.plus_age", "Plus-group age");
    public static readonly MainField Steepness = new("biology.recruitment.steepness", "Steepness of recruitment") { Usual = "0.7", Column = "steepness" };
    public static readonly MainField Sigma = new("biology.recruitment.sigma", "Variation in recruitment") { Usual = "0.6", Column = "recruitment_sigma" };
    public static readonly MainField T0 = new("biology.growth.t0", "Growth: t0 (years)") { Fitted = true };
    public static readonly MainField GrowthCv = new("biology.growth.cv", "Growth: CV of length") { Usual = "0.1", Fitted = true };

    public static readonly MainField[] Growth =
    [
        new("biology.growth.linf", "Growth: Linf ({length})") { Fitted = true, Column = "linf" },
        new("biology.growth.k", "Growth: K") { Fitted = true, Column = "k" },
    ];

    public static readonly MainField[] Maturity =
    [
        new("biology.maturity.l50", "Maturity: L50 ({length})") { Fitted = true, Column = "l50_mature" },
        new("biology.maturity.l95", "Maturity: L95 ({length})") { Fitted = true, Column = "maturity_slope" },
        new("biology.maturity.slope", "Maturity: slope") { Fitted = true, Column = "maturity_slope" },
    ];

    public static readonly MainField SexChangeInRecords =
        new("analyses.life_history.sex_change.direction", "Do these fish change sex?");

    public static readonly MainField[] SexChange =
    [
        new("biology.sex_change.direction", "Do these fish change sex?") { Fitted = true, Column = "l50_male" },
        new("biology.sex_change.l50", "Sex change: L50 ({length})") { Fitted = true, Column = "l50_male" },
        new("biology.sex_change.l95", "Sex change: L95 ({length})") { Fitted = true, Column = "sex_change_slope" },
        new("biology.sex_change.slope", "Sex change: slope") { Fitted = true, Column = "sex_change_slope" },
    ];

    public static readonly MainField[] WeightCurve =
    [
        new("biology.weight.a", "Weight at length: a") { Fitted = true, Column = "weight_a" },
        new("biology.weight.b", "Weight at length: b") { Fitted = true, Column = "weight_b" },
    ];
}
