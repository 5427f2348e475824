using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>The search has no series of the stock, so its status is where today's rule leads in the long run.</summary>
internal sealed class PolicySheet(SectionData<PolicySearchResult> data)
{
    // Males that no limit protects are a serious matter once the advice takes them under this share of today's level.
    private const double FewerMales = 0.6;

    private const int MostRows = 7;

    private readonly PolicySearchResult _result = data.Result;
    private readonly Scenario _advice = data.Result.Advised(), _today = data.Result.StatusQuo();

    private IReadOnlyList<RiskLimit> Limits => _result.Settings.RiskLimits;

    public AdviceSheet Make()
    {
        // A fit that is unusable was not used: its site is left out.
        List<Warning> warnings =
            [.. data.WarningsOn(_advice.Name, "gain").Where(warning => warning.Rank() != Severity.Unusable)];
        if (!_advice.HasAnswer())
        {
            return AdviceSheet.None(WhyNoAdvice()) with { Warnings = warnings, Status = Status() };
        }

        var sentences = new AdviceSentences(data);
        return new(sentences.Advice())
        {
            Certainty = sentences.Certainty(),
            Status = Status(),

            // The surfaces would show a rule that failed the check as safe.
            Chart = sentences.FailsCheck ? null : new RuleProfiles(data).Figure(),
            Options = Options(advises: !sentences.FailsCheck),
            Warnings = warnings,
            Caveats = [.. Caveats()],
        };
    }

    private string WhyNoAdvice()
    {
        var without = _advice.Units.Where(unit => unit.Rule is null).Select(unit => PolicyWords.Place(unit.Name));
        return _advice.Units.Count == 0
            ? "the sites cannot be divided into so few connected zones"
            : $"no rule that was tried keeps within the risk limits for {PolicyWords.Names(without)}";
    }

    private List<StatusLine> Status()
    {
        var (today, advised) = (_today.Total, _advice.Total);
        string UnderAdvice(double share) => double.IsNaN(share) || _result.Breaks(advised.CheckedRisks)
            ? ""
            : $"{Format.Percent(share)} under the advice";
        StatusLine Level(string measure, StockMeasure of, Func<Outcome, double> ratio)
        {
            var line = new StatusLine($"{measure} at today's rule, of unfished", Format.Percent(ratio(today)),
                UnderAdvice(ratio(advised)));
            if (Limits.FirstOrDefault(limit => limit.Of == of) is not { Floor: var floor })
            {
                return line;
            }

            // A level is that of a typical year, so it can be above the floor while bad years fall under it too often.
            var under = _today.Sites.Count(site => ratio(site) < floor);
            var atRisk = _today.Sites.Count(site => Limits.Index().Any(limit =>
                limit.Item.Of == of && (float)site.WorstRisk(limit.Index) > (float)limit.Item.Probability));
            var (verdict, standing) = under > 0 ? ($"Under the floor{At(under)}", Standing.Bad)
                : atRisk > 0 ? ($"Dips under the floor{At(atRisk)}", Standing.Doubtful)
                : ("Above the floor", Standing.Good);
            return line with
            {
                Reference = $"Floor {PolicyWords.Percent(floor)}; {line.Reference}".TrimEnd(';', ' '),
                Verdict = verdict,
                Standing = standing,
            };
        }

        StatusLine[] spr = double.IsNaN(today.Spr)
            ? []
            : [new("SPR at today's rule", Format.Percent(today.Spr), UnderAdvice(advised.Spr))];
        StatusLine[] males = _result.ChangesSex()
            ? [Level("Males", StockMeasure.Males, outcome => outcome.MaleRatio)]
            : [];
        List<StatusLine> lines = [RiskToday(), .. spr,
            Level("SSB", StockMeasure.Eggs, outcome => outcome.SsbRatio), .. males];

        // A verdict on today's rule is no more sure than that rule.
        var proviso = data.UnitsInDoubt() ? "if the units are right"
            : _result.Sites.Any(site => site.CurrentFInDoubt) ? "if F is right"
            : null;
        return lines.ConvertAll(line => proviso is null || line.Verdict == ""
            ? line
            : line with { Verdict = $"{line.Verdict}, {proviso}", Standing = Standing.Doubtful });
    }

    private string At(int sites) => _today.Sites.Count == 1 ? "" : $" at {Format.Count(sites, "site")}";

    private StatusLine RiskToday()
    {
        var worst = Enumerable.Range(0, Limits.Count)
            .MaxBy(place => _today.Total.WorstRisk(place) - Limits[place].Probability);
        var atRisk = _today.Sites.Count(site => _result.Breaks(site.Risks) || _result.Breaks(site.CheckedRisks));
        var verdict = atRisk == 0 ? "Within the risk limit" : $"Over the risk limit{At(atRisk)}";
        var limit = _today.Sites.Count == 1 ? "Limit" : "At the worst site; limit";
        return new(
            $"Risk to {Limits[worst].Of.Noun()} at today's rule",
            Format.Percent(_today.Total.WorstRisk(worst), 1),
            $"{limit} {PolicyWords.Percent(Limits[worst].Probability)}",
            verdict,
            atRisk == 0 ? Standing.Good : Standing.Bad);
    }

