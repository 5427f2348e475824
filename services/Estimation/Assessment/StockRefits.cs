using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <param name="Doubt">A sentence to warn with, or null.</param>
internal sealed record RefittedStock(FittedStock Stock, double Objective, string? Doubt);

internal static class StockRefits
{
    /// <summary>The assessment fitted again with natural mortality fixed at each value.</summary>
    public static async Task<IReadOnlyList<RefittedStock>> AtNaturalMortalityAsync(
        IAnalysisContext context, AssessmentResult assessment, FittedModel fitted, IReadOnlyList<double> values)
    {
        var refits = await RefitWork.AllAsync(context, fitted,
            values.Select(value => Profiles.At(fitted.Model.Stock, new(BiologyField.NaturalMortality, []), value)));
        return [.. refits.Select(
            refit => new RefittedStock(refit.Stock, refit.Summary.Objective, DoubtAbout(refit, assessment)))];
    }

    private static string? DoubtAbout(Refitted refit, AssessmentResult assessment)
    {
        var refitted = $"The assessment refitted at a natural mortality of {refit.Stock.NaturalMortality:G3}";
        var growth = refit.Summary.TotalBiomass[^1] / assessment.Stock.History.TotalBiomass[^1];
        return !refit.Summary.Converged ? $"{refitted} did not converge, or could not supply the catch."
            : growth > 10
            ? $"{refitted} has {growth:F0} times the biomass. Fishing leaves almost no mark on such a stock, "
                + "so the data hardly determine its size."
            : null;
    }
}
