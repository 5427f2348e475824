using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using static Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Estimation.Assessment;

/// <summary>The doubts about a Stock Synthesis model's benchmarks.</summary>
internal static class Ss3Warnings
{
    public static IEnumerable<Warning> About(AssessmentResult result, AssessmentFit fit)
    {
        if (result.Ss3!.Targets is null)
        {
            yield return AssessmentWarnings.On([], "no_benchmarks",
                "The model asks for no benchmarks, so there is no target to judge the stock by. Turn them on in forecast.ss.");
        }

        foreach (var point in fit.UnreachedPoints)
        {
            var name = point == Msy ? "MSY" : $"the {point.Replace('_', ' ').Replace("spr", "SPR", StringComparison.Ordinal)}";
            var quantities = result.Derived.Select(each => each.Quantity).Where(each => each.StartsWith(point, StringComparison.Ordinal));
            yield return AssessmentWarnings.On(
                [.. quantities, .. point == Msy ? [BOverBMsy, FOverFMsy] : Array.Empty<string>()],
                point == Msy ? "no_msy" : "target_out_of_reach",
                $"No F in the range searched reaches {name}, so its figures are those at the end of that range.");
        }

        var atTarget = result.Derived.FirstOrDefault(each => each.Quantity == At(SprTarget, Depletion));
        if (atTarget?.Value < 1e-3)
        {
            yield return AssessmentWarnings.On([Spr, SprRatio, At(SprTarget, F), Ofl, ForecastCatch], "target_unsustainable",
                $"A stock fished to an SPR of {result.Model.TargetSpr:G3} cannot replace itself. Meeting that target is "
                + "not safe: raise it in forecast.ss.");
        }
    }
}
