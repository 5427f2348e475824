using Shoal.Contracts.Projection;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.Projection;

internal static class ProjectionKeys
{
    private static readonly NumberShape Autocorrelation = Shape.Number(above: -1, below: 1);
    private static readonly NumberShape OfUnfished = Shape.Number(atLeast: 0, atMost: 1);

    public static MapShape Policy { get; } = Shape.Map(
        Key.Optional(
            "f",
            "A fixed fishing mortality: the highest total at any age, for each year. Or current, for the last year's.",
            Shape.OneOf(Shape.Number(atLeast: 0, atMost: 10), Shape.Choice("current"))),
        Key.Optional(
            "catch",
            "A fixed yearly catch of all fleets, in the study's catch unit.",
            Shape.Number(atLeast: 0, atMost: 1e15)),
        Key.Optional(
            "target_spr",
            "A control rule: fish at the F that leaves this spawning potential ratio.",
            Shape.Number(above: 0, below: 1)),
        Key.Optional(
            "of",
            "The biomass that the rule's SPR and ramp are measured on. By default, that under status.",
            Shape.Choice<SpawningBiomass>()),
        Key.Optional(
            "upper",
            "The share of unfished biomass below which the rule cuts fishing: 0.4 in the 40-10 rule.",
            OfUnfished),
        Key.Optional(
            "lower",
            "The share of unfished biomass below which the rule closes the fishery: 0.1 in the 40-10 rule.",
            OfUnfished),
        Key.Optional("ramp", "What falls in a straight line between upper and lower.", Shape.Choice<RampOn>()),
        Key.Optional(
            "buffer",
            "What multiplies the rule's catch, after any ramp, to allow for uncertainty. By default, 1.",
            Shape.Number(above: 0, atMost: 1)));

    public static Key Recruitment { get; } = Key.Section(
        "recruitment",
        "Where future recruits come from: the stock-recruit curve, unless they are resampled.",
        Key.Optional(
            "resample", "The years whose estimated recruits are drawn from.", Shape.Range(Shape.Whole(0, 9999))),
        Key.Optional(
            "sigma",
            "The standard deviation of log recruitment about the curve. By default, the assessment's.",
            Shape.Number(atLeast: 0, atMost: 3)),
        Key.Default(
            "autocorrelation",
            "The correlation of one year's recruitment with the next's, on a normal scale.",
            Autocorrelation,
            0));

    public static Key NaturalMortality { get; } =
        Variation("natural_mortality", "How natural mortality varies from year to year about the assessment's.", 1);

    public static Key ParameterUncertainty { get; } = Key.Default(
        "parameter_uncertainty",
        "Starts the replicates from parameters drawn about the assessment's fit.",
        Shape.Flag,
        true).InFormat1(false);

    public static Key Status { get; } = Key.Section(
        "status",
        "What every policy is judged on.",
        Key.Default(
            "of",
            "The biomass that is compared with its unfished level: of mature fish, or the total.",
            Shape.Choice<SpawningBiomass>(),
            SpawningBiomass.Mature),
        Key.Default("limit", "The share of unfished biomass to stay above.", OfUnfished, 0.2),
        Key.Default("target", "The share of unfished biomass at which the stock is rebuilt.", OfUnfished, 0.4));

    public static Shape All { get; } = Shape.Map(
        Key.Default(
            "years", "The years to project, from the one after the assessment's last.", Shape.Whole(2, 1000), 100),
        Key.Default("replicates", "The futures simulated for each policy.", Shape.Whole(1, 100_000), 1000),
        Recruitment,
        NaturalMortality,
        Variation("growth", "How the growth rate K varies from year to year. Each cohort keeps what it gains.", 0.5),
        Key.Section(
            "catch_error",
            "How far the catch that is taken strays from the one that a policy sets.",
            Key.Default(
                "sigma",
                "The standard deviation of the logarithm of their ratio, whose mean is 1.",
                Shape.Number(atLeast: 0, atMost: 1),
                0)),
        ParameterUncertainty,
        Status,
        Key.Section(
            "decision_table",
            "Every policy again, with the assessment refitted at other natural mortalities.",
            Key.Optional(
                "natural_mortality",
                "The values to refit at. By default, 0.75 and 1.5 times the assessment's. " +
                "An empty list leaves the table out.",
                Shape.List(Shape.Number(atLeast: 0.01, atMost: 3), atLeast: 0, atMost: 9, distinct: true))),
        Key.Required("policies", "The ways of fishing to compare. Each has one of f, catch and target_spr.",
            Shape.Named("policy", Policy, atLeast: 1, atMost: 24)));

    private static Key Variation(string name, string description, double mostSigma) => Key.Section(
        name,
        description,
        Key.Default(
            "sigma", "The standard deviation of its logarithm.", Shape.Number(atLeast: 0, atMost: mostSigma), 0),
        Key.Default("autocorrelation", "The correlation of one year's logarithm with the next's.", Autocorrelation, 0));
}
