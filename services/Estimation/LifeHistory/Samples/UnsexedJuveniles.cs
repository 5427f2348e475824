using Shoal.Contracts.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Samples;

/// <summary>Fish too young to be sexed. Without them, each sex's growth curve has no young end.</summary>
internal static class UnsexedJuveniles
{
    /// <summary>
    /// Aged fish of unknown sex that are immature, or younger than the first age at which most fish are sexed.
    /// </summary>
    public static int[] Among(int[] members, FishRecords records, SexRules rules)
    {
        if (records.Age.Length == 0 || records.Length.Length == 0)
        {
            return [];
        }

        bool IsUnsexed(int fish) => rules.SexOf(fish) == FishSex.Unknown;
        var aged = Array.FindAll(members, fish => records.Age[fish] >= 0 && records.Length[fish] > 0);
        var firstSexedAge = aged.GroupBy(fish => Math.Floor(records.Age[fish]))
            .Where(year => 2 * year.Count(IsUnsexed) < year.Count())
            .Select(year => year.Key).DefaultIfEmpty(0).Min();
        return Array.FindAll(aged, fish => IsUnsexed(fish) && rules.StageOf(fish) switch
        {
            FishStage.Immature => true,
            FishStage.Unknown => records.Age[fish] < firstSexedAge,
            _ => false,
        });
    }
}
