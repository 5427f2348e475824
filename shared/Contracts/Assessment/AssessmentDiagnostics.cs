using Shoal.Biology;

namespace Shoal.Contracts.Assessment;

/// <param name="Checks">Each diagnostic's verdict, in the order of the report.</param>
public sealed record AssessmentDiagnostics(
    IReadOnlyList<DiagnosticCheck> Checks,
    IReadOnlyList<RefitSummary> Jitter,
    IReadOnlyList<LikelihoodProfile> Profiles,
    IReadOnlyList<Reweighting> Reweightings,
    IReadOnlyList<LifeHistoryRefit> LifeHistories,
    IReadOnlyList<Peel> Peels);

/// <param name="Passed">Null where there is too little to judge by.</param>
/// <param name="Finding">What was found and what passes, in a sentence.</param>
public sealed record DiagnosticCheck(string Name, string Subject, bool? Passed, string Finding);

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

public sealed record LikelihoodProfile(BiologyField Value, double[] Values, IReadOnlyList<RefitSummary> Fits);

public sealed record Reweighting(LikelihoodKind Kind, string Source, double Multiplier, RefitSummary Fit);

public sealed record LifeHistoryRefit(string Name, RefitSummary Fit, EquilibriumCurves Curves);

/// <param name="LastYear">The last year whose indices and compositions were kept.</param>
/// <param name="Forecasts">Of each index that has a value in the year after.</param>
public sealed record Peel(int LastYear, RefitSummary Fit, IReadOnlyList<IndexForecast> Forecasts);

/// <param name="Previous">The survey's latest earlier value, which is the naive forecast.</param>
public sealed record IndexForecast(string Survey, double Observed, double Forecast, double Previous);
