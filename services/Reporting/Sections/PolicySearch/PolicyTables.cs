using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

internal static class PolicyTables
{
    private static readonly string[] PolicyColumns = ["size_limit", "f", "median_yield", "median_ssb_ratio", "risk"];

    private static readonly string[] OutcomeColumns =
    [
        .. PolicyColumns, "gain", "gain_se", "chance_of_gain", "max_size", "median_mature_ratio", "median_male_ratio", "median_dead_discards",
        "dip", "payback_year", "discounted_yield", "discounted_gain",
    ];

    private static readonly string[] MeanColumns = ["spr", "mean_yield", "mean_gain", "sd_ssb_ratio"];

    public static IEnumerable<OutputTable> All(SectionData<PolicySearchResult> data)
    {
        string[] otherRisks = [.. Enumerable.Range(2, data.Result.Settings.RiskLimits.Count - 1).Select(limit => $"risk_{limit}")];
        string[] last = ["checked_risk", .. otherRisks.Select(risk => $"checked_{risk}"), .. MeanColumns];
        yield return new("policy_surface", ["site", .. PolicyColumns, "max_size", "allowed", .. otherRisks], rows => Surface(data, rows));
        yield return new(
            "policy_scenarios",
            ["scenario", "unit", .. OutcomeColumns, "size_limit_lower", "size_limit_upper", "binding_limits",
                "sites", .. otherRisks],
            rows => Scenarios(data, rows))
        {
            LastColumns = last,
        };
        yield return new("policy_sites", ["scenario", "site", "unit", .. OutcomeColumns, .. otherRisks],
            rows => Sites(data, rows))
        {
            LastColumns = last,
        };
        yield return new(
            "policy_totals",
            ["scenario", "median_yield", "gain", "mean_site_gain", "median_ssb_ratio", "risk", .. otherRisks],
            rows => Totals(data, rows))
        {
            LastColumns = last,
        };
        yield return new("policy_biology", ["site", "quantity", "value", "origin"], rows => Biology(data, rows));
        if (data.Result.Settings.Transition is not null)
        {
            yield return new("policy_transition", ["scenario", "site", "year_of_rule", "median_yield"], rows => Transitions(data, rows));
        }
    }

