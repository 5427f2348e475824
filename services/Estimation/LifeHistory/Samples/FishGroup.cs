using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Samples;

/// <summary>Some of the fish, fitted together.</summary>
/// <param name="Members">Their places in the records.</param>
/// <param name="SiteValues">The values in a site's row of the site table.</param>
internal sealed record FishGroup(string Place, GroupKind Kind, FishSex Sex, int[] Members, BiologyValues? SiteValues = null)
{
    public string Name => Sex == FishSex.Unknown ? Place : Kind == GroupKind.Pooled ? Sex.Word() : $"{Place}: {Sex.Word()}";

    /// <summary>The pooled fish, then zones, then sites, each followed by its sexes where they were asked for.</summary>
    public static List<FishGroup> All(FishRecords records, int[] kept, SexRules rules, bool bySex)
    {
        List<FishGroup> places = [new(Estimate.All, GroupKind.Pooled, FishSex.Unknown, kept)];
        if (records.Sites.Count > 0)
        {
            var bySite = kept.ToLookup(fish => records.Site[fish]);
            var taken = records.Sites.Select(site => site.Name).Append(Estimate.All).ToHashSet();
            places.AddRange(records.Sites.Index().Where(site => site.Item.Zone is not null).GroupBy(site => site.Item.Zone!).Select(zone =>
                new FishGroup(taken.Contains(zone.Key) ? $"{zone.Key} (zone)" : zone.Key, GroupKind.Zone, FishSex.Unknown,
                    [.. zone.SelectMany(site => bySite[site.Index])])));
            places.AddRange(
                records.Sites.Select((site, index) => new FishGroup(site.Name, GroupKind.Site, FishSex.Unknown, [.. bySite[index]], site.Given)));
        }

        FishGroup OfSex(FishGroup place, FishSex sex) =>
            place with { Sex = sex, Members = Array.FindAll(place.Members, fish => rules.SexOf(fish) == sex) };

        return [.. places.SelectMany(place => bySex ? [place, OfSex(place, FishSex.Female), OfSex(place, FishSex.Male)] : new[] { place })];
    }

    public FishSample Sample(FishRecords records, SexRules rules) => new(
        Members.Length,
        Levels.Of(records.Age, Members),
        Levels.Of(records.Length, Members),
        records.Weight.Length == 0 ? [] : Array.ConvertAll(Members, fish => Math.Log(records.Weight[fish])),
        rules.HasMaturity(Sex) ? Array.ConvertAll(Members, fish => rules.Maturity(fish, Sex)) : [],
        rules.HasSexChange(Sex) ? Array.ConvertAll(Members, rules.SexChange) : []);
}
