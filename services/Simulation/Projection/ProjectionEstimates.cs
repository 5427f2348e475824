using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;

namespace Shoal.Simulation.Projection;

/// <summary>A policy's rows of estimates.csv.</summary>
internal static class ProjectionEstimates
{
    public static IEnumerable<Estimate> Of(PolicyProjection projection, int firstYear)
    {
        var (name, summary) = (projection.Policy.Name, projection.Summary);
        Estimate Spread(string quantity, int? year, Percentiles values) =>
            new(name, year, quantity, values.Median, null, values.Lower, values.Upper);
        IEnumerable<Estimate> ByYear(string quantity, IReadOnlyList<Percentiles> years) =>
            years.Select((values, year) => Spread(quantity, firstYear + year, values));

        Estimate[] targetF = summary.NextYear.Rule is { } rule ? [new(name, null, "f_target", rule.TargetF)] : [];
        return
        [
            Spread("allowable_catch", firstYear, summary.NextYear.Catch),
            Spread("catch_before_ramp", firstYear, summary.NextYear.CatchBeforeRamp),
            .. targetF,
            Spread("long_run_biomass", null, summary.TotalBiomass.Percentiles),
            Spread("long_run_catch", null, summary.Catch.Percentiles),
            Spread("long_run_depletion", null, summary.Depletion.Percentiles),
            new(name, null, "long_run_below_limit", summary.LongRunBelowLimit),
            new(name, null, "chance_below_limit", summary.ChanceBelowLimit),
            new(name, null, "years_to_rebuild", summary.YearsToRebuild ?? double.NaN),
            new(name, null, "chance_of_closure", summary.ChanceOfClosure),
            new(name, null, "catch_variability", summary.CatchVariability),
            .. ByYear("total_biomass", projection.TotalBiomass),
            .. ByYear("catch", projection.Catch),
            .. ByYear("depletion", projection.Depletion),
            .. ByYear("male_share", projection.MaleShare),
        ];
    }
}
