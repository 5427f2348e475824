using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Zones;

namespace Shoal.Simulation.PolicySearch;

/// <summary>
/// The warnings that a search gives about its own answers: one warning of a kind for each scenario, naming the places.
/// </summary>
internal static class SearchWarnings
{
    // Fewer breaches than this cannot tell an allowed risk from twice as much.
    private const int FewestBreaches = 10;

    // A gain over a yield that is under this share of the best one measures only how far a collapse has gone.
    private const double NegligibleYield = 0.01;

    public static List<Warning> Of(PolicySearchResult result, SearchModel model, SiteMap map)
    {
        var warnings = new List<Warning>();
        AboutTheSearch(
            result, model, (code, message) => warnings.Add(new(AnalysisNames.PolicySearch, Estimate.All, code, message)
            {
                EveryGroup = true,
                Severity = SeverityOf(code),
            }));
        foreach (var scenario in result.Scenarios)
        {
            void Warn(string code, string message, string[]? quantities) =>
                warnings.Add(new(AnalysisNames.PolicySearch, scenario.Name, code, message)
                {
                    Quantities = quantities,
                    Severity = SeverityOf(code),
                });

            AboutRules(scenario, model, scenario.Name == result.Advice, Warn);
            AboutZones(scenario, result, map, Warn);
        }

        return warnings;
    }

    // The other codes have their usual severity.
    private static Severity? SeverityOf(string code) =>
        code is "checked_risk_too_high" or "printed_catch_equation" ? Severity.Serious : null;

    private static void AboutTheSearch(PolicySearchResult result, SearchModel model, Action<string, string> warn)
    {
        var settings = result.Settings;
        var rarest = settings.RiskLimits.Select(limit => limit.Probability).Where(probability => probability > 0).DefaultIfEmpty(1).Min();
        var needed = Math.Max(100, Math.Ceiling(FewestBreaches / rarest - 1e-9));
        if (settings.Replicates < needed && model.IsRandom)
        {
            warn("few_replicates", $"{settings.Replicates} replicates are too few to judge the risks and medians, so an unsafe rule may pass. "
                + $"Set `replicates` to {needed:0} or more.");
        }

        var lifetime = result.Sites.Max(site => site.Biology.PlusAge);
        if (settings.Years < 2 * lifetime)
        {
            warn("short_horizon", $"After {settings.Years} years the stock still holds fish from its unfished start, "
                + $"so heavy fishing looks better than it can go on being. Set `years` to {2 * lifetime} or more.");
        }

        if (result.LarvalExchange)
        {
            warn("local_optimum", "With larval exchange the rules are a local optimum: "
                + "no nearby rule for one site or zone does better, but a quite different set of rules might. Zones were chosen as if sites were closed.");
        }

        var today = result.Scenarios[0].Total.Yield;
        if (today > 0 && result.Scenarios.Any(scenario => today < NegligibleYield * scenario.Total.Yield))
        {
            warn("no_status_quo_yield", "Today's rule lands almost nothing in the long run, so the size of a gain over it means little. "
                + "Compare the yields instead, and check `f_current`.");
        }

        if (today == 0)
        {
            warn("no_status_quo_yield", "Today's rule lands nothing in the long run, so no gain over it can be stated. "
                + "Compare the yields instead, and check `f_current`.");
        }

        if (settings.Advice is { } asked && asked != result.Advice)
        {
            warn("advice_replaced", $"Too few sites are left for `{asked}`, so the report leads with `{result.Advice}`.");
        }

        if (settings.RecommendFor is { } zoning && result.RecommendedFor is { } used && zoning != used)
        {
            warn("advice_replaced",
                $"Too few sites are left for `{zoning}`, so the recommended rules are for `{used}`.");
        }

        if (settings.CatchEquation == CatchEquation.Hamilton)
        {
            warn("printed_catch_equation",
                "The catch is N w v F, as Hamilton et al. print it, which lands more fish than there are at high F. "
                + "The yields and the best rules are for comparison with the paper, and are not advice. Remove "
                + "`catch_equation`.");
        }
    }

