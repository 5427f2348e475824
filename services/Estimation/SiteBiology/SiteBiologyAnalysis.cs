using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimation.BiologyResolution;

namespace Shoal.Estimation.SiteBiology;

/// <summary>The policy search's share in Estimation: each site's biology and current F, with where each value came from.</summary>
internal sealed class SiteBiologyAnalysis : IAnalysis
{
    public string Name => AnalysisNames.PolicySearch;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<PolicySearchInput>();
        var resolver = await BiologyResolver.ForAsync(context);
        var (sites, leftOut, warnings) = (new List<SiteStock>(), new List<LeftOutSite>(), new List<Warning>());
        foreach (var given in input.Sites)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var resolution = new SiteResolution(resolver, input, given);
            if (resolution.Stock is not { } stock)
            {
                leftOut.Add(new(given.Name, given.Zone, resolution.Unusable));
                continue;
            }

            var resamples = input.Settings.DrawFromBootstrap ? resolver.Draws(resolution.Resolved) : [];
            var draws = new ReplicateDraws(stock, resolution.Resolved.TotalMortality, resolution.FromAges, resamples);
            sites.Add(stock with { Weight = given.HabitatArea, Draws = draws.Make(input.Settings, context.Study.Seed) });
            warnings.AddRange(resolution.Resolved.Warnings);
            warnings.AddRange(resolution.FromAges?.Warnings ?? []);
            warnings.AddRange(WarningsOf(stock, input.Settings, draws.Resamples));
        }

        if (sites.All(site => site.NoTake))
        {
            throw new AnalysisException(
                $"No fished site has usable biology. {string.Join(" ", leftOut.Take(3).Select(site => $"{site.Name}: {site.Reason}"))}");
        }

        var longest = sites.Max(site => site.Biology.Growth.Linf);
        if (input.Settings.SizeLimit is { Points: > 1 } grid && (grid.From > longest || grid.To < 0.2 * longest))
        {
            warnings.Add(Caution(Estimate.All, "size_limits_off_scale",
                $"The size limits that were tried ({grid.From:G4} to {grid.To:G4}) are far from the sizes of these fish, whose largest Linf is {longest:G4}. "
                + $"Check that `size_limit` is in {context.Study.Units.Length}."));
        }

        // Weight at length differs little between sites, so sharing it is no cause for doubt.
        if (sites.Count > 1 && sites.SelectMany(site => site.Origins)
            .Any(origin => origin is { Source: ValueOrigin.FittedPooled, Of: not (BiologyField.WeightA or BiologyField.WeightB) }))
        {
            warnings.Add(Caution(Estimate.All, "pooled_biology",
                "The fish table names no sites, so every site takes the same fit to all the fish. Differences between sites, "
                + "and what zones would gain, are understated. Add a `site` column to the fish table."));
        }

        var larvae = input.Sites[0].LarvaeTo is null ? "" : " Its larvae are left out too.";
        warnings.AddRange(
            leftOut.Select(
                site => Caution(site.Name, "site_left_out",
                    $"{site.Name} is left out of the advice and its totals.{larvae} {site.Reason}")));
        foreach (var warning in warnings.DistinctBy(warning => (warning.Group, warning.Code, warning.Message)))
        {
            context.Warn(warning with { Analysis = Name, Quantities = null, Years = null, EveryGroup = true });
        }

        // Relative to the largest first, so that equal areas give weights of exactly 1.
        var largest = sites.Max(site => site.Weight);
        var mean = sites.Average(site => site.Weight / largest);
        return new(new ResolvedSites([.. sites.Select(site => site with { Weight = site.Weight / largest / mean })], leftOut), []);
    }

    private static IEnumerable<Warning> WarningsOf(SiteStock site, PolicySettings settings, int resamples)
    {
        var biology = site.Biology;
        var longest = SiteResolution.Longest(biology, settings);
        if (longest < biology.Maturity.Midpoint)
        {
            yield return Caution(site.Name, "maturity_not_reached",
                $"The oldest fish ({longest:G3} long) are under the length at maturity ({biology.Maturity.Midpoint:G3}), so most never spawn. "
                + "Check growth, maturity and `plus_age`.");
        }

        if (biology.SexChange is null && settings.RiskLimits.Any(limit => limit.Of == StockMeasure.Males))
        {
            yield return Caution(Estimate.All, "no_sex_change",
                "A risk limit is on males, but no sex change was given or fitted, so males are taken as a fixed share of mature fish. "
                + "Give `biology.sex_change` if the species changes sex.");
        }

        foreach (var spread in settings.Spreads)
        {
            if (site.Origins.FirstOrDefault(origin => origin.Of == spread.Value) is { Value: var value } && (value < spread.From || value > spread.To))
            {
                yield return Caution(site.Name, "value_outside_range",
                    $"`{spread.Value.Column()}` is {value:G3}, but every simulated future draws it from {spread.From:G3} to {spread.To:G3}, "
                    + "as `uncertainty` asks. The advice follows the range. Correct one of the two.");
            }
        }

        if (settings.DrawFromBootstrap && resamples == 0 && site.Origins.Any(origin => origin.Source is ValueOrigin.Fitted or ValueOrigin.FittedPooled))
        {
            yield return Caution(site.Name, "no_bootstrap",
                $"No resample of the fish from {site.Name} could be fitted, so its fitted values are taken as known and the risks there are understated.");
        }
    }

    private static Warning Caution(string group, string code, string message) =>
        new(AnalysisNames.PolicySearch, group, code, message);
}
