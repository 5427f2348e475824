using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>Turns a fit into the record that is stored and reported.</summary>
internal static class AssessmentResults
{
    public static AssessmentResult Of(
        AssessmentInput input, StockSpecification stock, AssessmentFit fit, Convergence convergence, AssessmentDiagnostics diagnostics) =>
        new(
            fit.Stock,
            input.Imported is null ? Summarise(input, stock, fit) : Summarise(stock),
            fit.Solution.Objective,
            convergence,
            fit.Likelihood,
            [.. fit.Parameters.Select(parameter => Describe(parameter, new ParameterLabels(input)))],
            [.. fit.Derived.Select(Row)],
            fit.Curves,
            fit.Selectivities,
            fit.IndexFits,
            fit.CompositionFits,
            fit.Tuning,
            diagnostics)
        {
            NumbersAtAge = input.Imported is null ? Pooled(fit.NumbersAtAge, input.Biology.PlusAge!.Value) : fit.NumbersAtAge,
            Details = fit.Details,
            Ss3 = input.Imported is { } imported ? Ss3Results.Of(imported, fit) : null,
        };

    private static List<double[]> Pooled(IReadOnlyList<double[]> years, int plusAge) =>
        [.. years.Select(numbers => (double[])[.. numbers[..plusAge], numbers[plusAge..].Sum()])];

    private static ModelSummary Summarise(AssessmentInput input, StockSpecification stock, AssessmentFit fit) => new(
        [.. input.Fleets.Select(fleet => new FleetLandings(fleet.Name, fleet.Catch, fleet.InNumbers))],
        input.PopulationBins!,
        input.RecruitmentDeviations is { } deviations ? new(deviations.From, deviations.To) : null,
        input.TargetSpr,
        input.MaxF)
    {
        CountsEggs = input.Fecundity is not null,
        Biology = FittedBiology(input.Biology, field => fit.Values[Profiles.PlaceOf(stock, new(field, []))!.Value]),
    };

    private static StockBiology FittedBiology(BiologyValues given, Func<BiologyField, double> at) => given.ToStock() with
    {
        NaturalMortality = at(BiologyField.NaturalMortality),
        Growth = given.GrowthAnchors is { } anchors
            ? VonBertalanffy.Through(anchors.Age1, at(BiologyField.Length1), anchors.Age2, at(BiologyField.Length2), at(BiologyField.K))
            : new(at(BiologyField.Linf), at(BiologyField.K), at(BiologyField.T0)),
        GrowthCv = at(BiologyField.GrowthCv),
        Steepness = at(BiologyField.Steepness),
        UnfishedRecruits = at(BiologyField.UnfishedRecruits),
    };

    private static ModelSummary Summarise(StockSpecification stock)
    {
        var (years, edges) = (stock.Calendar.Years, stock.Structure.LengthEdges);
        double[] Landed(Landing[] landings) =>
            [.. years.Years().Select(year => landings.Where(each => each.Year == year).Sum(each => each.Amount))];
        var fleets = stock.Fleets.Where(fleet => fleet.Role != FleetRole.Survey).Select(fleet =>
            new FleetLandings(fleet.Name, Landed(fleet.Role == FleetRole.Fishery ? fleet.Landings : []), fleet.CatchesNumbers));
        var estimated = stock.Recruitment.Deviations.Years
            .Where(year => years.Contains(year.Year) && year.Value is { } id && stock.Parameters[id.Index].Phase is not null)
            .ToList();
        return new(
            [.. fleets],
            new(edges[0], edges[^1], edges[^1] - edges[^2]),
            estimated.Count > 0 ? new(estimated[0].Year, estimated[^1].Year) : null,
            stock.Benchmarks?.SprTarget ?? double.NaN,
            stock.Fishing.HighestRate);
    }

    private static FittedParameter Describe(ParameterFit parameter, ParameterLabels labels) => new(
        Row(parameter.Estimate), labels.Of(parameter), parameter.LowerBound, parameter.UpperBound,
        parameter.OnBound, parameter.OnRidge)
    {
        IsYearly = parameter.Kind == ParameterKind.Yearly,
    };

    private static Estimate Row(QuantityEstimate estimate) => new(
        estimate.Key.Group, estimate.Key.Year, estimate.Key.Quantity, estimate.Value, estimate.StandardError,
        estimate.Lower, estimate.Upper);
}
