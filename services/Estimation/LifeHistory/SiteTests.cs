using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <summary>Whether sites differ in length, and in the slopes of their catch curves (Hamilton et al. 2011).</summary>
internal static class SiteTests
{
    public static IEnumerable<SiteDifference> Of(FishRecords records, LifeHistorySettings settings, SexRules rules, IReadOnlyList<FittedGroup> sites)
    {
        // Transitional fish are tested with the sex that they are becoming.
        bool Is(int fish, FishSex sex) => rules.SexOf(fish) == sex && rules.StageOf(fish) != FishStage.Immature;

        SiteDifference? Lengths(string name, Func<int, bool> counts) => records.Length.Length == 0 ? null
            : FTests.Anova(name, sites.Select(site => site.Group.Members.Where(counts).Select(fish => records.Length[fish]).Where(double.IsFinite)));

        SiteDifference?[] tests =
        [
            Lengths("length", _ => true),
            Lengths("length_immature", fish => rules.StageOf(fish) == FishStage.Immature),
            Lengths("length_female", fish => Is(fish, FishSex.Female)),
            Lengths("length_male", fish => Is(fish, FishSex.Male)),
            FTests.Ancova(sites.Select(site => new CatchCurve(site.Result.CatchCurve?.Counts ?? [], settings.FirstAge, settings.LastAge).Regression())),
        ];
        return tests.OfType<SiteDifference>();
    }
}