    private static void AboutRules(Scenario scenario, SearchModel model, bool advised, Action<string, string, string[]?> warn)
    {
        string? Where(Func<ManagedUnit, bool> test) =>
            scenario.Units.Where(test).Select(unit => unit.Name == Estimate.All ? "the whole stock" : unit.Name).ToList() is { Count: > 0 } names
                ? string.Join(", ", names)
                : null;

        // The other scenarios share one wording, so that a reader meets it once. Their tables mark the places.
        string Places(string named) => advised || scenario.Name == ScenarioNames.StatusQuo ? named
            : model.Sites.Count == 1 ? "another option"
            : "a site or zone of another option";

        bool FailsOnlyTheCheck(ManagedUnit unit) =>
            model.BreaksAny(unit.Outcome.CheckedRisks) && !model.BreaksAny(unit.Outcome.Risks);
        if (Where(FailsOnlyTheCheck) is { } exposed)
        {
            var which = scenario.Name == ScenarioNames.StatusQuo ? "Today's rule" : "The rule";
            var cure = model.Resolution.IsAnnual
                ? " Set `format: 2`, or `steps_per_year: 12`, to search in that model."
                : "";
            warn("checked_risk_too_high",
                $"{which} for {Places(exposed)} breaks a risk limit once fish grow through the year and differ in "
                + $"size: see `checked_risk`.{cure}",
                scenario.Name == ScenarioNames.StatusQuo ? [] : null);
        }

        var unsafeAt = Where(unit => model.BreaksAny(unit.Outcome.Risks));
        if (scenario.Name == ScenarioNames.StatusQuo)
        {
            if (unsafeAt is not null)
            {
                warn("status_quo_not_allowed", $"Today's rule breaks a risk limit for {unsafeAt}. A safe rule may yield less than today's.", []);
            }

            return;
        }

        if (unsafeAt is not null)
        {
            warn("no_take_not_allowed", $"A risk limit is broken at {unsafeAt} even though it is not fished. Check `risk` and the spread of recruitment.", []);
        }

        if (Where(unit => unit.Rule is null) is { } none)
        {
            warn("no_allowed_policy", $"No rule that was tried keeps within the risk limits for {none}, so this scenario has no total. "
                + "Try higher size limits or a lower F, or check `risk`.", null);
        }

        if (Where(unit => unit.Rule is { SizeLimit: not null, F: 0 } && unit.BindingLimits.Length > 0) is { } closed)
        {
            warn("no_fishing_allowed", $"The only allowed rule for {closed} is not to fish. A finer grid of low F may find some fishing that is safe.", null);
        }

        if (model.Exchange is null && Where(unit => unit.Sites.Any(site => IsDeclining(model, site, unit.Rule, scenario.Sites[site]))) is { } declining)
        {
            warn("still_declining", $"For {declining}, the stock is still falling after {model.Settings.Years} years and would go on to lose over half of "
                + "what is left, so the yield cannot last and the risk is understated. Raise `years`, and check the steepness.", null);
        }

        if (Where(unit => unit.MoreThanDoublesF(model.Sites)) is { } doubled)
        {
            warn("f_more_than_doubled",
                $"For {Places(doubled)}, F is more than twice today's. That takes much more effort, and is far from "
                + "any fishing that the stock has been seen to bear.", null);
        }

        foreach (var edge in scenario.Units.SelectMany(unit => unit.Edges).Distinct().Order())
        {
            string Beyond(string what, string cure) =>
                $"{what} that was tried, so a better rule may lie beyond it. {cure} to see.";
            var finding = edge switch
            {
                GridEdge.LowestSizeLimit => Beyond("size limit is the lowest", "Lower `size_limit.from`"),
                GridEdge.HighestSizeLimit => Beyond("size limit is the highest", "Raise `size_limit.to`"),
                GridEdge.LowestMaxSize => Beyond("maximum size is the lowest", "Lower `max_size.from`"),
                GridEdge.HighestMaxSize => Beyond("maximum size is the highest", "Raise `max_size.to`"),
                GridEdge.LowestF => Beyond("F is the lowest", "Lower `f.from`"),
                _ => "F is the highest that was tried. It is where the search stopped, and not a target: much less "
                    + "fishing often lands nearly as much.",
            };
            warn("optimum_on_grid_edge",
                $"For {Places(Where(unit => unit.Edges.Contains(edge))!)}, the best {finding}", null);
        }

        if (scenario.Total.Transition is { PaybackYear: null } transition)
        {
            warn("no_payback", $"The catch given up at first is not made good within {transition.Yield.Length} years.", ["payback_year"]);
        }
    }

    // The equilibrium under steady recruitment is under half of the last year's eggs.
    private static bool IsDeclining(SearchModel model, int site, FishingRule? rule, Outcome outcome)
    {
        var recruitment = new BevertonHolt(model.Sites[site].Typical().Steepness, UnfishedRecruits: 1, UnfishedEggs: 1);
        return rule is { F: > 0 } && outcome.Spr * recruitment.EquilibriumRecruits(outcome.Spr) < outcome.SsbRatio / 2;
    }

    private static void AboutZones(Scenario scenario, PolicySearchResult result, SiteMap map, Action<string, string, string[]?> warn)
    {
        if (scenario.Units.Count == 0)
        {
            warn("no_connected_zones", "The sites fall into more separate groups than this scenario has zones. Check the `neighbours` column.", null);
        }
        else if (!result.ZonesExact && scenario.Name.StartsWith("best_", StringComparison.Ordinal))
        {
            warn("zones_approximate", $"With more than {ZoneWork.MostSitesForExact} fished sites not every partition can be tried. "
                + "These zones come from a heuristic, and better ones may exist.", null);
        }
        else if (scenario.Name == ScenarioNames.Regional && map.Neighbours is not null)
        {
            foreach (var zone in scenario.Units.Where(unit =>
                unit.Sites.Length > 1 && !SiteMap.Connects(map.Neighbours, [.. unit.Sites.Select(site => Array.IndexOf(map.Open, site))])))
            {
                warn("zone_not_connected", $"The sites of the zone {zone.Name} do not all touch, so one rule for them may be hard to enforce.", []);
            }
        }
    }
}
