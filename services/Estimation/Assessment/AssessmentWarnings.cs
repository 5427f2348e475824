using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Dynamics.Outlook;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>The warnings about a fitted stock, beyond those on convergence.</summary>
internal static class AssessmentWarnings
{
    /// <summary>Of the last biomass, in year classes that are not estimated.</summary>
    private const double MuchAssumed = 0.3;

    private static readonly string[] Parts = ["female", "male", "mature"];

    /// <summary>The quantities that say how large the stock is and how hard it is fished.</summary>
    private static readonly string[] Status =
    [
        AssessmentQuantities.Recruits, AssessmentQuantities.TotalBiomass, AssessmentQuantities.SpawningOutput,
        AssessmentQuantities.Exploitation, AssessmentQuantities.F,
        .. Parts.SelectMany(part => new[] { $"{part}_biomass", $"spr_{part}", $"depletion_{part}" }),
    ];

    public static Warning OnEverything(string code, string message) =>
        new(AnalysisNames.Assessment, Estimate.All, code, message) { EveryGroup = true };

    public static Warning On(IEnumerable<string> quantities, string code, string message) =>
        new(AnalysisNames.Assessment, Estimate.All, code, message) { Quantities = [.. quantities] };

    /// <summary>"a, b and c", cut short after six.</summary>
    public static string List(IReadOnlyList<string> names) =>
        names.Count > 7 ? $"{string.Join(", ", names.Take(6))} and {names.Count - 6} more"
        : names.Count > 1 ? $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}"
        : names[0];

    public static IEnumerable<Warning> About(AssessmentResult result, AssessmentFit fit)
    {
        var limit = result.Ss3 is null ? "`max_f`" : "the control file's highest F";
        if (!fit.Shortfall.SuppliesCatch)
        {
            List<string> times = [.. fit.Shortfall.Years.Select(year => $"{year}")];
            times.InsertRange(0, fit.Shortfall.InitialCatch ? ["the years before the first"] : []);
            yield return OnEverything("catch_not_supplied",
                $"The fitted stock is too small to supply the catch in {List(times)}, even at an F of {result.Model.MaxF:G3}. "
                + $"Check the units of the landings, natural mortality and selectivity, or raise {limit}.");
        }
        else if (fit.Shortfall.YearsAtMaxF.Select(year => $"{year}").ToList() is { Count: > 0 } years)
        {
            yield return OnEverything("f_at_limit",
                $"A fleet's F passes the limit of {result.Model.MaxF:G3} in {List(years)}. The data favour a smaller stock than could supply that catch, "
                + $"so the limit is holding the estimate up. Check the landings and selectivity of those years, or raise {limit}.");
        }

        if (!fit.TuningSettled)
        {
            yield return OnEverything("tuning_unsettled",
                "The tuned errors and sample sizes were still changing when tuning stopped. Set `weights` yourself, or leave `tuning` out.");
        }

        var biomass = result.Last(AssessmentQuantities.TotalBiomass);
        if (biomass.StandardError > 0.5 * biomass.Value)
        {
            yield return OnEverything("imprecise_biomass",
                $"The data say little about the size of the stock: the standard error of its biomass in {biomass.Year} is "
                + $"{100 * biomass.StandardError / biomass.Value:F0}% of the estimate. Go by the intervals, not the estimates.");
        }

        var others = result.Ss3 is null
            ? AboutRecruitment(result).Concat(AboutReferencePoints(result))
            : Ss3Warnings.About(result, fit);
        foreach (var warning in others)
        {
            yield return warning;
        }
    }

    private static IEnumerable<Warning> AboutRecruitment(AssessmentResult result)
    {
        if (result.Model.RecruitmentDeviations is not { } settings)
        {
            yield return On(Status, "recruits_on_curve",
                "Every year's recruits are taken to lie on the stock-recruit curve, so the intervals leave out good and poor year classes. "
                + "Add `recruitment_deviations` to estimate them.");
            yield break;
        }

        var stock = result.Stock;
        double[] biomass = [.. result.NumbersAtAge[^1].Zip(stock.AtAge.Weight, (fish, weight) => fish * weight)];
        var assumed = biomass.Take(stock.LastYear - settings.To).Sum() / stock.History.TotalBiomass[^1];
        if (assumed > MuchAssumed)
        {
            yield return OnEverything("recent_recruits_assumed",
                $"The year classes after {settings.To} are put on the stock-recruit curve, and they are {100 * assumed:F0}% "
                + $"of the biomass in {stock.LastYear}. If they are weak, the stock is far smaller than its intervals allow. "
                + $"Set `recruitment_deviations.to` to {stock.LastYear}.")
                with
            { Years = [.. Enumerable.Range(settings.To + 1, stock.LastYear - settings.To)], Severity = Severity.Serious };
        }

        var years = Enumerable.Range(settings.From - stock.FirstYear, settings.To - settings.From + 1).ToList();
        var ratio = years.Sum(i => stock.History.Recruits[i]) / years.Sum(
            i => stock.Recruitment.Recruits(stock.History.SpawningOutput[i]));
        if (Math.Abs(Math.Log(ratio)) > Math.Log(1.25))
        {
            yield return On(
                [
                    AssessmentQuantities.R0, AssessmentQuantities.UnfishedTotalBiomass,
                    AssessmentQuantities.UnfishedSpawningOutput, AssessmentQuantities.Msy,
                    .. Parts.SelectMany(
                        part => new[] { $"unfished_{part}_biomass", $"depletion_{part}", $"yield_target_{part}" }),
                ],
                "fragile_depletion",
                $"Estimated recruitment averages {ratio:F2} times the stock-recruit curve, so the curve is a poor guide to the unfished stock. "
                + "Depletion, unfished biomass and equilibrium yields rest on it, and change with the recruitment weight and bias adjustment. "
                + "Judge status by SPR.");
        }
    }

    private static IEnumerable<Warning> AboutReferencePoints(AssessmentResult result)
    {
        bool Lacks(string quantity) =>
            double.IsNaN(result.Derived.First(estimate => estimate.Quantity == quantity).Value);
        if (Lacks(AssessmentQuantities.FMsy))
        {
            yield return On([AssessmentQuantities.Msy, AssessmentQuantities.FMsy, AssessmentQuantities.ExploitationMsy,
                .. Parts.Select(part => $"depletion_msy_{part}")], "no_msy",
                $"Equilibrium yield has no peak below an F of {MixedFleets.HighestF}, so there is no MSY. Use the SPR target.");
        }

        if (result.Derived.First(estimate => estimate.Quantity == "yield_target_mature").Value == 0)
        {
            yield return On(Parts.SelectMany(part =>
                new[] { $"spr_{part}", $"f_target_{part}", $"exploitation_target_{part}" }), "target_unsustainable",
                $"At a steepness of {result.Stock.Recruitment.Steepness:G2}, a stock fished to an SPR of {result.Model.TargetSpr:G3} cannot "
                + "replace itself. "
                + "Meeting that target is not safe: raise `target_spr`.");
        }

        foreach (var part in Parts.Where(part => Lacks($"f_target_{part}")))
        {
            yield return On(
                [$"f_target_{part}", $"exploitation_target_{part}", $"yield_target_{part}"], "target_out_of_reach",
                $"No F up to {MixedFleets.HighestF} brings {part} SPR down to {result.Model.TargetSpr:G3}, since the fleets take few of those fish. "
                + "That target sets no limit on fishing.");
        }
    }
}
