using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;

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

/// <param name="Value">Null where the parameter is named instead.</param>
public sealed record LikelihoodProfile(BiologyField? Value, double[] Values, IReadOnlyList<RefitSummary> Fits)
{
    public string? Parameter { get; init; }

    /// <summary>The base fit estimates it.</summary>
    public bool IsEstimated { get; init; }

    public string Key() => Parameter ?? AssessmentNames.Key(Value!.Value);

    public string Label() => Parameter ?? AssessmentNames.Label(Value!.Value);
}

public sealed record Reweighting(LikelihoodKind Kind, string Source, double Multiplier, RefitSummary Fit);

public sealed record LifeHistoryRefit(string Name, RefitSummary Fit, EquilibriumCurves Curves);

/// <param name="LastYear">The last year whose indices and compositions were kept.</param>
/// <param name="Forecasts">Of each index that has a value in the year after.</param>
public sealed record Peel(int LastYear, RefitSummary Fit, IReadOnlyList<IndexForecast> Forecasts);
