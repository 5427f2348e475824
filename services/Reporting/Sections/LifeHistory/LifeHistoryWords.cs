using System.Text.Json;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LifeHistory;

/// <summary>The life history in plain sentences, and the names of its methods.</summary>
internal static class LifeHistoryWords
{
    /// <summary>A choice as the study file spells it.</summary>
    public static string Key(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    public static List<GroupResult> Sites(this LifeHistoryResult result) =>
        [.. result.Groups.Where(group => group is { Kind: GroupKind.Site, Sex: FishSex.Unknown })];

    public static string Becomes(this LifeHistoryResult result) => result.SexChange == SexChangeDirection.MaleToFemale ? "female" : "male";

    public static string Label(this GroupResult group) =>
        group.Kind != GroupKind.Pooled ? group.Name : group.Sex switch { FishSex.Female => "All females", FishSex.Male => "All males", _ => "All fish" };

    public static IEnumerable<string> Findings(SectionData<LifeHistoryResult> data)
    {
        var (result, sites) = (data.Result, data.Result.Sites());
        var pooled = result.Groups[0];

        // Sites that differ have no one value, so they are told by their range.
        var told = sites.Count > 1 ? sites : [pooled];
        string? Value(string quantity, string unit)
        {
            var usable = told.Where(group => !group.Unusable.Contains(quantity)).Select(group => data.Find(group.Name, quantity)).OfType<Estimate>()
                .Where(estimate => double.IsFinite(estimate.Value)).ToList();
            var ends = usable.OrderBy(estimate => estimate.Value).Select(estimate => Format.Number(estimate.Value)).ToList();
            var where = usable.Count < told.Count ? $" at {usable.Count} of the {told.Count} sites" : "";
            var doubt = usable.Exists(estimate => data.WarningsOn(estimate).Count > 0) ? " (see the warnings)" : "";
            return ends.Count == 0 ? null : $"{(ends[0] == ends[^1] ? ends[0] : $"{ends[0]} to {ends[^1]}")} {unit}{where}{doubt}";
        }

        (string Verb, string Quantity)[] milestones =
            [("grow towards", "linf"), ("mature at", "l50_mature"), ($"turn {result.Becomes()} at", $"l50_{result.Becomes()}")];
        string[] traits =
        [
            .. milestones.Select(trait => Value(trait.Quantity, data.LengthUnit) is { } value ? $"{trait.Verb} {value}" : null).OfType<string>(),
        ];
        var sample = $"{Format.Fixed(pooled.Fish)} fish{(sites.Count > 1 ? $" from {sites.Count} sites" : "")}";
        yield return traits.Length > 0
            ? $"The {sample} {Format.List(traits)}."
            : $"The records hold {sample}.";

        if (Value("z", "a year") is { } z)
        {
            yield return $"Total mortality is {z}.";
        }

        foreach (var comparison in result.GrowthComparisons.Where(comparison => comparison.Within == Estimate.All && comparison.Among != "zones"))
        {
            var among = comparison.Among == "sexes" ? "between the sexes" : "among the sites";

            // The test is too ready to find a difference where the spread of length grows with age, so plain words ask for more.
            yield return $"Growth {comparison.Tests[^1].P switch { < 0.01 => "differs", < 0.05 => "may differ", _ => "shows no clear difference" }} {among}.";
        }

        var failed = told.Where(group => group.Unusable.Count > 0).ToList();
        if (failed.Count > 0)
        {
            var where = sites.Count < 2 ? "" : failed.Count > 5 ? $" at {failed.Count} sites" : $" at {Format.List(failed.Select(group => group.Name))}";
            yield return $"Some values could not be estimated well enough to use{where}.";
        }
    }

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
