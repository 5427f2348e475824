using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Checking;
using Shoal.Simulation.PolicySearch.Climbing;
using Shoal.Simulation.PolicySearch.Scenarios;
using Shoal.Simulation.PolicySearch.Surfaces;
using Shoal.Simulation.PolicySearch.Zones;

namespace Shoal.Simulation.PolicySearch;

/// <summary>The size limits and fishing rates that give the most yield within the risk limits (Hamilton et al. 2011).</summary>
internal sealed class PolicySearchAnalysis : IAnalysis
{
    public string Name => AnalysisNames.PolicySearch;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<PolicySearchInput>();
        var resolved = (await context.ResultOfAsync<ResolvedSites>(Name))?.Result
            ?? throw new AnalysisException("The sites' biology did not arrive from the estimation service. Run the study again.");
        var settings = WithLimitOnMales(input.Settings, resolved.Sites);
        var model = SearchModel.Of(
            context.Study.Seed, settings, resolved.Sites, ExchangeAmong(input.Sites, resolved.Sites));
        var map = SiteMap.Of(input.Sites, resolved.Sites);

        var surfaces = await SurfaceWork.RunAllAsync(context, model);
        var planner = new ScenarioPlanner(model, surfaces, map);
        var closed = await planner.PlanAsync(context);
        var zoning = ChooseZoning(closed, settings.RecommendFor ?? settings.Advice);
        var advice = settings.Advice == ScenarioNames.Recommended
            ? settings.Advice
            : ChooseZoning(closed, settings.Advice);
        if (settings.YieldTolerance is { } tolerance)
        {
            closed.Insert(1, planner.Recommend(closed.Single(plan => plan.Name == zoning), tolerance));
        }

        // A study that asks for one step a year gets that model's own rules, and is told where they fail the check.
        var check = new RuleCheck(context, model);
        var plans = model.Exchange is null ? closed : await CoupleAsync(context, model, closed, zoning);
        plans = model.Resolution.IsAnnual ? plans : await check.MakeSafeAsync(plans);
        var scenarios = ScenarioWork.RunAllAsync(context, model, plans, advice);
        var bestForAdvice = closed.Single(plan => plan.Name == (advice == ScenarioNames.Recommended ? zoning : advice));
        var advisedCells = closed.Single(plan => plan.Name == advice).CellsBySite();
        var costs = UncertaintyCostWork.RunAllAsync(context, model, bestForAdvice, advisedCells);
        await Task.WhenAll(scenarios, costs, check.RunAsync(plans));

        var result = new PolicySearchResult(
            settings,
            [.. resolved.Sites.Select(site => site with { Draws = [] })],
            resolved.LeftOut,
            model.Grid,
            surfaces,
            [.. (await scenarios).Zip(plans, check.AddTo)],
            advice,
            ZonesExact: map.Open.Length <= ZoneWork.MostSitesForExact,
            ZonesConnected: map.Neighbours is not null,
            LarvalExchange: model.Exchange is not null,
            await costs)
        {
            RecommendedFor = settings.YieldTolerance is null ? null : zoning,
        };
        foreach (var warning in SearchWarnings.Of(result, model, map))
        {
            context.Warn(warning);
        }

        return new(result, [.. result.Scenarios.SelectMany(scenario => EstimatesOf(result, scenario))]);
    }

    // A minimum size takes the larger sex first. Where that is the females, the limit on eggs already guards them.
    private static PolicySettings WithLimitOnMales(PolicySettings settings, IReadOnlyList<SiteStock> sites)
    {
        var malesAreLarger = sites.Any(site => site.Biology.SexChange?.Direction == SexChangeDirection.FemaleToMale);
        var unguarded = settings.ProtectMales && malesAreLarger
            && settings.RiskLimits.All(limit => limit.Of != StockMeasure.Males);
        return unguarded && settings.RiskLimits.FirstOrDefault(limit => limit.Of == StockMeasure.Eggs) is { } onEggs
            ? settings with { RiskLimits = [.. settings.RiskLimits, onEggs with { Of = StockMeasure.Males }] }
            : settings;
    }

    // The rules for closed sites, moved to suit the exchange of larvae. That takes many runs, so the model is a coarse
    // one.
    private static async Task<List<ScenarioPlan>> CoupleAsync(
        IAnalysisContext context, SearchModel model, List<ScenarioPlan> closed, string zoning)
    {
        var coarse = model with { Resolution = model.Resolution.Climbing() };
        var best = closed.Where(plan => plan.Name != ScenarioNames.Recommended);
        List<ScenarioPlan> plans =
            [.. await Task.WhenAll(best.Select(plan => CoupledClimbWork.ImproveAsync(context, coarse, plan)))];
        if (model.Settings.YieldTolerance is { } tolerance)
        {
            var start = plans.Single(plan => plan.Name == zoning);
            plans.Insert(1, await CoupledEasingWork.RecommendAsync(context, coarse, start, tolerance));
        }

        return plans;
    }

    // Unless the study chooses: its own zones, since those are what a council has agreed to manage by, and otherwise each site.
    private static string ChooseZoning(List<ScenarioPlan> plans, string? asked)
    {
        var zoned = plans.Find(plan => plan.Name == ScenarioNames.Regional) is { HasAnswer: true } regional
            && regional.Units.Count(unit => unit.Cell != SearchModel.NoFishing) > 1;
        return plans.Find(plan => plan.Name == asked)?.Name ?? (zoned ? ScenarioNames.Regional : ScenarioNames.Local);
    }

    private static double[]? ExchangeAmong(IReadOnlyList<SiteInput> given, IReadOnlyList<SiteStock> sites)
    {
        if (given[0].LarvaeTo is null)
        {
            return null;
        }

        var names = given.Select(site => site.Name).ToList();
        int[] kept = [.. sites.Select(site => names.IndexOf(site.Name))];
        if (kept.Where(to => kept.All(from => given[from].LarvaeTo![to] == 0)).Select(to => names[to]).FirstOrDefault() is { } empty)
        {
            throw new AnalysisException(
                $"{empty} receives larvae only from sites that were left out. Supply those sites' values, or remove `data.larval_exchange`.");
        }

        return [.. kept.SelectMany(from => kept.Select(to => given[from].LarvaeTo![to]))];
    }

    private static List<Estimate> EstimatesOf(PolicySearchResult result, Scenario scenario)
    {
        var total = scenario.Total;
        var estimates = new List<Estimate>();
        void Add(string quantity, double value, double error = double.NaN) =>
            estimates.Add(new(scenario.Name, null, quantity, value, double.IsFinite(error) ? error : null));

        Add("gain", total.Gain, total.GainError);
        Add("yield", total.Yield, total.YieldError);
        if (result.Settings.ReleaseMortality > 0)
        {
            Add("dead_discards", total.DeadDiscards);
        }

        if (scenario.Name != ScenarioNames.StatusQuo)
        {
            Add("chance_of_gain", total.ChanceOfGain);
        }

        if (total.Transition is { } transition)
        {
            Add("dip", transition.Dip);
            Add("payback_year", transition.PaybackYear ?? double.NaN);
            Add("discounted_yield", transition.DiscountedYield);
            Add("discounted_gain", transition.DiscountedGain);
        }

        foreach (var cost in scenario.Name == result.Advice ? result.UncertaintyCosts : [])
        {
            Add($"uncertainty_cost_{cost.Input}", cost.YieldLost);
        }

        return estimates;
    }
}
