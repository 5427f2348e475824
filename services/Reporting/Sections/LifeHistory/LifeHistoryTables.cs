using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using static Shoal.Reporting.Sections.LifeHistory.LifeHistoryWords;

namespace Shoal.Reporting.Sections.LifeHistory;

/// <summary>The detail behind estimates.csv. A table is written only where it has rows.</summary>
internal static class LifeHistoryTables
{
    public static IEnumerable<OutputTable> All(SectionData<LifeHistoryResult> data) =>
        new[] { GrowthCurves(data), GrowthTests(data), Ogives(data), CatchCurves(data), Mortality(data), SiteTests(data),
            Conversions(data), Suspects(data) }
            .OfType<OutputTable>();

    private static OutputTable? Table<T>(string name, string[] columns, IEnumerable<T> items, Action<TableRows, T> write) =>
        items.ToList() is [_, ..] all ? new(name, columns, rows => all.ForEach(item => write(rows, item))) : null;

    private static TableRows WithError(this TableRows rows, Fitted fitted) => rows.Number(fitted.Value).Number(fitted.StandardError);

    private static TableRows Blank(this TableRows rows, int cells) => cells == 0 ? rows : rows.Text(null).Blank(cells - 1);

    private static OutputTable? GrowthCurves(SectionData<LifeHistoryResult> data) => Table(
        "life_history_growth_curves",
        ["group", "curve", "n", "linf", "linf_se", "k", "k_se", "t0", "t0_se", "rss", "aic", "age1", "length1", "age2", "length2"],
        data.Result.Groups.Where(group => group.Growth is not null),
        (rows, group) =>
        {
            var (growth, warnings) = (group.Growth!, data.WarningsOn(group.Name, "k"));
            foreach (var curve in growth.Curves)
            {
                var anchors = curve.Model == GrowthModel.VonBertalanffy ? growth.Schnute : null;
                rows.Text(group.Name).Text(Key(curve.Model)).Number(growth.Fish).WithError(curve.Linf).WithError(curve.K).WithError(curve.T0)
                    .Number(curve.Rss).Number(curve.Aic).Number(anchors?.Age1).Number(anchors?.Length1).Number(anchors?.Age2)
                    .Number(anchors?.Length2).End(warnings);
            }

            if (growth.Ford is { } ford)
            {
                foreach (var (name, linf, k) in new[] { ("ford", ford.Linf, ford.K), ("ford_largest_fish", ford.LargestFish, ford.KAtLargestFish) })
                {
                    rows.Text(group.Name).Text(name).Number(growth.Fish).Number(linf).Blank(1).Number(k).Blank(9).End(warnings);
                }
            }
        });

    private static OutputTable? GrowthTests(SectionData<LifeHistoryResult> data) => Table(
        "life_history_growth_tests",
        ["among", "within", "common", "rss", "rss_separate", "chi_square", "df", "p"],
        data.Result.GrowthComparisons.SelectMany(comparison => comparison.Tests.Select(test => (comparison, test))),
        (rows, one) => rows.Text(one.comparison.Among).Text(one.comparison.Within).Text(one.test.Common).Number(one.test.Rss).Number(one.comparison.Rss)
            .Number(one.test.ChiSquare).Number(one.test.Df).Number(one.test.P)
            .End([.. one.comparison.Groups.SelectMany(group => data.WarningsOn(group, "k"))]));

    private static OutputTable? Ogives(SectionData<LifeHistoryResult> data) => Table(
        "life_history_ogives",
        ["group", "ogive", "by", "n", "n_reached", "at50", "at50_se", "at95", "at95_se", "slope", "slope_se", "deviance"],
        data.Result.Groups.SelectMany(group =>
            OgiveChoice.All(data.Result).Where(choice => choice.Of(group) is not null).Select(choice => (group, choice))),
        (rows, one) =>
        {
            var ogive = one.choice.Of(one.group)!;
            rows.Text(one.group.Name).Text(one.choice.Key).Text(one.choice.By).Number(ogive.Fish).Number(ogive.Reached)
                .WithError(ogive.Midpoint).WithError(ogive.At95).WithError(ogive.Slope).Number(ogive.Deviance)
                .End(data.WarningsOn(one.group.Name, one.choice.Quantity));
        });

