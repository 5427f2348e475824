using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>
/// Columns that change what a row means. Each is read once the study names it, or it is beyond doubt.
/// </summary>
internal static class RoleColumns
{
    public static Column Species { get; } =
        new("species", "The species, of which the rows that are used must have one.") { IsJudged = true };

    public static Column FishId { get; } =
        new("fish_id", "Rows that repeat an id, length and age are one fish.") { IsJudged = true };

    public static Column RaisingFactor { get; } =
        new("raising_factor", "What the row is multiplied by, to stand for the catch that was sampled.")
        {
            IsJudged = true,
            Range = Shape.Number(above: 0, atMost: 1e9),
        };

    public static Column SampledFraction { get; } =
        new("sampled_fraction", "The share of the catch that was sampled, in place of raising_factor.")
        {
            IsJudged = true,
            Range = Shape.Number(1e-9, 1),
        };

    public static Column LengthUnit { get; } = Unit("length", Measure.Length);

    public static Column WeightUnit { get; } = Unit("weight", Measure.Weight);

    public static Column AgeUnit { get; } = Unit("age", Measure.Age);

    public static Column CatchUnit { get; } = Unit("catch", Measure.Catch);

    public static Column? UnitOf(Measure measure) => measure switch
    {
        Measure.Length => LengthUnit,
        Measure.Weight => WeightUnit,
        Measure.Age => AgeUnit,
        Measure.Catch => CatchUnit,
        _ => null,
    };

    private static Column Unit(string name, Measure measure) => new($"{name}_unit", $"The unit of the row's {name}.")
    {
        IsJudged = true,
        Codes = [.. UnitTable.Convertible(measure).Select(unit => new Code(unit))],
    };
}
