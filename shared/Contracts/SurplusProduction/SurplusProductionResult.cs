using Shoal.Contracts.Assessment;
using Shoal.Estimators.SurplusProduction;

namespace Shoal.Contracts.SurplusProduction;

/// <summary>What the report needs beyond the estimates. Where the fit did not converge, only its checks are set.</summary>
public sealed record SurplusProductionResult(
    ProductionData Data, ProductionPriors Priors, bool Converged, IReadOnlyList<DiagnosticCheck> Checks)
{
    /// <summary>The model's, for each year of catch.</summary>
    public double[] FittedCatch { get; init; } = [];

    /// <summary>By index, at each of its times.</summary>
    public IReadOnlyList<double[]> FittedIndices { get; init; } = [];

    /// <summary>With no noise, at even steps of biomass from 0 to K.</summary>
    public double[] Production { get; init; } = [];

    public IReadOnlyList<ResidualSeries> Residuals { get; init; } = [];

    /// <summary>Those that converged, from the longest.</summary>
    public IReadOnlyList<ProductionPeel> Peels { get; init; } = [];

    /// <summary>ICES's advice first.</summary>
    public IReadOnlyList<NamedOption> Options { get; init; } = [];

    /// <summary>The acceptance checks that it fails. A poor hindcast is not one.</summary>
    public IEnumerable<DiagnosticCheck> Failures() =>
        Checks.Where(check => check is { Passed: false, Name: not ProductionNames.Hindcast });
}

/// <summary>Each array is on 1 January of every year from the first to the one after the peel's last.</summary>
public sealed record ProductionPeel(double[] BOverBMsy, double[] FOverFMsy);

/// <param name="Key">As in production_options.csv.</param>
public sealed record NamedOption(string Key, CatchOption Option);

public static class ProductionNames
{
    public const string Hindcast = "Hindcast";

    public const string BOverBMsy = "b_over_b_msy", FOverFMsy = "f_over_f_msy", AllowableCatch = "allowable_catch";

    /// <summary>At the last step of the last year of catch.</summary>
    public const string LastBOverBMsy = "last_b_over_b_msy", LastFOverFMsy = "last_f_over_f_msy";
}
