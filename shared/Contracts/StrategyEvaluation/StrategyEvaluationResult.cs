using Shoal.Contracts.Projection;
using Shoal.Estimators.Monitoring;

namespace Shoal.Contracts.StrategyEvaluation;

/// <param name="Best">The procedure that meets the risk limit and yields most, among those that are not ideal.</param>
public sealed record StrategyEvaluationResult(
    StrategyEvaluationInput Settings,
    int FirstYear,
    TruthSource Source,
    IReadOnlyList<MonitoredSeries> Series,
    IReadOnlyList<ProcedureResult> Procedures,
    string? Best)
{
    public bool IsStockSynthesis { get; init; }

    public double CurrentF { get; init; }

    public bool MeetsLimit(IReadOnlyDictionary<string, Measured> measures) =>
        measures[Settings.Risk.Measure].Value <= Settings.Risk.Probability + 1e-12;
}

public enum TruthSource
{
    Fit,
    Draws,
    Posterior,
    LifeHistory,
}

/// <param name="Error">Its Monte Carlo standard error.</param>
public sealed record Measured(double Value, double? Error);

/// <param name="Procedure">As it was run, with any tuned constant.</param>
/// <param name="Measures">Over the reference set, by their names in <see cref="StrategyMeasures"/>.</param>
/// <param name="ByVariant">In the order of the settings.</param>
public sealed record ProcedureResult(
    Procedure Procedure,
    IReadOnlyDictionary<string, Measured> Measures,
    IReadOnlyList<IReadOnlyDictionary<string, Measured>> ByVariant,
    Course Course)
{
    public Tuned? Tuned { get; init; }

    /// <summary>Its mean catch less the best procedure's, future by future.</summary>
    public Measured? CatchOverBest { get; init; }

    public IReadOnlyList<OptionResult> Options { get; init; } = [];
}

/// <param name="IsReached">False where the value is an end of the range, whose probability is not the one sought.</param>
public sealed record Tuned(double Value, double Probability, bool IsReached);

/// <param name="Gain">Its mean catch less the procedure's own, future by future.</param>
public sealed record OptionResult(
    MonitoringOption Option, Tuned Tuned, Measured Probability, Measured MeanCatch, Measured Gain);

/// <summary>The reference set, year by year.</summary>
/// <param name="Kobe">The shares of futures in each of the four quadrants: green, orange, yellow and red.</param>
/// <param name="Examples">The first few futures of the base.</param>
public sealed record Course(
    IReadOnlyList<Percentiles> Depletion,
    IReadOnlyList<Percentiles> Catch,
    double[] BelowLimit,
    IReadOnlyList<double[]> Kobe,
    IReadOnlyList<SingleFuture> Examples)
{
    /// <summary>A sample of the estimator's answers: depletion, or SPR where it sees only lengths.</summary>
    public float[] Estimated { get; init; } = [];

    /// <summary>The truth for each of them.</summary>
    public float[] Actual { get; init; } = [];
}

public sealed record SingleFuture(float[] Depletion, float[] Catch);
