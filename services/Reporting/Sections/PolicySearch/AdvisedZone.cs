using Shoal.Contracts.PolicySearch;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>
/// A fished zone of the advice. One that keeps today's rule is a unit for each site, where their F differ.
/// </summary>
internal sealed record AdvisedZone(string Name, IReadOnlyList<ManagedUnit> Units)
{
    public int[] Sites => [.. Units.SelectMany(unit => unit.Sites)];

    public bool KeepsToday => Units[0].KeepsToday;

    public FishingRule Rule => Units[0].Rule!;

    public static List<AdvisedZone> AllOf(PolicySearchResult result)
    {
        var zoning = result.Advice == ScenarioNames.Recommended ? result.Find(result.RecommendedFor!) : null;
        string ZoneOf(ManagedUnit unit)
        {
            var zone = zoning?.UnitOf(unit.Sites[0]);
            return zone is not null && zone.Sites.All(site => result.Advised().UnitOf(site)!.KeepsToday)
                ? zone.Name
                : unit.Name;
        }

        return [.. result.Advised().Fished().GroupBy(ZoneOf).Select(zone => new AdvisedZone(zone.Key, [.. zone]))];
    }
}