    private OptionsTable Options(bool advises)
    {
        var zones = AdvisedZone.AllOf(_result);
        List<OptionRow> rows = [Row("Today's rule", _today),
            Row(ShortLabel(_advice), _advice) with { Advised = advises }];
        if (zones.Count is > 1 and <= AdviceSentences.MostRulesInWords)
        {
            rows.AddRange(zones.Select(zone => ZoneRow(zone) with { Advised = advises }));
        }

        // Scenarios that come to the same rules are one option.
        string?[] others =
        [
            ScenarioNames.Recommended, _result.RecommendedFor, ScenarioNames.Global, ScenarioNames.Local,
            ScenarioNames.SizeLimitOnly, ScenarioNames.FOnly,
        ];
        var distinct = others.OfType<string>().Select(_result.Find).OfType<Scenario>()
            .Where(scenario => scenario.HasAnswer())
            .Prepend(_advice).DistinctBy(scenario => scenario.Total.Yield).Skip(1);
        rows.AddRange(distinct.Take(MostRows - rows.Count).Select(scenario => Row(ShortLabel(scenario), scenario)));
        return new(
            "Options, in the long run", ["Option", $"Size limit ({data.LengthUnit})", "F", "Gain", "SPR", "Risk"], rows)
        {
            Note = "F is of legal fish, and gain is in yield. Risk is the chance of ever falling below a floor.",
        };
    }

    private string ShortLabel(Scenario scenario) => scenario.Name switch
    {
        ScenarioNames.Recommended => "Recommended",
        ScenarioNames.SizeLimitOnly => "Size limit alone",
        ScenarioNames.FOnly => "F alone",
        _ when _result.Sites.Count == 1 => "Most yield",
        ScenarioNames.Global => "Best single rule",
        ScenarioNames.Local => "Best by site",
        _ => $"Best {Format.Count(scenario.Fished().Count, "zone")}",
    };

    private OptionRow Row(string name, Scenario scenario)
    {
        var gain = scenario.IsStatusQuo() ? "" : Gain(scenario.Total.Gain);
        return new(
            [name, .. Terms(scenario.Fished()), gain, Format.Percent(scenario.Total.Spr), Risk([scenario.Total])])
        {
            Warnings = data.WarningsOn(scenario.Name, "gain"),
        };
    }

    private OptionRow ZoneRow(AdvisedZone zone)
    {
        var before = zone.Sites.Sum(site => _today.Sites[site].Yield);
        var gain = zone.Units.Sum(unit => unit.Outcome.Yield) / before - 1;
        var spr = PolicyWords.Range(zone.Units.Select(unit => unit.Outcome.Spr), value => Format.Percent(value));
        return new(
            [$"in {zone.Name}", .. Terms(zone.Units), Gain(gain), Short(spr),
                Risk(zone.Units.Select(unit => unit.Outcome))]);
    }

    private string Gain(double gain) => data.UnitsInDoubt() ? Format.Missing : Format.Change(gain);

    private string[] Terms(IReadOnlyList<ManagedUnit> units)
    {
        List<FishingRule> rules = [.. units.Select(unit => unit.Rule!)];
        var sizes = rules.Select(rule => rule.Sizes()).Distinct().ToList() is [var shared] ? shared
            : "varies"; // A range would read as a slot limit.
        return [Short(sizes), Short(PolicyWords.Range(rules.Select(rule => rule.F), rate => _result.Rate(rate)))];
    }

    // The table shares its row of the page with the caveats.
    private static string Short(string range) =>
        range.Replace("% to ", "–", StringComparison.Ordinal).Replace(" to ", "–", StringComparison.Ordinal);

    private string Risk(IEnumerable<Outcome> outcomes) =>
        Format.Percent(outcomes.Max(outcome => Enumerable.Range(0, Limits.Count).Max(outcome.WorstRisk)), 1);

    private IEnumerable<Caveat> Caveats()
    {
        var (before, after) = (_today.Total.MaleRatio, _advice.Total.MaleRatio);
        if (_result.ChangesSex() && Limits.All(limit => limit.Of != StockMeasure.Males) && after < before)
        {
            yield return new(
                "Males are not protected",
                $"They fall from {Format.Percent(before)} to {Format.Percent(after)} of unfished, and the model "
                + "assumes that enough are left to fertilise the eggs. Set `protect_males: true`.",
                after < FewerMales * before ? Severity.Serious : Severity.Caution);
        }

        if (_result.Breaks(_today.Total.Risks))
        {
            yield return new(
                "The stock may need rebuilding first",
                "Today's rule is too risky, and risks are reckoned from an unfished start.");
        }

        if (!_result.IsUncertain())
        {
            yield return new("Biology is taken as known",
                "The risks count only good and bad years. An error in M or steepness would raise them.");
        }

        yield return new("The rule is taken as obeyed", _result.Settings.ReleaseMortality > 0
            ? "F is held where it is set, and no undersized fish is landed."
            : "F is held where it is set, and every released fish lives. If some die, a high size limit gains less.");
        yield return new(
            "Yields are for the long run", "A higher size limit lands less in its first years, while fish grow to it.");
    }
}
