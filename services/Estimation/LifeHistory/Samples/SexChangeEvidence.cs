using Shoal.Biology;
using Shoal.Contracts.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Samples;

/// <summary>
/// Decides whether the species changes sex, where the study does not say. A sex ratio that shifts with size is not enough,
/// because it also does where one sex grows larger. The mark of sex change is that the smallest fish are nearly all one sex.
/// </summary>
internal static class SexChangeEvidence
{
    private const double MostOfOtherSexAmongSmallest = 0.15;
    private const double ClearZ = 2.5;

    public static (SexChangeDirection? Direction, Finding? Doubt) Weigh(LifeHistoryInput input, int[] kept)
    {
        var (records, settings, given) = input;
        if (settings.KeepsSex)
        {
            return (null, null);
        }

        if ((settings.SexChange ?? given.SexChangeDirection) is { } stated)
        {
            return (stated, null);
        }

        if (records.Sites.Select(site => site.Given).Append(given).Any(values => BiologyFields.SexChange.Any(field => values?.Get(field) is not null)))
        {
            return (SexChangeDirection.FemaleToMale, null);
        }

        var (quarter, small, large) = MaleShares(records, kept);
        var mean = (small + large) / 2;
        var shifts = Math.Abs(large - small) > ClearZ * Math.Sqrt(2 * mean * (1 - mean) / quarter);
        var direction = large < small ? SexChangeDirection.MaleToFemale : SexChangeDirection.FemaleToMale;
        if (records.Stage.Length > 0 && kept.Any(fish => records.Stage[fish] == (byte)FishStage.Transitional))
        {
            return (direction, null);
        }

        if (!shifts)
        {
            return (null, null);
        }

        var evidence = $"Males are {small * 100:F0}% of the smallest quarter of the sexed fish and {large * 100:F0}% of the largest.";
        const string Cure = "Set `sex_change.direction` under `life_history` to female_to_male, male_to_female or none.";
        var otherSex = direction == SexChangeDirection.FemaleToMale ? small : 1 - small;
        if (otherSex < MostOfOtherSexAmongSmallest && 0.5 - otherSex > ClearZ * Math.Sqrt(0.25 / quarter))
        {
            var change = direction == SexChangeDirection.FemaleToMale ? "female to male" : "male to female";
            return (direction, new("sex_change_assumed",
                $"{evidence} The species is taken to change from {change}, though no fish is transitional. {Cure}", Quantities.SexChange(direction)));
        }

        return (null, new("sex_ratio_varies",
            $"{evidence} The species is taken to keep its sex, with one sex growing larger or living longer. {Cure}", []));
    }

    /// <summary>Quarters are taken within each site, because sites differ in size.</summary>
    private static (int Quarter, double Small, double Large) MaleShares(FishRecords records, int[] kept)
    {
        var size = records.Length.Length > 0 ? records.Length : records.Age;
        if (records.Sex.Length == 0 || size.Length == 0)
        {
            return default;
        }

        int quarters = 0, small = 0, large = 0;
        var sexed = kept.Where(fish => records.Sex[fish] != (byte)FishSex.Unknown && !double.IsNaN(size[fish]));
        foreach (var site in sexed.GroupBy(fish => records.Site.Length == 0 ? 0 : records.Site[fish]))
        {
            var fish = site.ToArray();
            Array.Sort(Array.ConvertAll(fish, one => size[one]), fish);
            var quarter = fish.Length / 4;
            quarters += quarter;
            small += fish.Take(quarter).Count(one => records.Sex[one] == (byte)FishSex.Male);
            large += fish.Skip(fish.Length - quarter).Count(one => records.Sex[one] == (byte)FishSex.Male);
        }

        return quarters == 0 ? default : (quarters, (double)small / quarters, (double)large / quarters);
    }
}
