using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Estimation.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.ProjectionStocks;

internal static class StockRefits
{
    /// <summary>The assessment fitted again with natural mortality fixed at each value.</summary>
    public static async Task<RefitAtMortality[]> AtNaturalMortalityAsync(
        IAnalysisContext context, FittedModel fitted, AssessedStock fit, FutureRules rules, double[] values)
    {
        var stock = fitted.AtSolution().Stock;
        Variation[] variations =
            [.. values.Select(value => new Variation { Held = MortalityRates.ScaledTo(stock, value) })];
        var refits = await RefitWork.AllAsync(context, fitted, variations);
        return
        [
            .. from refit in refits
               let refitted = AssessedStocks.Of(fitted.Model.StartingAt(refit.Parameters), rules).Stock
               let change = refit.Summary.Objective - fitted.Solution.Objective
               select new RefitAtMortality(refitted, change, DoubtAbout(refitted, refit.Summary.Converged, fit)),
        ];
    }

    private static string? DoubtAbout(AssessedStock refit, bool converged, AssessedStock fit)
    {
        var refitted = $"The assessment refitted at a natural mortality of {refit.NaturalMortality:G3}";
        var growth = refit.Past.TotalBiomass[^1] / fit.Past.TotalBiomass[^1];
        return !converged ? $"{refitted} did not converge, or could not supply the catch."
            : growth > 10
            ? $"{refitted} has {growth:F0} times the biomass. Fishing leaves almost no mark on such a stock, "
                + "so the data hardly determine its size."
            : null;
    }
}
