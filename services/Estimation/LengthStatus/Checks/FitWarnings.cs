using MathNet.Numerics.Distributions;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;

namespace Shoal.Estimation.LengthStatus.Checks;

/// <summary>Doubts about one approach's estimates, each with the years that it concerns.</summary>
internal sealed class FitWarnings(LengthProblem problem, ApproachFit fit, double referenceSpr)
{
    private static readonly string[] SprQuantities =
    [
        LengthQuantities.Spr, LengthQuantities.SprRelative, LengthQuantities.SprAtMidpoints,
        LengthQuantities.SprFemale, LengthQuantities.SprMale, LengthQuantities.SprMature,
    ];

    private readonly List<Warning> _warnings = [];

    public IReadOnlyList<Warning> Find(IEnumerable<Warning> dataDoubts)
    {
        Add("not_converged", year => !year.Converged, null, years => $"The fit did not settle in {years}. Do not use those estimates.");
        Add("f_selectivity_confounded", Confounded, null, years =>
            $"In {years}, a higher F with a later selectivity fits the lengths almost as well as a lower F with an earlier one. "
            + "Neither is known by itself, and SPR is less sure. Share selectivity among years, or measure more fish.");
        Add("f_at_zero", year => year.Fishing.FOverM < 1e-6, null, years =>
            $"In {years}, the catch has as many large fish as an unfished stock would, or more, so F is 0 and SPR is 1. "
            + "A weak run of young fish, or too low a Linf or too high an M, looks the same.");
        Add("knife_edge_selectivity", KnifeEdge, [LengthQuantities.SelectivityWidth, LengthQuantities.SelectivityL95], years =>
            $"In {years}, selectivity rises within a part of one bin, so the lengths do not tell its width.");
        Add("selectivity_below_bins", SelectedBelowBins, null, years =>
            $"In {years}, fish are already well selected at the first bin's lower edge, so the lengths do not tell where fishing starts, "
            + "on which SPR depends. If no smaller fish were caught, add empty bins below the first.");
        Add("poor_fit", FitsPoorly, null, years =>
            $"In {years}, the lengths differ from the fit by more than sampling explains, so the intervals are too narrow. "
            + "Strong year classes, mixed gears, or a selectivity that falls for large fish do this.");
        Add("optimistic_if_collapsing", year => year.Status.Quantities[LengthQuantities.Spr].Value < referenceSpr, SprQuantities, years =>
            $"SPR is under {100 * referenceSpr:G3}% in {years}, but lengths alone can mislead either way. "
            + "A gear that misses large fish (a dome), or too high a Linf, looks the same as overfishing, and the "
            + "true SPR is then higher. If recruitment is falling, it is lower. Check the gear and Linf.");
        CarryFirstYear(dataDoubts);
        return _warnings;
    }

    /// <summary>Every year's relative SPR rests on the first year's.</summary>
    private void CarryFirstYear(IEnumerable<Warning> dataDoubts)
    {
        var first = fit.Years[0].Status.Year;
        var codes = dataDoubts.Concat(_warnings)
            .Where(doubt => (doubt.EveryGroup || doubt.Group == fit.Approach) && doubt.Years?.Contains(first) == true
                && doubt.Quantities?.Contains(LengthQuantities.Spr) != false)
            .Select(doubt => doubt.Code).ToList();
        if (codes.Count > 0 && fit.Years.Count > 1)
        {
            _warnings.Add(new(AnalysisNames.LengthStatus, fit.Approach, "first_year_in_doubt",
                $"Relative SPR is a ratio to {first}, whose own SPR is in doubt ({string.Join(", ", codes)}).")
            { Quantities = [LengthQuantities.SprRelative] });
        }
    }

    private bool Confounded(YearFit year)
    {
        var fishing = year.Fishing;
        var unsure = year.StandardErrorOfF > 0.25 * fishing.FOverM * problem.Stock.Biology.NaturalMortality;
        var counts = problem.Lengths.Samples.First(sample => sample.Year == year.Status.Year).Counts;
        var fullySelected = counts.Where((_, bin) => problem.Lengths.UpperEdges[bin] > fishing.L50).Sum() / counts.Sum();

        // F is that of fully selected fish, so it is an extrapolation where hardly any are caught.
        return fishing.FOverM > 0.99 * LengthLikelihood.LargestFOverM || fullySelected < 0.25 || (year.Correlation > 0.85 && unsure) || HasRival(year);
    }

    /// <summary>Another minimum, inside the 95% likelihood limit, with at least twice or half the total mortality.</summary>
    private bool HasRival(YearFit year)
    {
        var index = fit.Years.TakeWhile(other => other.Status.Year != year.Status.Year).Count();
        var (minima, place) = fit.Minima.Length == 1 ? (fit.Minima[0], index) : (fit.Minima[index], 0);
        return minima.Any(rival => rival.Objective < minima[0].Objective + 1.92
            && (1 + rival.Years[place].FOverM) / (1 + year.Fishing.FOverM) is > 2 or < 0.5);
    }

    private bool KnifeEdge(YearFit year)
    {
        var bin = Math.Max(0, Array.FindLastIndex(problem.Lengths.LowerEdges, edge => edge <= year.Fishing.L50));
        var binWidth = problem.Lengths.UpperEdges[bin] - problem.Lengths.LowerEdges[bin];
        return year.Fishing.Scale < Math.Max(binWidth / 10, 1.01 * LengthLikelihood.NarrowestScaleOverLinf * problem.Stock.Biology.Growth.Linf);
    }

    /// <summary>LB-SPR takes the bins below the first to be empty, where the age-based approaches leave them out.</summary>
    private bool SelectedBelowBins(YearFit year) =>
        fit.Approach != LengthApproaches.Lbspr && new Ogive(year.Fishing.L50, 1 / year.Fishing.Scale).At(problem.Lengths.LowerEdges[0]) > 0.4;

    /// <summary>Twice the divergence is a G statistic. Its degrees of freedom are generous, to allow for the sparse bins.</summary>
    private static bool FitsPoorly(YearFit year) => year.Status.Kl > 0 && ChiSquared.CDF(year.InformativeBins + 3, 2 * year.Status.Kl) > 0.999;

    private void Add(string code, Func<YearFit, bool> applies, string[]? quantities, Func<string, string> message)
    {
        if (fit.Years.Where(applies).Select(year => year.Status.Year).ToList() is { Count: > 0 } years)
        {
            _warnings.Add(new(AnalysisNames.LengthStatus, fit.Approach, code, message(YearList.Of(years))) { Years = years, Quantities = quantities });
        }
    }
}
