using Shoal.Contracts.StrategyEvaluation;
using Shoal.Ingestion.Analyses.Projection;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.StrategyEvaluation;

internal static class ProcedureKeys
{
    public static readonly NumberShape Probability = Shape.Number(above: 0, below: 1);

    /// <summary>SAMtool's.</summary>
    public static readonly LognormalError UsualEstimateError = new(Sd: 0.3, Mean: 1, Autocorrelation: 0.7);

    private static readonly NumberShape Multiple = Shape.Number(atLeast: 0, atMost: 100);
    private static readonly NumberShape Sampling = Shape.Number(atLeast: 0.01, atMost: 100);
    private static readonly NumberShape Interval = Shape.Whole(1, 20), Lag = Shape.Whole(0, 10);
    private static readonly NumberShape Constant = Shape.Number(atLeast: 0, atMost: 1e15);

    private static readonly Key SizeLimit = Key.Optional("size_limit", "A new size limit, on every fishery.", Shape.Map(
        Key.Optional("minimum", "Shorter fish are released.", BiologyReader.Length),
        Key.Optional("maximum", "Longer fish are released.", BiologyReader.Length),
        Key.Optional(
            "slope",
            "The rise in the log odds of being kept, for each unit of length. By default, 30 over the lower limit.",
            Shape.Number(above: 0, atMost: 1000)),
        Key.Required("release_mortality", "The share of released fish that die.", Shape.Number(0, 1))));

    private static readonly Key Tune = Key.Optional("tune", "Seeks the value of one constant that gives a probability.", Shape.Range(
        Constant,
        Key.Required("constant", "The procedure's key that is sought.", Shape.Choice(Tuning.Constants)),
        Key.Optional(
            "measure",
            "What the probability is of. By default, that under risk.",
            Shape.Choice([.. StrategyMeasures.Risks, StrategyMeasures.KobeGreen])),
        Key.Optional("probability", "The most risk, or the least Kobe green. By default, that under risk.", Probability)));

    private static readonly Key Options = Key.Optional(
        "monitoring_options",
        "Tunes the procedure again at each pair of these, to show the yield that monitoring buys at equal risk.",
        Shape.Map(
            Key.Optional("sampling", "Multiples of its sampling.", Shape.List(Sampling, atMost: 6, distinct: true)),
            Key.Optional(
                "intervals",
                "Years between samples, and between advice.",
                Shape.List(Interval, atMost: 4, distinct: true))));

    public static MapShape All { get; } = Shape.Map(
    [
        Key.Optional("estimator", "How the stock is known. A target_spr needs one.", Shape.Choice(EstimatorNames.All)),
        .. ProjectionKeys.Policy.Keys,
        Key.Optional("effort", "A fixed effort, as a multiple of today's.", Multiple),
        Key.Optional("rule", "An empirical rule, which needs no estimator.", Shape.Choice(RuleNames.All)),
        Key.Optional(
            "multiplier",
            "On the advice of an empirical rule or a production model. By default, ICES's m, or else 1.",
            Multiple),
        Key.Optional(
            "advice",
            "What an estimator's advice limits. By default, effort for a length-based fit, and otherwise the catch.",
            Shape.Choice("catch", "effort")),
        Key.Optional(
            "interval", "The years for which each advice holds. By default, 2 for rfb and rb, or else 1.", Interval),
        Key.Optional("data_lag", "Years from the last data to the assessment. By default, 1, or 0 if perfect.", Lag),
        Key.Optional("management_lag", "Years from the assessment to its advice. By default, 1, or 0 if perfect.", Lag),
        Key.Optional("max_increase", "The most that advice may rise, as a share of the last.", Shape.Number(0, 10)),
        Key.Optional("max_decrease", "The most that advice may fall, as a share of the last.", Shape.Number(0, 1)),
        Key.Optional("max_catch", "A ceiling on the catch, whatever the advice.", Constant),
        Key.Optional("max_effort", "A ceiling on effort, as a multiple of today's.", Multiple),
        SizeLimit,
        Key.Optional("catch_error", "In place of the evaluation's. A perfect procedure has none without it.", CatchError(0)),
        Key.Optional("estimate_error", "The shortcut's biomass over the true one.", Shape.Map(
            Key.Default("sigma", "The standard deviation of its logarithm.", Shape.Number(0, 2), UsualEstimateError.Sd),
            Key.Default(
                "autocorrelation",
                "Of one year's logarithm with the next's.",
                Shape.Number(above: -1, below: 1),
                UsualEstimateError.Autocorrelation),
            Key.Default("mean", "Its mean.", Shape.Number(0.1, 10), 1))),
        Key.Optional(
            "index",
            "The survey that a rule or a production model reads. By default, the most precise that goes on.",
            Shape.Text),
        Key.Optional(
            "lengths", "The fleet whose lengths are read. By default, the longest series of a fishery.", Shape.Text),
        Key.Optional(
            "index_target",
            "For it5 and it10: a multiple of the index's mean over its last ten past values. By default, 1.",
            Shape.Number(0.1, 10)),
        Key.Optional("sampling", "Multiplies every sample size, and divides every index's variance.", Sampling),
        Tune,
        Options,
    ]);

    public static MapShape CatchError(double sigma) => Shape.Map(
        Key.Default("sigma", "The standard deviation of its logarithm.", Shape.Number(0, 1), sigma),
        Key.Default("mean", "Its mean.", Shape.Number(0.1, 10), 1));
}
