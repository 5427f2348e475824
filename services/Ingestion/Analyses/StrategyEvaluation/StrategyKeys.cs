using Shoal.Contracts.StrategyEvaluation;
using Shoal.Ingestion.Analyses.Projection;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.StrategyEvaluation;

internal static class StrategyKeys
{
    private static readonly Key Today = Key.Section(
        "today",
        "The fishery of a stock that has no assessment. What is left out comes from length_status.",
        Key.Optional("f", "Today's F on fully selected fish.", Shape.Number(above: 0, atMost: 4)),
        Key.Optional("spr", "Today's SPR, in place of f.", Shape.Number(above: 0, below: 1)),
        Key.Default("sigma", "How unsure today's F is: the standard deviation of its logarithm.", Shape.Number(0, 1), 0.2),
        Key.Optional("selectivity", "The gear's logistic selectivity.", Shape.Map(
            Key.Required("l50", "The length at which it takes half.", BiologyReader.Length),
            Key.Required("l95", "The length at which it takes 95%.", BiologyReader.Length))),
        Key.Optional(
            "catch",
            "Today's steady catch. Without it, catches are percentages of that.",
            Shape.Number(above: 0, atMost: 1e15)),
        Key.Default(
            "years",
            "The years of fishing and sampling that are simulated before the first advice.",
            Shape.Whole(10, 100),
            15));

    private static readonly MapShape Variant = Shape.Map(
        Key.Default(
            "set",
            "A reference variant is pooled with the base. A robustness variant is judged on its own.",
            Shape.Choice("reference", "robustness"),
            "robustness"),
        Key.Optional("natural_mortality", "The true M. An assessment is refitted at it.", Shape.Number(0.01, 3)),
        Key.Optional("steepness", "The true steepness. An assessment is refitted at it.", Shape.Number(0.21, 1)),
        Key.Optional("recruitment", "What multiplies every future year class.", Shape.Number(0.05, 5)),
        Key.Optional(
            "index_power", "Every index follows abundance to this power. Under 1 is hyperstable.", Shape.Number(0, 3)),
        Key.Optional("reported_share", "The share of the future catch that is reported and counted.", Shape.Number(0.1, 1)),
        Key.Optional(
            "fertilisation",
            "The share of eggs that are fertilised where males are a fifth as common as they were unfished.",
            Shape.Number(0.2, 1)));

    private static readonly Key Monitoring = Key.Section(
        "monitoring",
        "How the fishery goes on being sampled. By default, as in its last years.",
        Key.Section(
            "catch",
            "The reported catch over the true one.",
            Key.Default("sigma", "The standard deviation of its logarithm, from year to year.", Shape.Number(0, 1), 0.05),
            Key.Default("bias_sigma", "The same of a bias that lasts through a replicate.", Shape.Number(0, 1), 0)),
        Series("indices", "survey", Key.Optional("log_se", "The standard error of its logarithm.", Shape.Number(0.001, 2))),
        Series("lengths", "fleet", SampleSize()),
        Series("ages", "fleet", SampleSize()));

    public static Shape All { get; } = Shape.Map(
        Key.Default("years", "The years of management to simulate.", Shape.Whole(2, 200), 30),
        Key.Default("replicates", "The futures simulated for each procedure and variant.", Shape.Whole(2, 100_000), 200),
        Key.Required(
            "procedures",
            "The management procedures to compare. Each has one of f, catch, target_spr, effort and rule, or else a production model.",
            Shape.Named("procedure", ProcedureKeys.All, atLeast: 1, atMost: 30)),
        Key.Optional(
            "variants",
            "Other accounts of the truth, which no procedure is told of.",
            Shape.Named("variant", Variant, atMost: 12)),
        Key.Section(
            "risk",
            "The limit on the probability that the biomass is below its limit.",
            Key.Default(
                "measure",
                "ICES's risk 1 is the mean over years, 2 is at least once, and 3 is in the worst year.",
                Shape.Choice(StrategyMeasures.Risks),
                StrategyMeasures.Risk3),
            Key.Default("limit", "The most that it may be.", ProcedureKeys.Probability, 0.05),
            Key.Default(
                "after",
                "The years at the start that no probability counts, as for rebuilding.",
                Shape.Whole(0, 199),
                1)),
        ProjectionKeys.Status,
        ProjectionKeys.Recruitment,
        ProjectionKeys.NaturalMortality,
        ProjectionKeys.ParameterUncertainty,
        Key.Section(
            "catch_error",
            "The catch or effort that is taken, over the advice.",
            [.. ProcedureKeys.CatchError(0.1).Keys]),
        Key.Optional(
            "max_f",
            "The highest F that the fleets can reach. By default, the assessment's, or 4.",
            Shape.Number(above: 0, atMost: 10)),
        Monitoring,
        Today);

    private static Key SampleSize() => Key.Optional("sample_size", "A year's effective sample size.", Shape.Number(1, 1e6));

    private static Key Series(string name, string noun, Key precision) => Key.Optional(
        name,
        $"What differs from the recent habit, by {noun}.",
        Shape.Named(noun, Shape.Map(
            Key.Optional("every", "The years from one sample to the next. 0 stops the series.", Shape.Whole(0, 20)),
            Key.Default("lag", "The years by which it comes in later than the catch.", Shape.Whole(0, 10), 0),
            precision), atMost: 100));
}
