using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>The search's records as a reader names them.</summary>
internal static class PolicyWords
{
    /// <summary>A loss smaller than this would be shown as 0%.</summary>
    public const double LeastLoss = 0.005;

    private const int MostNames = 6;

    public static Scenario Advised(this PolicySearchResult result) => result.Find(result.Advice)!;

    public static Scenario StatusQuo(this PolicySearchResult result) => result.Scenarios[0];

    public static Scenario? Find(this PolicySearchResult result, string name) => result.Scenarios.FirstOrDefault(scenario => scenario.Name == name);

    public static bool ChangesSex(this PolicySearchResult result) => result.Sites.Any(site => site.Biology.SexChange is not null);

    public static bool IsUncertain(this PolicySearchResult result) => result.Settings.DrawFromBootstrap || result.Settings.Spreads.Count > 0;

    public static string[] NamesOf(this PolicySearchResult result, ManagedUnit unit) => Array.ConvertAll(unit.Sites, site => result.Sites[site].Name);

    public static string CurrentRates(this PolicySearchResult result, int[] sites) =>
        Range(sites.Select(site => result.Sites[site].CurrentF), rate => result.Rate(rate));

    public static bool Breaks(this PolicySearchResult result, double[] risks) =>
        risks.Where((risk, limit) => (float)risk > (float)result.Settings.RiskLimits[limit].Probability).Any();

    /// <summary>As where today's limit was typed in inches. Every comparison with today's rule rests on it.</summary>
    public static bool UnitsInDoubt(this SectionData<PolicySearchResult> data) =>
        data.WarningsOn(data.Result.Advised().Name, "gain").Any(warning => warning.Code == "unit_mismatch");

    public static bool IsStatusQuo(this Scenario scenario) => scenario.Name == ScenarioNames.StatusQuo;

    public static bool HasAnswer(this Scenario scenario) => !double.IsNaN(scenario.Total.Yield);

    /// <summary>NaN in a result from before rules were checked.</summary>
    public static double CheckedRisk(this Outcome outcome, int limit) =>
        limit < outcome.CheckedRisks.Length ? outcome.CheckedRisks[limit] : double.NaN;

    /// <summary>The higher of the search's own risk and the checked one.</summary>
    public static double WorstRisk(this Outcome outcome, int limit) =>
        double.MaxNumber(outcome.Risks[limit], outcome.CheckedRisk(limit));

    public static bool IsNoTake(this ManagedUnit unit) => unit.Rule is { SizeLimit: null };

    public static List<ManagedUnit> Fished(this Scenario scenario) => [.. scenario.Units.Where(unit => !unit.IsNoTake())];

    public static ManagedUnit? UnitOf(this Scenario scenario, int site) => scenario.Units.FirstOrDefault(unit => unit.Sites.Contains(site));

    public static string Label(this ManagedUnit unit) => PlaceLabel(unit.Name);

    public static string Label(this SiteStock site) => PlaceLabel(site.Name);

    public static string TotalLabel(this PolicySearchResult result) => result.Sites.Count > 1 ? "All sites" : result.Sites[0].Label();

    public static string Label(this Scenario scenario) => scenario.Name switch
    {
        ScenarioNames.StatusQuo => "Today's rule",
        ScenarioNames.Recommended => "Recommended",
        ScenarioNames.SizeLimitOnly => "Each site's own size limit, at today's F",
        ScenarioNames.FOnly => "Each site's own F, at today's size limit",
        ScenarioNames.Local => "A rule for each site",
        ScenarioNames.Regional => "A rule for each of the study's zones",
        ScenarioNames.Global => "One rule for the whole stock",
        var bestZones => $"The best {bestZones.Split('_')[1]} zones",
    };

    public static string Label(this StockMeasure measure) => measure switch
    {
        StockMeasure.Eggs => "egg production",
        StockMeasure.Mature => "mature biomass",
        _ => "male biomass",
    };

    public static string Key(this StockMeasure measure) => measure.ToString().ToLowerInvariant();

    public static string Noun(this StockMeasure measure) => measure == StockMeasure.Mature ? "adults" : measure.Key();

    /// <summary>Such as "eggs 10%".</summary>
    public static string Label(this RiskLimit limit) => $"{limit.Of.Key()} {Percent(limit.Floor)}";

    public static string Percent(double setting) => $"{Format.Plain(100 * setting)}%";

