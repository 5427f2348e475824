using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>Turns a fit into the record that is stored and reported.</summary>
internal static class AssessmentResults
{
    public static AssessmentResult Of(AssessmentFit fit, Convergence convergence, AssessmentDiagnostics diagnostics) =>
        new(
            fit.Stock,
            Summarise(fit),
            fit.Solution.Objective,
            convergence,
            fit.Likelihood,
            [.. fit.Parameters.Select(Describe)],
            [.. fit.Derived.Select(Row)],
            fit.Stock.EquilibriumCurves(),
            fit.Selectivities,
            fit.IndexFits,
            fit.CompositionFits,
            fit.Tuning,
            diagnostics)
        {
            NumbersAtAge = fit.NumbersAtAge,
        };

    private static ModelSummary Summarise(AssessmentFit fit) => new(
        [.. fit.Model.Fleets.Select(fleet => new FleetLandings(fleet.Name, fleet.Catch, fleet.InNumbers))],
        fit.Model.PopulationBins!,
        fit.Model.RecruitmentDeviations is { } deviations ? new(deviations.From, deviations.To) : null,
        fit.Model.TargetSpr,
        fit.Model.MaxF)
    {
        Biology = fit.Biology,
    };

    private static FittedParameter Describe(ParameterFit parameter) => new(
        Row(parameter.Estimate), ParameterLabels.Of(parameter), parameter.LowerBound, parameter.UpperBound,
        parameter.OnBound, parameter.OnRidge);

    private static Estimate Row(QuantityEstimate estimate) => new(
        estimate.Key.Group, estimate.Key.Year, estimate.Key.Quantity, estimate.Value, estimate.StandardError,
        estimate.Lower, estimate.Upper);
}