    private static void Surface(SectionData<PolicySearchResult> data, TableRows rows)
    {
        var (result, grid) = (data.Result, data.Result.Grid);
        float[] allowedRisks = [.. result.Settings.RiskLimits.Select(limit => (float)limit.Probability)];
        for (var site = 0; site < result.Sites.Count; site++)
        {
            var (name, currentF) = (result.Sites[site].Name, result.Sites[site].CurrentF);

            // The site's current F takes its place among the others, unless it is one of them.
            List<int> rates = [.. Enumerable.Range(0, grid.Rates.Length)];
            if (Array.BinarySearch(grid.Rates, currentF) is < 0 and var place)
            {
                rates.Insert(~place, grid.CurrentRate);
            }

            SurfaceRows(rows, grid, name, currentF, result.Surfaces[site], [.. rates], allowedRisks, data.WarningsOnSite(name));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SurfaceRows(
        TableRows rows, PolicyGrid grid, string site, double currentF, SiteSurface surface, int[] rates, float[] allowedRisks, IReadOnlyList<Warning> warnings)
    {
        float[][] risks = [.. surface.Risks];
        for (var max = 0; max < grid.MaxSizes.Length; max++)
        {
            for (var limit = 0; limit < grid.SizeLimits.Length && grid.SizeLimits[limit] < grid.MaxSizes[max]; limit++)
            {
                foreach (var rate in rates)
                {
                    var (cell, allowed) = (grid.Cell(max, limit, rate), true);
                    for (var risk = 0; risk < risks.Length; risk++)
                    {
                        allowed &= risks[risk][cell] <= allowedRisks[risk];
                    }

                    rows.Text(site).Number(grid.SizeLimits[limit]).Number(rate == grid.CurrentRate ? currentF : grid.Rates[rate])
                        .Number(surface.Yield[cell]).Number(surface.SsbRatio[cell]).Number(risks[0][cell]).Number(grid.MaxSizes[max]).Flag(allowed);
                    for (var risk = 1; risk < risks.Length; risk++)
                    {
                        rows.Number(risks[risk][cell]);
                    }

                    rows.End(warnings);
                }
            }
        }
    }

    private static void Scenarios(SectionData<PolicySearchResult> data, TableRows rows)
    {
        var result = data.Result;
        foreach (var scenario in result.Scenarios)
        {
            foreach (var unit in scenario.Units)
            {
                Outcome(rows.Text(scenario.Name).Text(unit.Name), result, unit.Rule, unit.Outcome)
                    .Number(unit.LowestNearLimit).Number(unit.HighestNearLimit)
                    .Text(string.Join(' ', unit.BindingLimits.Select(limit => result.Settings.RiskLimits[limit].Of.Key())))
                    .Text(string.Join("; ", result.NamesOf(unit)));
                End(rows, unit.Outcome, data.WarningsOn(scenario, unit));
            }
        }
    }

    private static void Sites(SectionData<PolicySearchResult> data, TableRows rows)
    {
        foreach (var scenario in data.Result.Scenarios)
        {
            for (var site = 0; site < scenario.Sites.Count; site++)
            {
                var unit = scenario.UnitOf(site)!;
                Outcome(rows.Text(scenario.Name).Text(data.Result.Sites[site].Name).Text(unit.Name), data.Result, unit.Rule, scenario.Sites[site]);
                End(rows, scenario.Sites[site], data.WarningsOn(scenario, unit));
            }
        }
    }

    private static void Totals(SectionData<PolicySearchResult> data, TableRows rows)
    {
        foreach (var (name, total, _, _) in data.Result.Scenarios)
        {
            Numbers(rows.Text(name), [total.Yield, total.Gain, total.MeanSiteGain, total.SsbRatio, total.Risks[0]]);
            End(rows, total, data.WarningsOn(name, "gain"));
        }
    }

    private static void Biology(SectionData<PolicySearchResult> data, TableRows rows)
    {
        foreach (var site in data.Result.Sites)
        {
            var warnings = data.WarningsOnSite(site.Name);
            foreach (var origin in site.Origins)
            {
                var source = origin.Source switch
                {
                    ValueOrigin.GivenForSite => "site",
                    ValueOrigin.GivenForStudy => "study",
                    ValueOrigin.Fitted => "fitted",
                    ValueOrigin.FittedPooled => "pooled",
                    ValueOrigin.Empirical => "empirical",
                    _ => "default",
                };
                var turnsFemale = origin.Of == BiologyField.SexChangeL50 && site.Biology.SexChange?.Direction == SexChangeDirection.MaleToFemale;
                rows.Text(site.Name).Text(turnsFemale ? "l50_female" : origin.Of.Column()).Number(origin.Value).Text(source)
                    .End(origin.IsEstimated() ? warnings : null);
            }
        }
    }

    private static void Transitions(SectionData<PolicySearchResult> data, TableRows rows)
    {
        foreach (var scenario in data.Result.Scenarios)
        {
            for (var site = 0; site < scenario.Sites.Count; site++)
            {
                var (yields, warnings) = (scenario.Sites[site].Transition?.Yield ?? [], data.WarningsOn(scenario, scenario.UnitOf(site)!));
                for (var year = 0; year < yields.Length; year++)
                {
                    rows.Text(scenario.Name).Text(data.Result.Sites[site].Name).Number(year + 1).Number((float)yields[year]).End(warnings);
                }
            }
        }
    }

    // The projections are in single precision, so more digits would be noise.
    private static TableRows Outcome(TableRows rows, PolicySearchResult result, FishingRule? rule, Outcome outcome) => rows
        .Number(rule?.SizeLimit).Number(rule?.F).Number((float)outcome.Yield).Number((float)outcome.SsbRatio).Number((float)outcome.Risks[0])
        .Number((float)outcome.Gain).Number((float)outcome.GainError).Number((float)outcome.ChanceOfGain).Number(rule?.MaxSize)
        .Number((float)outcome.MatureRatio).Number(result.ChangesSex() ? (float)outcome.MaleRatio : float.NaN).Number((float)outcome.DeadDiscards)
        .Number((float)(outcome.Transition?.Dip ?? double.NaN)).Number(outcome.Transition?.PaybackYear)
        .Number((float)(outcome.Transition?.DiscountedYield ?? double.NaN)).Number((float)(outcome.Transition?.DiscountedGain ?? double.NaN));

    private static void End(TableRows rows, Outcome outcome, IReadOnlyList<Warning> warnings)
    {
        var checkedRisks = outcome.Risks.Select((_, limit) => outcome.CheckedRisk(limit));
        double[] last = [.. checkedRisks, outcome.Spr, outcome.MeanYield, outcome.MeanGain, outcome.SsbRatioSd];
        Numbers(rows, outcome.Risks[1..]).EndWith(warnings, Array.ConvertAll(last, value => (float)value));
    }

    private static TableRows Numbers(TableRows rows, double[] values) =>
        values.Aggregate(rows, (row, value) => row.Number((float)value));
}
