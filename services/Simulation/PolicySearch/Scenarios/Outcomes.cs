using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>Sets a scenario beside the status quo, replicate by replicate, over any set of sites.</summary>
internal sealed class Outcomes(SearchModel model, SiteRun[] statusQuo)
{
    private readonly double[][] _unfished = [.. model.Sites.Select(site => UnfishedLevels(site, model.Resolution))];

    public static Outcome None(SearchModel model)
    {
        const double None = double.NaN;
        var risks = new double[model.Settings.RiskLimits.Count];
        Array.Fill(risks, None);
        return new(None, None, None, None, None, None, None, None, None, risks);
    }

    public Outcome Of(SiteRun[] runs, int[] sites)
    {
        double yield = 0, before = 0, discards = 0;
        double[] risks = new double[model.Settings.RiskLimits.Count], levels = new double[3], unfished = new double[3];
        foreach (var site in sites)
        {
            (yield, before, discards) = (yield + runs[site].Yield, before + statusQuo[site].Yield, discards + runs[site].DeadDiscards);
            for (var limit = 0; limit < risks.Length; limit++)
            {
                risks[limit] = Math.Max(risks[limit], runs[site].Risks[limit]);
            }

            for (var measure = 0; measure < levels.Length; measure++)
            {
                var weight = Math.Max(_unfished[site][measure], 1e-300);
                levels[measure] += weight * runs[site].Ratios[measure];
                unfished[measure] += weight;
            }
        }

        var ratio = before > 0 ? yield / before : double.NaN;
        var (yieldError, differenceError, chance) = Compare(runs, sites, ratio);
        var (meanYield, meanBefore) = (MeanYield(runs, sites), MeanYield(statusQuo, sites));
        double[] eggShares = [.. sites.Select(site => Math.Max(_unfished[site][0], 1e-300) / unfished[0])];
        return new(
            yield, yieldError, discards, ratio - 1, differenceError / before, runs == statusQuo ? double.NaN : chance,
            levels[0] / unfished[0], levels[1] / unfished[1], levels[2] / unfished[2], risks)
        {
            Spr = sites.Select((site, place) => eggShares[place] * runs[site].Spr).Sum(),
            SsbRatioSd = EggDeviation(runs, sites, eggShares),
            MeanYield = meanYield,
            MeanGain = meanBefore > 0 ? meanYield / meanBefore - 1 : double.NaN,
            MeanSiteGain = sites.Where(site => !model.Sites[site].NoTake)
                .Select(site => statusQuo[site].Yield > 0 ? runs[site].Yield / statusQuo[site].Yield - 1 : double.NaN)
                .DefaultIfEmpty(double.NaN).Average(),
            Transition = model.Settings.Transition is { } transition
                ? TransitionOf(Summed(runs, sites), Summed(statusQuo, sites), transition.DiscountRate)
                : null,
        };
    }

    public static Transition TransitionOf(double[] yields, double[] before, double discountRate)
    {
        double dip = 0, ahead = 0, landedBefore = 0, discounted = 0, discountedBefore = 0;
        var lastYearBehind = 0;
        for (var year = 0; year < yields.Length; year++)
        {
            dip = before[year] > 0 ? Math.Max(dip, 1 - yields[year] / before[year]) : dip;
            (ahead, landedBefore) = (ahead + yields[year] - before[year], landedBefore + before[year]);
            lastYearBehind = ahead < -UnitPlan.Tie * landedBefore ? year + 1 : lastYearBehind;
            var worth = Math.Pow(1 + discountRate, -year);
            (discounted, discountedBefore) = (discounted + worth * yields[year], discountedBefore + worth * before[year]);
        }

        int? payback = lastYearBehind < yields.Length ? lastYearBehind + 1 : null;
        return new(yields, dip, payback, discounted, discountedBefore > 0 ? discounted / discountedBefore - 1 : double.NaN);
    }

    // At the site's central values, in the order of the measures.
    private static double[] UnfishedLevels(SiteStock site, Resolution resolution)
    {
        var (schedule, recruits) = (AgeSchedule.Of(site.Biology, resolution),
            site.Weight * site.Biology.UnfishedRecruits);
        return [.. Enum.GetValues<StockMeasure>().Select(measure => recruits * schedule.Unfished(measure))];
    }

    private static double MeanYield(SiteRun[] runs, int[] sites) =>
        sites.Sum(site => (double)runs[site].Yields.Average());

    private static double EggDeviation(SiteRun[] runs, int[] sites, double[] shares)
    {
        var (replicates, sum, squares) = (runs[sites[0]].Eggs.Length, 0.0, 0.0);
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            var eggs = 0.0;
            for (var place = 0; place < sites.Length; place++)
            {
                eggs += shares[place] * runs[sites[place]].Eggs[replicate];
            }

            (sum, squares) = (sum + eggs, squares + eggs * eggs);
        }

        return replicates == 1 ? 0 : Math.Sqrt(Math.Max(0, squares - sum * sum / replicates) / (replicates - 1));
    }

    private static double[] Summed(SiteRun[] runs, int[] sites) =>
        [.. runs[sites[0]].TransitionYields!.Select((_, year) => sites.Sum(site => runs[site].TransitionYields![year]))];

    // A replicate pulls a median by (1/2 - [it is below]) / density. Summing the pulls within each replicate keeps the correlation
    // that the shared deviations give between sites, and between the two policies.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double YieldError, double DifferenceError, double Chance) Compare(SiteRun[] runs, int[] sites, double ratio)
    {
        double replicates = runs[sites[0]].Yields.Length, yieldSquares = 0, differenceSquares = 0, wins = 0;
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            double pull = 0, pullBefore = 0, ahead = 0;
            foreach (var site in sites)
            {
                SiteRun run = runs[site], before = statusQuo[site];
                pull += Math.CopySign(run.Sparsity / 2, run.Yields[replicate] - run.Yield);
                pullBefore += Math.CopySign(before.Sparsity / 2, before.Yields[replicate] - before.Yield);
                ahead += run.Yields[replicate] - before.Yields[replicate];
            }

            yieldSquares += pull * pull;
            differenceSquares += (pull - ratio * pullBefore) * (pull - ratio * pullBefore);
            wins += ahead > 0 ? 1 : 0;
        }

        return (Math.Sqrt(yieldSquares) / replicates, Math.Sqrt(differenceSquares) / replicates, wins / replicates);
    }
}
