using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>The columns of the fish table. A spelling is listed only where it means one thing to every laboratory, so numbered stages are not.</summary>
internal static class FishColumns
{
    public const string Female = "female", Male = "male", Immature = "immature", Mature = "mature", Transitional = "transitional";

    private static readonly NumberShape LengthRange = Shape.Number(0, 100_000);
    private static readonly Code TransitionalCode = new(Transitional, "t", "trans", "transition", "transitioning");
    private static readonly string[] Unknown = ["u", "unk", "undetermined", "indeterminate", "ind", "undet", "not determined", "nd"];

    public static Column Site { get; } = new("site", "Where the fish was caught.") { Aliases = ["site_name", "location", "locality", "lake", "island"] };

    public static Column Zone { get; } = new("zone", "The management zone of the fish's site.");

    public static Column Length { get; } = new("length", "The fish's length.")
    {
        Aliases = ["len", "tl", "fl", "sl", "total_length", "fork_length", "standard_length", "fish_length"],
        Measure = Measure.Length,
        Range = LengthRange,
    };

    public static Column Age { get; } = new("age", "The fish's age in years, whole or fractional.")
    {
        Aliases = ["otolith_age", "final_age", "fish_age"],
        Measure = Measure.Age,
        Range = Shape.Number(0, 300),
    };

    public static Column Weight { get; } = new("weight", "The whole fish's weight.")
    {
        Aliases = ["wt", "mass", "whole_weight", "whole_wt", "total_weight", "total_wt", "wet_weight", "body_weight", "body_mass",
            "round_weight", "fish_weight"],
        Measure = Measure.Weight,
        Range = Shape.Number(0, 1e9),
    };

    /// <summary>"I" is immature to some and indeterminate to others. Either way the sex is unknown.</summary>
    public static Column Sex { get; } = new("sex", "The fish's sex.")
    {
        Aliases = ["gender"],
        Codes =
        [
            new(Female, "f", "fem", "females", "♀"),
            new(Male, "m", "males", "♂"),
            TransitionalCode,
            new(Immature, "imm", "j", "juv", "juvenile"),
            new("unknown", [.. Unknown, "i", "unsexed"]),
        ],
    };

    public static Column Stage { get; } = new("stage", "Whether the fish is immature, mature or changing sex.")
    {
        Aliases = ["maturity", "mat", "mature", "maturity_stage", "maturity_status", "gonad_stage", "reproductive_phase"],
        Codes =
        [
            new(Immature, "i", "imm", "j", "juv", "juvenile", "yoy", "virgin", "no", "n", "false"),
            new(Mature, "m", "mat", "adult", "yes", "y", "true", "developing", "spawning capable", "spawning", "actively spawning",
                "regressing", "regenerating", "ripe", "nearly ripe", "nearly.ripe", "running", "running ripe", "gravid",
                "spent", "nearly spent", "nearly.spent", "resting", "recovering"),
            TransitionalCode,
            new("unknown", Unknown),
        ],
    };

    public static Column Date { get; } = new("date", "The day of capture. It is read only with birth_month.") { Aliases = ["capture_date"] };

    public static Column Count { get; } = new("count", "How many fish the row stands for. One unless given.")
    {
        Aliases = ["frequency"],
        Range = Shape.Whole(0, FishReader.MostFish),
    };

    /// <summary>For conversions between length types.</summary>
    public static IReadOnlyList<(string Type, Column Column)> OtherLengths { get; } =
        [Other("SL", "standard"), Other("FL", "fork"), Other("TL", "total")];

    public static IReadOnlyList<Column> All { get; } =
    [
        Site, Zone, Length, Age, Weight, Sex, Stage, Date, Count, .. OtherLengths.Select(other => other.Column),
        RoleColumns.Species, RoleColumns.FishId, RoleColumns.RaisingFactor, RoleColumns.SampledFraction,
        RoleColumns.LengthUnit, RoleColumns.WeightUnit, RoleColumns.AgeUnit,
    ];

    /// <summary>The life history's quantities that a column goes into. Null, for whole rows, is all of them.</summary>
    public static string[]? QuantitiesFrom(string? column)
    {
        string[] growth = ["linf", "k", "t0", "growth_cv", "natural_mortality", "f_current"];
        string[] weight = ["weight_a", "weight_b"];
        string[] ogivesByLength = ["l50_mature", "maturity_slope", "l50_male", "l50_female", "sex_change_slope"];
        string[] ogivesByAge = ["a50_mature", "a50_male", "a50_female"];
        return column switch
        {
            "length" => [.. growth, .. weight, .. ogivesByLength],
            "age" => [.. growth, .. ogivesByAge, "z", "survival"],
            "weight" => weight,
            "stage" => [.. ogivesByLength, .. ogivesByAge],
            "standard_length" or "fork_length" or "total_length" => [],
            _ => null,
        };
    }

    private static (string, Column) Other(string type, string word) => (type, new($"{word}_length", $"The fish's {word} length, for conversions.")
    {
        Aliases = [type],
        Measure = Measure.Length,
        Range = LengthRange,
        AnyLengthType = true,
    });
}
