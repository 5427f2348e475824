using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Climbing;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Checking;

/// <summary>
/// Tries every scenario's rules where fish grow through the year and differ in size, on the same futures.
/// </summary>
internal sealed class RuleCheck(IAnalysisContext context, SearchModel search)
{
    private readonly SearchModel _model = search with { Resolution = search.Resolution.Checking() };

    // By the key of a set of rules: the risks at each of its sites.
    private readonly Dictionary<string, double[][]> _known = [];

    /// <summary>The surfaces of closed sites may have come from the checking model itself.</summary>
    private bool IsNeeded => _model.Resolution != search.Resolution || search.Exchange is not null;

    public async Task RunAsync(IEnumerable<ScenarioPlan> plans)
    {
        var unknown = plans.Where(plan => IsNeeded && plan.Units.Count > 0).SelectMany(RulesOf)
            .DistinctBy(Key).Where(rules => !_known.ContainsKey(Key(rules))).OrderBy(rules => rules.Sites[0]).ToList();
        if (unknown.Count == 0)
        {
            return;
        }

        var steps = _model.Exchange is null
            ? _model.Sites.Max(_model.StepsPerPolicy)
            : _model.Sites.Sum(_model.StepsByClass);
        var perItem = (int)Math.Clamp(SearchModel.StepsPerItem / steps, 1, unknown.Count);
        var risks = await context.MapAsync(new RiskCheckWork(), _model, [.. unknown.Chunk(perItem)]);
        foreach (var (rules, found) in unknown.Zip(risks.SelectMany(item => item)))
        {
            _known[Key(rules)] = found;
        }
    }

    /// <summary>
    /// Moves each rule that a coarser search chose, and that fails the check, a step at a time until it passes.
    /// </summary>
    public async Task<List<ScenarioPlan>> MakeSafeAsync(List<ScenarioPlan> plans)
    {
        while (IsNeeded)
        {
            await RunAsync(plans);
            var safer = plans.ConvertAll(Safer);
            if (safer.Zip(plans).All(pair => pair.First.Units.SequenceEqual(pair.Second.Units)))
            {
                break;
            }

            plans = safer;
        }

        return plans;
    }

    /// <summary>The scenario with its checked risks. Its plan must have been run.</summary>
    public Scenario AddTo(Scenario scenario, ScenarioPlan plan)
    {
        if (plan.Units.Count == 0)
        {
            return scenario;
        }

        var bySite = IsNeeded ? RisksBySite(plan) : [.. scenario.Sites.Select(site => site.Risks)];
        Outcome Checked(Outcome outcome, IEnumerable<int> sites)
        {
            double[] risks =
                [.. outcome.Risks.Select(
                    (risk, limit) => double.IsNaN(risk) ? risk : sites.Max(site => bySite[site][limit]))];

            // Under larval exchange it is the check that allowed a growing model's rules, and no surface holds another
            // risk.
            var isOnlyRisk = search is { Exchange: not null, Resolution.IsAnnual: false };
            return outcome with { CheckedRisks = risks, Risks = isOnlyRisk ? risks : outcome.Risks };
        }

        return scenario with
        {
            Total = Checked(scenario.Total, Enumerable.Range(0, bySite.Length)),
            Units = [.. scenario.Units.Select(unit => unit with { Outcome = Checked(unit.Outcome, unit.Sites) })],
            Sites = [.. scenario.Sites.Select((outcome, site) => Checked(outcome, [site]))],
        };
    }

    private static string Key(SiteRules rules) => $"{rules.Sites[0]}:{string.Join(',', rules.Cells)}";

    private IEnumerable<SiteRules> RulesOf(ScenarioPlan plan)
    {
        var cells = plan.CellsBySite();
        return _model.Exchange is null
            ? cells.Select((cell, site) => new SiteRules([site], [cell]))
            : [new([.. Enumerable.Range(0, cells.Length)], cells)];
    }

    private double[][] RisksBySite(ScenarioPlan plan) => [.. RulesOf(plan).SelectMany(rules => _known[Key(rules)])];

    private ScenarioPlan Safer(ScenarioPlan plan)
    {
        if (plan.Freedom == Freedom.None || plan.Units.Count == 0)
        {
            return plan;
        }

        var risks = RisksBySite(plan);
        bool Fails(UnitPlan unit) =>
            unit is { Allowed: true, Cell: not SearchModel.NoFishing }
                && unit.Sites.Any(site => _model.BreaksAny(risks[site]));
        return plan with { Units = [.. plan.Units.Select(unit => Fails(unit) ? Safer(unit, plan.Freedom) : unit)] };
    }

    // A lower F where the scenario may change F, and otherwise a higher minimum size.
    private UnitPlan Safer(UnitPlan unit, Freedom freedom)
    {
        if (freedom.HasFlag(Freedom.Rate) && GridClimb.WithLowerF(_model, unit.Cell, unit.Sites[0]) is { } lighter)
        {
            return unit with { Cell = lighter, KeepsToday = false };
        }

        var grid = _model.Grid;
        var (max, limit, rate) = grid.Place(unit.Cell);
        return freedom.HasFlag(Freedom.SizeLimit) && limit < _model.LastLimit
            && grid.SizeLimits[limit + 1] < grid.MaxSizes[max]
            ? new(unit.Name, unit.Sites, grid.Cell(max, limit + 1, rate), Allowed: true) { Binding = unit.Binding }
            : new(unit.Name, unit.Sites, unit.Cell, Allowed: false);
    }
}
