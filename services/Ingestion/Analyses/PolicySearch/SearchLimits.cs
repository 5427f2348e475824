using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.PolicySearch;

/// <summary>The most that one search may ask for, in time and in memory.</summary>
internal static class SearchLimits
{
    /// <summary>Sites times rules: the rows of policy_surface.csv.</summary>
    private const double MostPolicies = 2e6;

    /// <summary>One age, of one replicate, for one year. The nine sheephead sites take 2e11.</summary>
    private const double MostSteps = 5e13;

    /// <summary>Of any one table of numbers that a worker holds.</summary>
    private const double MostValues = 2.5e7;

    // A search under larval exchange projects the whole stock about this many times for each site or zone, each as dear as three closed runs.
    private const double CoupledRunsPerUnit = 3 * 300;

    // Where fish grow through the year, replicates with their own biology follow these groups, in these rows.
    private const int CoarseGroups = 6, RowsPerClass = 14;

    public static void Check(PolicySearchInput input, Setting settings)
    {
        var (policy, sites) = (input.Settings, input.Sites.Count);
        var rules = (policy.SizeLimit.Points + 1.0) * (policy.F.Points + 1) * ((policy.MaxSize?.Points ?? 0) + 1);
        if (rules * sites > MostPolicies)
        {
            throw settings.Refuse($"The grid has {rules * sites:N0} policies over all sites, and the limit is {MostPolicies:N0}.",
                "Use fewer points in size_limit, f or max_size.");
        }

        var ages = input.Sites.Max(site => site.Biology.PlusAge ?? input.Biology.PlusAge
            ?? Math.Min(100, 2 + Math.Log(100) / (site.Biology.NaturalMortality ?? input.Biology.NaturalMortality ?? 0)));
        var grows = policy.StepsPerYear > 1;
        var (coupled, uncertain) = (input.Sites[0].LarvaeTo is not null, policy.DrawFromBootstrap || policy.Spreads.Count > 0);
        var sigmas = coupled && input.Sites.Any(site => site.Biology.RecruitmentSigma is not null) ? sites : 1;
        var valuesPerReplicate = Math.Max(sigmas * (policy.Years + (policy.Transition?.Years ?? 0) + 1.0), sites * (uncertain ? 4 * ages : 12));
        if (grows && uncertain)
        {
            // A worker holds one closed site at a time. Its tables are many, so the limit on one is allowed four times
            // over.
            var valuesPerSite = GrowingAges(input) * (CoarseGroups * RowsPerClass + 2.0 * policy.StepsPerYear);
            valuesPerReplicate = Math.Max(valuesPerReplicate, (coupled ? sites : 1) * valuesPerSite / 4);
        }

        if (policy.Replicates * valuesPerReplicate > MostValues)
        {
            throw settings["replicates"].Refuse(
                $"{policy.Replicates:N0} replicates would take too much memory for these sites and years.",
                $"Use at most {Math.Floor(MostValues / valuesPerReplicate):N0}.");
        }

        var units = 3 * sites + policy.ZonesUpTo * (policy.ZonesUpTo + 3) / 2;
        var runs = sites
            * (rules + (coupled ? CoupledRunsPerUnit * units * (grows ? 3 : 1) : 0) + (uncertain ? 5000 : 0));
        var steps = runs * Math.Max(64, policy.Replicates) * (policy.Years + 10) * ages
            * (1 + policy.RiskLimits.Count(limit => limit.Of != StockMeasure.Eggs))
                * (!uncertain ? 1 : grows ? 3 + CoarseGroups : 3);
        if (steps > MostSteps)
        {
            settings.Problem(
                $"The search is {steps / MostSteps:0.0#} times the limit on work for one study.",
                "Use fewer replicates, years, sites, or points in size_limit, f and max_size.");
        }
    }

    // Until 99% of Linf or 0.1% survival, whichever is known and first.
    private static double GrowingAges(PolicySearchInput input) => input.Sites.Max(site =>
    {
        var whenGrown = Math.Log(100) / (site.Biology.K ?? input.Biology.K ?? 0);
        var whenFew = 1 + Math.Log(1000) / (site.Biology.NaturalMortality ?? input.Biology.NaturalMortality ?? 0);
        return Math.Clamp(Math.Min(whenGrown, whenFew), 8, 150);
    });
}
