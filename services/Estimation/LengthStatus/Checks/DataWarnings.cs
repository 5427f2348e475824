using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimation.LengthStatus.Checks;

/// <summary>Doubts that the lengths and the biology raise before anything is fitted.</summary>
internal static class DataWarnings
{
    private const double SmallSample = 100, EggsLeftOutLimit = 0.01, FewCellsInBin = 8;

    /// <exception cref="AnalysisException">The lengths cannot be those of this stock, or cannot be fitted.</exception>
    public static List<Warning> Of(LengthProblem problem, LengthStatusInput input)
    {
        RefuseMismatch(problem);
        List<Warning> warnings = [.. SmallSamples(problem), .. FishAboveLinf(problem)];
        var ageBased = input.Approaches.Where(approach => approach != LengthApproaches.Lbspr).ToList();
        if (ageBased.Count > 0)
        {
            var model = new AgeModel(problem.Stock, problem.Lengths);
            if (model.Bins.Count < 4)
            {
                throw new AnalysisException(
                    $"The model's fish reach only {model.Bins.Count} of the length bins, and a fit needs 4. Check `max_age`, the growth curve and the bins.");
            }

            // These are faults of the age grid, which LB-SPR does not use.
            List<Warning> ofGrid = [.. MaxAge(problem.Stock), .. Resolution(problem, model)];
            warnings.AddRange(ageBased.Count == input.Approaches.Count
                ? ofGrid
                : ofGrid.SelectMany(warning => ageBased.Select(approach => warning with { Group = approach, EveryGroup = false })));
        }

        warnings.AddRange(input.Approaches.SelectMany(approach => Onset(problem, new(approach), input.FishingBegan)));
        return warnings;
    }

    private static void RefuseMismatch(LengthProblem problem)
    {
        var (lengths, linf) = (problem.Lengths, problem.Stock.Biology.Growth.Linf);
        if (LengthScale.Mismatch(linf, lengths.LowerEdges, lengths.UpperEdges, lengths.Samples.Select(sample => sample.Counts)) is { } fault)
        {
            throw new AnalysisException(
                $"The fish are far too {fault} for a Linf of {linf:G4}. Check that the lengths and the growth curve are in one unit.");
        }

        if (problem.Stock.Biology.Maturity.Midpoint > linf * (1 + 2 * problem.Stock.Biology.GrowthCv))
        {
            throw new AnalysisException(
                $"Next to no fish with a Linf of {linf:G4} would reach maturity at {problem.Stock.Biology.Maturity.Midpoint:G4}. Check that the two are in one unit.");
        }
    }

    private static IEnumerable<Warning> SmallSamples(LengthProblem problem)
    {
        var years = problem.Lengths.Samples.Where(sample => sample.SampleSize < SmallSample).Select(sample => sample.Year).ToList();
        if (years.Count > 0)
        {
            yield return Doubt("small_sample", years,
                $"There are fewer than {SmallSample} fish in {YearList.Of(years)}. A few large fish can then move SPR a long way: "
                + "read those years by their intervals, and prefer an approach that shares selectivity among years.");
        }
    }

    private static IEnumerable<Warning> FishAboveLinf(LengthProblem problem)
    {
        var (stock, lengths) = (problem.Stock, problem.Lengths);
        var limit = stock.Biology.Growth.Linf * (1 + LbsprGrid.Spread * stock.Biology.GrowthCv);
        var fish = FishIn(problem, bin => lengths.LowerEdges[bin] >= limit);

        // Even an unfished stock of the oldest fish has one in forty above the limit, and a catch has far fewer.
        var years = lengths.Samples.Where((sample, index) => fish[index] > sample.SampleSize / 1000).Select(sample => sample.Year).ToList();
        if (years.Count > 0)
        {
            yield return Doubt("fish_above_linf", years,
                $"{fish.Sum():N0} fish, in {YearList.Of(years)}, are longer than {limit:G4}, which is two standard deviations above Linf. "
                + "Either Linf is too low, which makes SPR too high, or those lengths are mistyped or of another length type.");
        }
    }

    private static IEnumerable<Warning> MaxAge(LengthStock stock)
    {
        var leftOut = StockSetup.EggsLeftOut(stock);
        if (stock.MaxAge < leftOut.Length && leftOut[stock.MaxAge] > EggsLeftOutLimit)
        {
            yield return Doubt("max_age_too_low", null,
                $"A `max_age` of {stock.MaxAge} leaves out {100 * leftOut[stock.MaxAge]:F0}% of the eggs of an unfished stock, which makes SPR too high. "
                + $"Raise it to {StockSetup.SufficientAge(leftOut)}, or leave it out.");
        }
    }

    private static IEnumerable<Warning> Resolution(LengthProblem problem, AgeModel model)
    {
        var (cells, samples) = (model.CellsInTableBin, problem.Lengths.Samples);
        var (first, last) = (Array.FindIndex(cells, count => count > 0), Array.FindLastIndex(cells, count => count > 0));
        var outside = FishIn(problem, bin => bin < first || bin > last);
        if (samples.Where((_, index) => outside[index] > 0).Select(sample => sample.Year).ToList() is { Count: > 0 } years)
        {
            yield return Doubt("fish_outside_model", years,
                $"{outside.Sum():N0} fish, in {YearList.Of(years)}, are shorter or longer than any that the model grows, and were counted in "
                + "the nearest bin that it reaches. Check those lengths, the growth curve and `max_age`.");
        }

        if (FishIn(problem, bin => bin > first && bin < last && cells[bin] < FewCellsInBin).Sum() > samples.Sum(sample => sample.SampleSize) / 4)
        {
            yield return Doubt("bins_too_fine", null,
                "The bins are finer than the model's steps of growth, so its predicted catch is lumpy. "
                + "Use wider bins, or raise `steps_per_year` or `growth_groups`.");
        }
    }

    private static IEnumerable<Warning> Onset(LengthProblem problem, Approach approach, int? given)
    {
        if (approach.SinceOnset && given is null)
        {
            yield return new(AnalysisNames.LengthStatus, approach.Name, "onset_assumed",
                $"The stock is taken to have been unfished until {problem.FishingBegan}, the first year with lengths. "
                + "If fishing began sooner, the early years' F is too high. Give `fishing_began`.");
        }

        var settling = 1 / problem.Stock.Biology.NaturalMortality;
        var years = problem.Lengths.Samples.Select(sample => sample.Year).Where(year => year - given < settling).ToList();
        if (!approach.SinceOnset && !problem.Stock.RatesAreRelative && years.Count > 0)
        {
            yield return new(AnalysisNames.LengthStatus, approach.Name, "not_at_equilibrium",
                $"Fishing began in {given}, so in {YearList.Of(years)} the large fish had yet to be thinned out. "
                + "This approach assumes that they had been, and gives too high an SPR. Prefer a since-onset approach for those years.")
            { Years = years };
        }
    }

    private static double[] FishIn(LengthProblem problem, Func<int, bool> bins) =>
        [.. problem.Lengths.Samples.Select(sample => sample.Counts.Where((_, bin) => bins(bin)).Sum())];

    private static Warning Doubt(string code, IReadOnlyList<int>? years, string message) =>
        new(AnalysisNames.LengthStatus, Estimate.All, code, message) { Years = years, EveryGroup = true };
}
