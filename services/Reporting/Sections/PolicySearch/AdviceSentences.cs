using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>The advice in one sentence, and how sure it is. The advised scenario must have an answer.</summary>
internal sealed class AdviceSentences(SectionData<PolicySearchResult> data)
{
    public const int MostRulesInWords = 3;

    private readonly PolicySearchResult _result = data.Result;
    private readonly Scenario _advice = data.Result.Advised();
    private readonly List<AdvisedZone> _zones = AdvisedZone.AllOf(data.Result);

    public bool FailsCheck => _result.Breaks(_advice.Total.CheckedRisks);

    private bool KeepsToday => _zones.TrueForAll(zone => zone.KeepsToday);

    private List<string> SitesInDoubt =>
        [.. _result.Sites.Where(site => site.CurrentFInDoubt).Select(site => site.Name)];

    public string Advice()
    {
        if (FailsCheck)
        {
            return Refusal();
        }

        if (data.UnitsInDoubt())
        {
            return KeepsToday
                ? $"Check the study's units: as they are typed, today's rule ({Sizes(_zones[0].Rule)}) would be kept."
                : $"Check the study's units: as they are typed, the advice is to {Action()}.";
        }

        if (KeepsToday)
        {
            return $"Keep today's rule, {Sizes(_zones[0].Rule)} at today's F: it is within the risk limits, "
                + $"and no allowed rule lands over {PolicyWords.Percent(_result.Settings.YieldTolerance!.Value)} more.";
        }

        var action = _advice.Name == ScenarioNames.Recommended
            ? Capitalised(Action())
            : $"For the most yield, {Action()}";
        var gain = _advice.Total.Gain;
        return double.IsNaN(gain) || SitesInDoubt.Count > 0 || _advice.Total.Yield == 0
            ? $"{action}."
            : $"{action}: the long-run yield is then {PolicyWords.MoreOrLess(gain)} under today's rule.";
    }

    public string Certainty()
    {
        if (FailsCheck)
        {
            return _result.Settings.StepsPerYear == 1
                ? "The search held each fish at one length all year. Run the study with format: 2 for a rule that "
                    + "passes the check."
                : "No rule here can make an unfished site safer: check the risk limits.";
        }

        var risks = _result.Settings.RiskLimits.Select((limit, place) =>
            $"to {limit.Of.Noun()} is {Format.Percent(_advice.Total.WorstRisk(place), 1)} "
            + $"(limit {PolicyWords.Percent(limit.Probability)})");
        var whose = _result.Sites.Count > 1 ? "The worst site's" : "The";
        return $"{whose} risk {Format.List(risks)}. {GainCertainty()}".TrimEnd();
    }

    public string Sizes(FishingRule rule) => rule switch
    {
        { MaxSize: null, SizeLimit: 0 } => "no size limit",
        { MaxSize: null } => $"a minimum size of {rule.Sizes()} {data.LengthUnit}",
        { SizeLimit: 0 } => $"a maximum size of {PolicyWords.Length(rule.MaxSize)} {data.LengthUnit}",
        _ => $"a slot of {rule.Sizes()} {data.LengthUnit}",
    };

    private string GainCertainty()
    {
        if (data.UnitsInDoubt())
        {
            return "The gain over today's rule is not known until the units are checked.";
        }

        if (SitesInDoubt is { Count: > 0 } sites)
        {
            var where = _result.Sites.Count > 1 ? $" at {PolicyWords.Names(sites)}" : "";
            return $"The gain is less sure than the rule, because today's F is in doubt{where}.";
        }

        var isRandom = _result.IsUncertain() || _result.Sites.Any(site => site.Biology.RecruitmentSigma > 0);
        var varying = _result.IsUncertain() ? "both recruitment and biology" : "recruitment";
        return isRandom && !KeepsToday
            ? $"The rule lands more than today's rule in {Format.Percent(_advice.Total.ChanceOfGain)} of "
                + $"simulated futures, which vary in {varying}."
            : "";
    }

    private string Refusal()
    {
        var (limits, total) = (_result.Settings.RiskLimits, _advice.Total);
        var broken = Enumerable.Range(0, limits.Count)
            .MaxBy(place => total.CheckedRisks[place] - limits[place].Probability);
        var failing = _advice.Units.Where(unit => _result.Breaks(unit.Outcome.CheckedRisks)).ToList();
        var rule = _result.Sites.Count == 1
            ? $"the rule with the most yield ({Terms(_zones[0].Rule)})"
            : $"the rule found for {PolicyWords.Names(failing.Select(unit => PolicyWords.Place(unit.Name)))}";
        return $"Do not adopt {rule}: once fish grow through the year and differ in size, its checked risk for "
            + $"{limits[broken].Of.Label()} is {Format.Percent(total.CheckedRisks[broken], 1)}, which breaks the limit "
            + $"of {PolicyWords.Percent(limits[broken].Probability)}.";
    }

    private string Action()
    {
        var changed = _zones.FindAll(zone => !zone.KeepsToday);
        var kept = _zones.Where(zone => zone.KeepsToday).Select(zone => zone.Name + Members(zone)).ToList();
        var keeping = kept.Count == 0 ? "" : $", and keep today's rule for {PolicyWords.Names(kept)}";
        if (_zones is [var only])
        {
            return only.Rule.F == 0
                ? "stop fishing"
                : $"set {Terms(only.Rule)} (today {_result.CurrentRates(only.Sites)})";
        }

        if (changed.Count <= MostRulesInWords)
        {
            var rules = changed.Select(zone => $"{Terms(zone.Rule)} for {zone.Name}{Members(zone)}");
            return $"set {string.Join(", and ", rules)}{keeping}";
        }

        var limits = PolicyWords.Range(
            changed.Select(zone => zone.Rule.SizeLimit!.Value), limit => PolicyWords.Length(limit));
        var rates = PolicyWords.Range(changed.Select(zone => zone.Rule.F), rate => _result.Rate(rate));
        var places = changed.TrueForAll(zone => zone.Sites.Length == 1) ? "sites" : "zones";
        return $"give {changed.Count} {places} their own rules, with minimum sizes of {limits} {data.LengthUnit} and F "
            + $"of {rates}{keeping}";
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private string Terms(FishingRule rule) =>
        rule.F > 0 ? $"{Sizes(rule)} and an F of {_result.Rate(rule.F)}" : "no fishing";

    // A zone that the search found is known only by its sites.
    private string Members(AdvisedZone zone) =>
        zone.Name == Estimate.All
            || zone.Sites.Any(site => _result.Sites[site].Zone == zone.Name || _result.Sites[site].Name == zone.Name)
            ? ""
            : $" ({PolicyWords.Names(zone.Sites.Select(site => _result.Sites[site].Name))})";
}
