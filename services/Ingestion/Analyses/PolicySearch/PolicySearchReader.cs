using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.PolicySearch;

internal sealed class PolicySearchReader : IAnalysisReader
{
    public string Name => AnalysisNames.PolicySearch;

    public string Description => "The size limits and fishing rates that give the most yield within risk limits, by site, by zone and for the whole stock.";

    public Shape Shape => PolicyKeys.All;

    public object? Read(Setting settings, Study study)
    {
        study.RequireUnits(Measure.Length, Measure.Weight);

        // The settings and the tables are checked apart, so that a fault in one does not hide those in the other.
        var policy = Attempt(() => Checked(PolicyKeys.Read(settings), settings, study));
        var exchange = Attempt(() => study.Data<LarvalExchange>(LarvalExchangeReader.Key));
        var found = new SearchSites(settings, study);
        found.Check();
        var sites = exchange?.AddTo(found.All) ?? found.All;
        if (policy is null || (exchange is null && study.HasData(LarvalExchangeReader.Key)))
        {
            throw new ReportedException();
        }

        var input = new PolicySearchInput(study.Biology, sites, policy);
        CheckAgainstSites(input, settings, found.MayChangeSex);
        CheckAdvice(input, settings);
        SearchLimits.Check(input, settings);
        return input;
    }

    private static T? Attempt<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (ReportedException)
        {
            return null;
        }
    }

    private static PolicySettings Checked(PolicySettings policy, Setting settings, Study study)
    {
        foreach (var (key, axis) in new[] { ("size_limit", policy.SizeLimit), ("f", policy.F), ("max_size", policy.MaxSize) })
        {
            if (axis is { Points: > 1 } && (axis.To - axis.From) / (axis.Points - 1) < 1e-6)
            {
                settings[key].Problem("The points are less than a millionth apart.", "Widen the range, or use fewer points.");
            }
        }

        if (policy.F.To == 0)
        {
            settings["f"]["to"].Problem("Every F to try is zero, so nothing would be caught.", "Raise it, to 1.5 for example.");
        }

        if (policy.MaxSize?.To <= policy.SizeLimit.From)
        {
            settings["max_size"].Problem("Every maximum size is at or under the lowest minimum size.", "Raise the maximum sizes, or remove max_size.");
        }

        if (policy.CurrentMaxSize <= policy.CurrentSizeLimit)
        {
            settings["max_size"]["current"].Problem("Today's maximum size is not above today's minimum size.", "Correct one of them.");
        }

        if (policy.Slope * policy.SizeLimit.To is > 0 and < 2)
        {
            var message = $"With size_limit.slope at {policy.Slope:G3}, even the smallest fish are often kept. Check that it is for each {study.Units.Length}.";
            study.Warn(new Warning(AnalysisNames.PolicySearch, Estimate.All, UnitChecks.Code, message) { EveryGroup = true });
        }

        if (CurrentLimitUnit.Mismatch(policy, study.Units.Length) is { } mismatch)
        {
            study.Warn(new Warning(AnalysisNames.PolicySearch, Estimate.All, UnitChecks.Code, mismatch)
            {
                EveryGroup = true,
                Severity = Severity.Serious,
            });
        }

        if (policy is { CatchEquation: CatchEquation.Hamilton, StepsPerYear: > 1 })
        {
            settings["catch_equation"].Problem(
                "The paper's catch equation is for one step a year.", "Set steps_per_year: 1, or remove this key.");
        }

        if (policy.DrawFromBootstrap && study.Input<LifeHistoryInput>(AnalysisNames.LifeHistory) is null or { Settings.Bootstrap: 0 })
        {
            settings["uncertainty"]["life_history"].Problem(
                "There is no bootstrap to draw from.", "Under analyses, set life_history: { bootstrap: 1000 }, or remove this key.");
        }

        return policy;
    }

    private static void CheckAgainstSites(PolicySearchInput input, Setting settings, bool mayChangeSex)
    {
        var (common, policy) = (input.Biology, input.Settings);
        var linfs = input.Sites.Select(site => site.Biology.Linf ?? common.Linf).ToList();
        foreach (var (key, limit) in new[] { ("from", policy.SizeLimit.From), ("current", policy.CurrentSizeLimit) })
        {
            if (linfs.TrueForAll(linf => limit > 1.5 * linf))
            {
                settings["size_limit"][key].Problem(
                    $"No fish grows to {limit:G6}: the largest Linf is {linfs.Max():G6}.", "Give size limits in the study's unit of length.");
            }
        }

        if (!mayChangeSex && policy.Spreads.Any(spread => spread.Value == BiologyField.SexChangeL50))
        {
            settings["uncertainty"]["l50_male"].Problem("The fish do not change sex.", "Give biology.sex_change, or remove this key.");
        }

        // A beta distribution cannot spread wider than two spikes at its ends.
        var sd = policy.Spreads.FirstOrDefault(spread => spread.Value == BiologyField.Steepness)?.Sd;
        if (input.Sites.Select(site => site.Biology.Steepness ?? common.Steepness)
            .FirstOrDefault(h => sd > 0 && sd * sd >= 0.99 * (h - 0.2) * (1 - h)) is { } steepness)
        {
            settings["uncertainty"]["steepness"].Problem(
                $"No distribution between 0.2 and 1 with a mean of {steepness:G3} has so large a standard deviation.",
                "Give a smaller sd, or a range with from and to.");
        }
    }

    private static void CheckAdvice(PolicySearchInput input, Setting settings)
    {
        var open = input.Sites.Where(site => !site.NoTake).ToList();
        List<string> scenarios =
        [
            ScenarioNames.Local, .. open.Exists(site => site.Zone is not null) ? [ScenarioNames.Regional] : Array.Empty<string>(), ScenarioNames.Global,
            .. Enumerable.Range(2, Math.Max(0, Math.Min(input.Settings.ZonesUpTo, open.Count) - 1)).Select(ScenarioNames.BestZones),
        ];
        void Check(Setting key, string? asked, List<string> choices)
        {
            if (asked is not null && !choices.Contains(asked))
            {
                key.Problem($"{Names.Quote(asked)} is not a scenario that this study can advise.",
                    $"Give {Names.List(choices, "or")}.");
            }
        }

        Check(settings["advice"], input.Settings.Advice, [ScenarioNames.Recommended, .. scenarios]);
        Check(settings["zones"]["recommend_for"], input.Settings.RecommendFor, scenarios);
    }
}
