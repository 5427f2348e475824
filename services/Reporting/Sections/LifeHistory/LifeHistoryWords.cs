using System.Text.Json;
using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Reporting.Sections.LifeHistory;

/// <summary>The names of the life history's groups and methods.</summary>
internal static class LifeHistoryWords
{
    /// <summary>A choice as the study file spells it.</summary>
    public static string Key(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    public static List<GroupResult> Sites(this LifeHistoryResult result) =>
        [.. result.Groups.Where(group => group is { Kind: GroupKind.Site, Sex: FishSex.Unknown })];

    public static string Becomes(this LifeHistoryResult result) => result.SexChange == SexChangeDirection.MaleToFemale ? "female" : "male";

    public static string Label(this GroupResult group) =>
        group.Kind != GroupKind.Pooled ? group.Name : group.Sex switch { FishSex.Female => "All females", FishSex.Male => "All males", _ => "All fish" };

    public static string Name(GrowthModel model) => model == GrowthModel.VonBertalanffy ? "von Bertalanffy" : $"{model}";

    public static string Name(CatchCurveMethod method) => method switch
    {
        CatchCurveMethod.Regression => "Regression",
        CatchCurveMethod.Weighted => "Weighted regression",
        _ => "Chapman-Robson",
    };

    public static string Name(MortalityRule rule) => rule switch
    {
        MortalityRule.HamelCope => "Hamel and Cope 2022, from longevity",
        MortalityRule.Then => "Then et al. 2015, from longevity",
        MortalityRule.Hoenig => "Hoenig 1983, from longevity",
        MortalityRule.ThenGrowth => "Then et al. 2015, from growth",
        MortalityRule.Pauly => "Pauly 1980, from growth and temperature",
        _ => Key(rule),
    };

    public static string Name(SiteDifference test) => test.In switch
    {
        "length" => "Length, all fish (ANOVA)",
        "length_immature" => "Length of immature fish (ANOVA)",
        "length_female" => "Length of females (ANOVA)",
        "length_male" => "Length of males (ANOVA)",
        _ => "Slope of the catch curve (ANCOVA)",
    };

    public static string Name(GrowthTest test) => test.Common switch { "linf" => "Linf", "k" => "K", "t0" => "t0", _ => "The whole curve" };
}
