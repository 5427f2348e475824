using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.SurplusProduction;

internal static class ProductionKeys
{
    public const int MostIndices = 10;

    private static readonly NumberShape Amount = Shape.Number(above: 0, atMost: 1e18), Sd = Shape.Number(1e-4, 5);

    public static Shape All { get; } = Shape.Map(
        Key.Optional("surveys", "The indices to fit, by name. By default, all of the indices table and of abundance_index.", Shape.Named(
            "survey",
            Shape.Map(Key.Optional(
                "month",
                "When it is measured: 1 is 1 January, and 7 is mid-year. By default, the table's month, or else 7.",
                Shape.Number(atLeast: 1, below: 13))),
            atLeast: 1,
            atMost: MostIndices)),
        Key.Optional(
            "advice_year",
            "The year to advise on. F stays as it is until then. By default, the first after the data.",
            Shape.Whole(0, 9999)),
        FixedOrPrior(
            "shape",
            "The production curve's n, which is 2 for Schaefer's. By default its median is 2, and its log SD 2",
            Shape.Number(0.05, 50)),
        FixedOrPrior("r", "The intrinsic growth rate", Shape.Number(0.001, 10)),
        FixedOrPrior("k", "The carrying capacity, in the study's catch unit", Amount),
        Key.Optional("msy", "A prior on MSY with no noise, in the study's catch unit.", Prior(Amount)),
        Key.Optional(
            "initial_depletion",
            "A prior on biomass over K at the start of the first year.",
            Prior(Shape.Number(0.001, 3))),
        FixedOrPrior("sd_biomass", "The SD of a year's noise in log biomass", Sd),
        FixedOrPrior("sd_f", "The SD of a year's change in log F", Sd),
        FixedOrPrior("sd_catch", "The SD of the log catch's error", Sd),
        FixedOrPrior("sd_index", "The SD of each log index's error", Sd),
        Ratio("alpha", "sd_index over sd_biomass"),
        Ratio("beta", "sd_catch over sd_f"),
        Key.Default(
            "peels", "The years that the retrospective and the hindcast take off, one by one.", Shape.Whole(0, 10), 5));

    private static MapShape Prior(NumberShape value) => Shape.Map(
        Key.Required("median", "The median of a lognormal prior.", value),
        Key.Required("log_sd", "The SD of its logarithm.", Shape.Number(0.001, 100)));

    private static Key FixedOrPrior(string name, string what, NumberShape value) =>
        Key.Optional(name, $"{what}. A number fixes it, and a map is its prior.", Shape.OneOf(value, Prior(value)));

    private static Key Ratio(string name, string what) => Key.Optional(
        name,
        $"A prior on {what}, or none. By default its median is 1, and its log SD 2.",
        Shape.OneOf(Shape.Choice("none"), Prior(Shape.Number(0.001, 1000))));
}
