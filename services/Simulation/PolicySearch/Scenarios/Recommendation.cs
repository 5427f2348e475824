using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>What the recommended scenario means for today's rule, with or without larval exchange.</summary>
internal static class Recommendation
{
    /// <summary>A rule whose F is not known cannot be called safe.</summary>
    public static bool MayKeepToday(SearchModel model, UnitPlan unit) =>
        unit.Sites.All(site => !model.Sites[site].CurrentFInDoubt);

    public static UnitPlan KeepingToday(SearchModel model, UnitPlan unit) =>
        new(unit.Name, unit.Sites, model.Grid.StatusQuo, Allowed: true) { KeepsToday = true };

    /// <summary>
    /// A zone that keeps today's rule has no one F where its sites' differ, so it is listed site by site.
    /// </summary>
    public static ScenarioPlan Of(SearchModel model, IEnumerable<UnitPlan> units)
    {
        IEnumerable<UnitPlan> Listed(UnitPlan unit) =>
            unit.KeepsToday && unit.Sites.DistinctBy(site => model.Sites[site].CurrentF).Count() > 1
                ? unit.Sites.Select(site => unit with { Name = model.Sites[site].Name, Sites = [site] })
                : [unit];
        return new(ScenarioNames.Recommended, Freedom.All, [.. units.SelectMany(Listed)]);
    }
}
