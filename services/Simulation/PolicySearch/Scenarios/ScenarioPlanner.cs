using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Surfaces;
using Shoal.Simulation.PolicySearch.Zones;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>Chooses each scenario's zones and rules from the surfaces of closed sites.</summary>
internal sealed class ScenarioPlanner(SearchModel model, IReadOnlyList<SiteSurface> surfaces, SiteMap map)
{
    private readonly SurfaceSearch _search = new(model, surfaces);

    public async Task<List<ScenarioPlan>> PlanAsync(IAnalysisContext context)
    {
        var sites = model.Sites;
        var local = EachSite(ScenarioNames.Local, Freedom.All);
        List<ScenarioPlan> plans =
        [
            new(ScenarioNames.StatusQuo, Freedom.None, [.. sites.Select((site, place) => new UnitPlan(site.Name, [place], model.Grid.StatusQuo, true))]),
            EachSite(ScenarioNames.SizeLimitOnly, Freedom.Sizes),
            EachSite(ScenarioNames.FOnly, Freedom.Rate),
            local,
        ];
        if (map.Open.Any(site => sites[site].Zone is not null))
        {
            plans.Add(Zoned(
                ScenarioNames.Regional,
                map.Open.GroupBy(site => sites[site].Zone ?? sites[site].Name).Select(zone => _search.Best(zone.Key, [.. zone], Freedom.All))));
        }

        plans.Add(Zoned(ScenarioNames.Global, [_search.Best(Estimate.All, map.Open, Freedom.All)]));
        var mostZones = Math.Min(model.Settings.ZonesUpTo, map.Open.Length);
        if (mostZones > 1)
        {
            var problem = new ZoneProblem(
                [.. map.Open.Select(_search.UsableYields)], [.. local.Units.Take(map.Open.Length).Select(_search.YieldOf)], map.Neighbours);
            var partitions = (await context.MapAsync(new ZoneWork(), problem, [mostZones]))[0];
            plans.AddRange(partitions.Select((zoneOfSite, index) => BestZones(index + 2, zoneOfSite)));
        }

        return plans;
    }

    /// <summary>
    /// For the same zones as a scenario of the best rules, the lightest fishing that is nearly as good.
    /// </summary>
    public ScenarioPlan Recommend(ScenarioPlan best, double tolerance)
    {
        UnitPlan Lighten(UnitPlan unit) =>
            unit is { Allowed: true, Cell: not SearchModel.NoFishing } ? _search.Lightest(unit, tolerance) : unit;
        return Recommendation.Of(model, best.Units.Select(Lighten));
    }

    private ScenarioPlan BestZones(int count, int[] zoneOfSite)
    {
        if (zoneOfSite.Length == 0)
        {
            return new(ScenarioNames.BestZones(count), Freedom.All, []);
        }

        var zones = Enumerable.Range(0, map.Open.Length).GroupBy(place => zoneOfSite[place], place => map.Open[place]);
        return Zoned(ScenarioNames.BestZones(count), zones.Select((zone, index) => _search.Best($"zone {index + 1}", [.. zone], Freedom.All)));
    }

    private ScenarioPlan EachSite(string name, Freedom freedom) =>
        Zoned(name, map.Open.Select(site => _search.Best(model.Sites[site].Name, [site], freedom))) with { Freedom = freedom };

    private ScenarioPlan Zoned(string name, IEnumerable<UnitPlan> fished) => new(
        name,
        Freedom.All,
        [.. fished, .. map.Closed.Select(site => new UnitPlan(model.Sites[site].Name, [site], SearchModel.NoFishing, Allowed: true))]);
}