    /// <summary>To the decimals that the grid needs, so that a column lines up. A rate that they would blur gets two digits of its own.</summary>
    public static string Rate(this PolicySearchResult result, double? rate)
    {
        var decimals = Array.TrueForAll(result.Grid.Rates, tried => Math.Abs(tried - Math.Round(tried, 2)) < 1e-9) ? 2 : 3;
        return rate is { } value && value < 5 * Math.Pow(10, -decimals) && Math.Abs(value - Math.Round(value, decimals)) > 1e-9
            ? Format.Number(value, 2)
            : Format.Fixed(rate, decimals);
    }

    public static string Length(double? length) => Format.Plain(length is { } value ? Math.Round(value, value < 100 ? 3 : 1) : null);

    public static string Sizes(this FishingRule? rule) => rule switch
    {
        null => "none allowed",
        { SizeLimit: null } => "no take",
        { MaxSize: { } max } => $"{Length(rule.SizeLimit)} to {Length(max)}",
        { SizeLimit: 0 } => "none",
        _ => Length(rule.SizeLimit),
    };

    public static string MoreOrLess(double gain) => gain switch
    {
        >= 9 => $"{Format.Number(1 + gain, 2)} times as much as",
        >= LeastLoss => $"{Format.Fixed(100 * gain)}% more than",
        > -LeastLoss => "about the same as",
        _ => $"{Format.Fixed(-100 * gain)}% less than",
    };

    /// <summary>A unit's name, within a sentence.</summary>
    public static string Place(string name) => name == Estimate.All ? "the whole stock" : name;

    public static string Names(IEnumerable<string> names)
    {
        var all = names.ToList();
        return Format.List(all.Count > MostNames + 1 ? [.. all.Take(MostNames), $"{all.Count - MostNames} others"] : all);
    }

    public static string Range(IEnumerable<double> values, Func<double, string> text)
    {
        string lowest = text(values.Min()), highest = text(values.Max());
        return lowest == highest ? lowest : $"{lowest} to {highest}";
    }

    /// <summary>The scenario's warnings, without those that concern only its other units or their sites.</summary>
    public static IReadOnlyList<Warning> WarningsOn(this SectionData<PolicySearchResult> data, Scenario scenario, ManagedUnit unit) =>
    [
        .. data.WarningsOn(scenario.Name, "gain").Where(warning => warning.Code switch
        {
            "optimum_on_grid_edge" => unit.Edges.Count > 0,
            "no_allowed_policy" => unit.Rule is null,
            "no_fishing_allowed" => unit.Rule is { SizeLimit: not null, F: 0 },
            "checked_risk_too_high" => data.Result.Breaks(unit.Outcome.CheckedRisks),
            "f_more_than_doubled" => unit.MoreThanDoublesF(data.Result.Sites),
            "still_declining" => unit.Rule is { F: > 0 },
            "site_left_out" => data.Result.LarvalExchange || scenario.Name == ScenarioNames.Global
                || (scenario.Name == ScenarioNames.Regional && data.Result.LeftOut.Any(site => site.Name == warning.Group && site.Zone == unit.Name)),
            _ => !warning.EveryGroup || data.Result.LarvalExchange || data.Result.NamesOf(unit).Contains(warning.Group)
                || data.Result.Sites.All(site => site.Name != warning.Group),
        }),
    ];

    /// <summary>The doubts about one site's own values and surface. Those about other sites, and about the search among them, do not reach it.</summary>
    public static List<Warning> WarningsOnSite(this SectionData<PolicySearchResult> data, string site) =>
    [
        .. data.Warnings.Where(warning => warning.EveryGroup && (warning.Group == site || warning.Group == Estimate.All)
            && warning.Code is not ("local_optimum" or "no_status_quo_yield" or "advice_replaced")),
    ];

    public static bool IsEstimated(this SiteValueOrigin origin) => origin.Source is ValueOrigin.Fitted or ValueOrigin.FittedPooled or ValueOrigin.Empirical;

    public static string Label(this BiologyField value) => value switch
    {
        BiologyField.NaturalMortality => "Natural mortality, M",
        BiologyField.PlusAge => "Plus-group age",
        BiologyField.GrowthCv => "CV of length at age",
        BiologyField.T0 => "t0",
        BiologyField.MaturityL50 => "Length at maturity",
        BiologyField.SexChangeL50 => "Length at sex change",
        BiologyField.SexChangeSlope => "Sex-change slope",
        BiologyField.CurrentF => "F today",
        _ => Format.Words(value.Column()),
    };

    private static string PlaceLabel(string name) => name == Estimate.All ? "Whole stock" : name;
}
