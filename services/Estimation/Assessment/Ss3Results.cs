using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Life;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Estimation.Assessment;

internal static class Ss3Results
{
    public static Ss3Result Of(ImportedModel imported, AssessmentFit fit)
    {
        var stock = imported.Model.Stock;
        var errors = fit.Parameters.ToDictionary(each => each.Place, each => each.Estimate.StandardError);
        var parameters = stock.Parameters.Select((each, place) => new Ss3Parameter(
            each.Name, each.Group, fit.Values[place], errors.GetValueOrDefault(place), each.Phase, each.Lower, each.Upper));
        return new(
            imported.DataFile,
            imported.ControlFile,
            WasFitted: imported.Search && fit.Parameters.Count > 0,
            [.. parameters.OrderBy(each => each.Group)],
            HasCentredDeviations: stock.Recruitment.Deviations.Basis == DeviationBasis.CentredOnCurve,
            (StatusRatios)imported.Model.Status,
            stock.Summary)
        {
            Targets = stock.Benchmarks is { } rules ? new(rules.SprTarget, rules.BiomassTarget, rules.Msy) : null,
            Forecast = stock.Forecast is { } ahead
                ? new(ahead.Basis, ahead.Rule, [.. ahead.FixedCatches.Select(each => each.Year).Distinct().Order()])
                : null,
        };
    }
}
