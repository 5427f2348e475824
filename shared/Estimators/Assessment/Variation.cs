using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>A fitted model, from which refits and draws start.</summary>
/// <param name="Seed">Of the jitter and the draws.</param>
public sealed record FittedModel(AssessmentInput Input, Solution Solution, long Seed);

/// <summary>A value fixed for one refit, whether the study fixes it elsewhere or estimates it.</summary>
public sealed record HeldValue(BiologyField Value, double At);

/// <summary>What differs from the base fit. One of these is set.</summary>
public sealed record Variation
{
    public int? JitterRun { get; init; }

    public HeldValue? Held { get; init; }

    public WeightChange? Weight { get; init; }

    public LifeHistorySet? LifeHistory { get; init; }

    public int? YearsPeeled { get; init; }
}

public sealed record WeightChange(LikelihoodKind Kind, string Source, double Multiplier);

/// <param name="Values">The parameters, on the scale of the search.</param>
public sealed record Refitted(
    RefitSummary Summary, FittedStock Stock, double[] Values, IReadOnlyList<IndexForecast> Forecasts);

/// <summary>One refit. Its series run from the first year to the last that it was fitted to.</summary>
/// <param name="Converged">It ended at a minimum, with a stock that supplies the catch.</param>
public sealed record RefitSummary(
    bool Converged,
    double Objective,
    IReadOnlyList<LikelihoodPart> Likelihood,
    double R0,
    double[] TotalBiomass,
    double[] SpawningOutput,
    double LastExploitation,
    double LastSprMature);

/// <param name="Previous">The survey's latest earlier value, which is the naive forecast.</param>
public sealed record IndexForecast(string Survey, double Observed, double Forecast, double Previous);