    private static OutputTable? CatchCurves(SectionData<LifeHistoryResult> data) => Table(
        "life_history_catch_curves",
        ["group", "method", "first_age", "last_age", "z", "z_se", "z_lower", "z_upper", "intercept"],
        data.Result.Groups.SelectMany(group => (group.CatchCurve?.Methods ?? []).Select(line => (group.Name, Curve: group.CatchCurve!, line))),
        (rows, one) => rows.Text(one.Name).Text(Key(one.line.Method)).Number(one.Curve.FirstAge)
            .Number(one.line.Method == CatchCurveMethod.ChapmanRobson ? one.Curve.Counts.Length - 1 : one.Curve.LastAge)
            .WithError(one.line.Z).Number(one.line.Z.Lower).Number(one.line.Z.Upper).Number(one.line.Intercept).End(data.WarningsOn(one.Name, "z")));

    private static OutputTable? Mortality(SectionData<LifeHistoryResult> data) => Table(
        "life_history_natural_mortality",
        ["group", "method", "natural_mortality"],
        data.Result.Groups.SelectMany(group => group.NaturalMortality.Select(rule => (group.Name, rule))),
        (rows, one) => rows.Text(one.Name).Text(Key(one.rule.Rule)).Number(one.rule.Value).End(MortalityDoubts(data, one.Name, one.rule.Rule)));

    public static IReadOnlyList<Warning> MortalityDoubts(SectionData data, string group, MortalityRule rule) =>
    [
        .. data.WarningsOn(group, "natural_mortality"),
        .. rule is MortalityRule.ThenGrowth or MortalityRule.Pauly or MortalityRule.ThenK or MortalityRule.ThenKLinear or MortalityRule.Jensen
            ? data.WarningsOn(group, "k")
            : data.WarningsOn(Estimate.All, "z").Where(warning => warning.Code == "suspect_records"),
    ];

    private static OutputTable? SiteTests(SectionData<LifeHistoryResult> data) => Table(
        "life_history_site_tests",
        ["difference_in", "f_statistic", "df1", "df2", "p"],
        data.Result.SiteDifferences,
        (rows, test) => rows.Text(test.In).Number(test.F).Number(test.Df1).Number(test.Df2).Number(test.P).End(SiteTestDoubts(data, test)));

    public static IReadOnlyList<Warning> SiteTestDoubts(SectionData<LifeHistoryResult> data, SiteDifference test) =>
    [
        .. data.Result.Sites().SelectMany(site => test.In == "catch_curve_slope"
            ? data.WarningsOn(site.Name, "z")
            : data.WarningsOn(site.Name, "linf").Where(warning => warning.Code == "suspect_records")),
    ];

    private static OutputTable? Conversions(SectionData<LifeHistoryResult> data) => Table(
        "life_history_length_conversions",
        ["from", "to", "n", "intercept", "intercept_se", "slope", "slope_se", "r_squared"],
        data.Result.Conversions,
        (rows, line) => rows.Text(line.From).Text(line.To).Number(line.Fish).WithError(line.Intercept).WithError(line.Slope).Number(line.RSquared).End());

    private static OutputTable? Suspects(SectionData<LifeHistoryResult> data) => Table(
        "life_history_suspect_records",
        ["row", "group", "reason", "left_out"],
        data.Result.Suspects,
        (rows, suspect) => rows.Number(suspect.Row).Text(suspect.Group).Text(suspect.Reason).Flag(data.Result.Settings.LeaveOutSuspects).End());
}

/// <summary>One of a group's four ogives.</summary>
/// <param name="Quantity">Its midpoint's name in estimates.csv.</param>
internal sealed record OgiveChoice(string Key, string By, string Quantity, Func<GroupResult, OgiveResult?> Of)
{
    public static OgiveChoice[] All(LifeHistoryResult result) =>
    [
        new("maturity", "length", "l50_mature", group => group.MaturityByLength),
        new("maturity", "age", "a50_mature", group => group.MaturityByAge),
        new("sex_change", "length", $"l50_{result.Becomes()}", group => group.SexChangeByLength),
        new("sex_change", "age", $"a50_{result.Becomes()}", group => group.SexChangeByAge),
    ];
}
