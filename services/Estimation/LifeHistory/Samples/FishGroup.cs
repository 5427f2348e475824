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

    /// <summary>For a group of one sex, the fish of its place that are too young to be sexed.</summary>
    public int[] Juveniles { get; init; } = [];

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

        // Where fish change sex, none is young in the second.
        FishGroup OfSex(FishGroup place, FishSex sex) => place with
        {
            Sex = sex,
            Members = Array.FindAll(place.Members, fish => rules.SexOf(fish) == sex),
            Juveniles = rules.Direction is null || sex == rules.FirstSex
                ? UnsexedJuveniles.Among(place.Members, records, rules)
                : [],
        };

        return [.. places.SelectMany(place => bySex ? [place, OfSex(place, FishSex.Female), OfSex(place, FishSex.Male)] : new[] { place })];
    }

    /// <param name="withJuveniles">They count for growth alone.</param>
    public FishSample Sample(FishRecords records, SexRules rules, AgeWeights? weights = null,
        bool withJuveniles = false)
    {
        var fish = withJuveniles && Juveniles.Length > 0 ? [.. Members, .. Juveniles] : Members;
        T[] OfMembers<T>(Func<int, T> valueOf, T none)
        {
            var values = new T[fish.Length];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = i < Members.Length ? valueOf(fish[i]) : none;
            }

            return values;
        }

        return new(
            fish.Length,
            Levels.Of(records.Age, fish),
            Levels.Of(records.Length, fish),
            records.Weight.Length == 0 ? [] : OfMembers(one => Math.Log(records.Weight[one]), double.NaN),
            rules.HasMaturity(Sex) ? OfMembers(one => rules.Maturity(one, Sex), Response.LeftOut) : [],
            rules.HasSexChange(Sex) ? OfMembers(rules.SexChange, Response.LeftOut) : [])
        {
            AgeWeights = weights?.OfFish is [_, ..] ofFish ? Array.ConvertAll(fish, one => ofFish[one]) : [],
            Strata = weights?.Strata is [_, ..] strata ? Array.ConvertAll(fish, one => strata[one]) : [],
            Borrowed = fish.Length - Members.Length,
        };
    }
}
