using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Ss3;
using Shoal.Estimators.Assessment;

namespace Shoal.Contracts.Assessment;

/// <param name="Parameters">Everything that was estimated, on its natural scale.</param>
/// <param name="Derived">The yearly series and the reference points, with delta-method errors.</param>
public sealed record AssessmentResult(
    FittedStock Stock,
    ModelSummary Model,
    double Objective,
    Convergence Convergence,
    IReadOnlyList<LikelihoodPart> Likelihood,
    IReadOnlyList<FittedParameter> Parameters,
    IReadOnlyList<Estimate> Derived,
    EquilibriumCurves Curves,
    IReadOnlyList<SelectivityCurve> Selectivities,
    IReadOnlyList<IndexFit> IndexFits,
    IReadOnlyList<CompositionFit> CompositionFits,
    IReadOnlyList<TunedSource> Tuning,
    AssessmentDiagnostics Diagnostics)
{
    /// <summary>
    /// For each year, thousands of fish at each age from 0, on 1 January. Empty in a result of version 1.
    /// </summary>
    public IReadOnlyList<double[]> NumbersAtAge { get; init; } = [];

    /// <summary>Null in a result of version 1.</summary>
    public ModelDetails? Details { get; init; }

    /// <summary>Null for a study's own model.</summary>
    public Ss3Result? Ss3 { get; init; }

    /// <summary>Of the whole stock, in the last year of the data.</summary>
    public Estimate Last(string quantity) =>
        Derived.First(each => (each.Group, each.Quantity, each.Year) == (Estimate.All, quantity, Stock.LastYear));

    /// <summary>The SPR by which fishing is judged.</summary>
    public Estimate LastSpr() => Last(Ss3 is null ? "spr_mature" : "spr");

    /// <summary>Its name at the start of a sentence.</summary>
    public string SprLabel() => Ss3 is null ? "Mature SPR" : "SPR";
}

/// <summary>What a report says of the model that was fitted.</summary>
/// <param name="RecruitmentDeviations">The years that have them. Null where there are none.</param>
public sealed record ModelSummary(
    IReadOnlyList<FleetLandings> Fleets, PopulationBins PopulationBins, YearRange? RecruitmentDeviations, double TargetSpr, double MaxF)
{
    /// <summary>As fitted, with R0 in thousands. Null in a result of version 1.</summary>
    public StockBiology? Biology { get; init; }

    /// <summary>A study's spawning output is eggs, and not a biomass.</summary>
    public bool CountsEggs { get; init; }
}

/// <param name="Catch">For each year of the model: in the catch unit, or in thousands of fish.</param>
public sealed record FleetLandings(string Name, double[] Catch, bool InNumbers);

/// <param name="Converged">The search ended at a minimum.</param>
/// <param name="HasErrors">The Hessian is positive definite, so there are standard errors.</param>
/// <param name="LargestGradient">Among the parameters that no bound holds.</param>
/// <param name="Verdict">In plain sentences, naming each parameter on a bound or a ridge.</param>
public sealed record Convergence(bool Converged, bool HasErrors, double LargestGradient, string Verdict);

/// <param name="Label">Its name in a sentence.</param>
public sealed record FittedParameter(
    Estimate Estimate, string Label, double LowerBound, double UpperBound, bool OnBound, bool OnRidge)
{
    /// <summary>It is one year's F, or a deviation of something other than recruitment.</summary>
    public bool IsYearly { get; init; }
}
