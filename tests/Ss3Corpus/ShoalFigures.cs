using Shoal.Contracts.Ss3;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated;
using static Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Ss3Corpus;

/// <summary>Shoal's results, under Stock Synthesis's labels.</summary>
internal static class ShoalFigures
{
    private static readonly Dictionary<string, string> Steady = new(
        Ss3Labels.Benchmarks.ToDictionary(each => each.Quantity, each => each.Label))
    {
        [At(Unfished, SpawningOutput)] = "SSB_Virgin",
        [At(Unfished, Recruits)] = "Recr_Virgin",
        [At(Initial, SpawningOutput)] = "SSB_Initial",
        [At(Initial, Recruits)] = "Recr_Initial",
    };

    /// <summary>At the model's values as they stand.</summary>
    public static Figures AtStart(IntegratedModel model)
    {
        var options = new AssessmentOptions { Search = false, StandardErrors = false };
        var fit = new AssessmentEstimator().Fit(model, options, start: null, CancellationToken.None);
        return fit is null ? new() { [Figures.Objective] = new(double.NaN) } : Of(fit);
    }

    public static Figures Of(AssessmentFit fit)
    {
        Figures figures = new() { [Figures.Objective] = new(fit.Solution.Objective) };
        figures[Figures.Searched] = figures[Figures.Objective];
        foreach (var (kind, label) in Figures.Parts.Index())
        {
            var parts = fit.Likelihood.Where(part => (int)part.Kind == kind && part.Weight != 0);
            figures[label] = new(parts.Sum(part => part.Weight * part.Value));
        }

        foreach (var estimate in fit.Derived.Where(each => each.Key.Group == QuantityKey.WholeStock))
        {
            if (LabelOf(estimate.Key.Quantity, estimate.Key.Year) is { } label)
            {
                figures[label] = new(estimate.Value, estimate.StandardError);
            }
        }

        return figures;
    }

    private static string? LabelOf(string quantity, int? year) =>
        year is null ? Steady.GetValueOrDefault(quantity)
        : Ss3Labels.ByYear.TryGetValue(quantity, out var label) ? $"{label}_{year}"
        : null;
}
