using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;

namespace Shoal.Simulation.Projection;

internal sealed class ProjectionAnalysis : IAnalysis
{
    // Replicates times years times the frame's size: about a tenth of a second.
    private const double CohortYearsPerItem = 2e7;

    // For one policy. The first bounds a work item's memory, and the second its time.
    private const double MostCohorts = 4e7, MostCohortYears = 2e10;

    public string Name => AnalysisNames.Projection;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var stocks = (await context.ResultOfAsync<StartingStocks>(Name))?.Result
            ?? throw new AnalysisException(
                "A projection starts from an assessment. Add `assessment` to the study's analyses.");
        var settings = Settled(context.Input<ProjectionInput>(), stocks);
        Check(settings, stocks);

        // The decision table compares best fits, so the assessment's own column is run again without the draws.
        var needsPlainFit = stocks.Draws.Count > 0 && stocks.Refits.Count > 0;
        List<Scenario> scenarios = [new(stocks.Fit.Future, stocks.Draws)];
        scenarios.AddRange(stocks.Refits.Select(refit => new Scenario(refit.Stock.Future, [])));
        scenarios.AddRange(needsPlainFit ? [new(stocks.Fit.Future, [])] : []);
        var runs = await ProjectAsync(context, new(context.Study.Seed, settings, stocks.Frame, scenarios));

        var decisions = DecisionTable(settings, stocks, runs, atFit: needsPlainFit ? runs[^1] : runs[0]);
        var result = Result(settings, stocks, runs[0], decisions);
        var warnings = new ProjectionWarnings(settings, stocks.Frame, stocks.Fit, context.Study.Units.Catch);
        Warning[] own = [.. warnings.Of(result.Policies)];

        // A doubt that a policy already has is not said again for each row of the decision table.
        var ofDecisions = decisions.SelectMany(state => state.Doubts)
            .Where(doubt => !own.Any(said => (said.Group, said.Code) == (doubt.Group, doubt.Code)));
        foreach (var warning in stocks.Warnings.Concat(own).Concat(ofDecisions))
        {
            context.Warn(warning);
        }

        return new(result, [.. result.Policies.SelectMany(policy => ProjectionEstimates.Of(policy, result.FirstYear))]);
    }

    private static ProjectionInput Settled(ProjectionInput input, StartingStocks stocks) => input with
    {
        ParameterUncertainty = stocks.Draws.Count > 0,
        Policies = [.. input.Policies.Select(each => each.AtCurrentF ? each with { F = stocks.Fit.Past.LastF } : each)],
    };

    private static void Check(ProjectionInput settings, StartingStocks stocks)
    {
        if (!(stocks.Fit.Future.AtAge.Killed.Max() > 0))
        {
            throw new AnalysisException(
                "No fleet of the assessment has any catch, so there is no mix of fleets to project. Add landings.");
        }

        var most = Math.Floor(Math.Min(
            MostCohorts / stocks.Fit.Future.Fish.Length, MostCohortYears / settings.Years / stocks.Frame.Size()));
        if (settings.Replicates > most)
        {
            throw new AnalysisException(
                $"Over {settings.Years} years, a model of this size can be projected with at most {most:N0} " +
                "replicates. Give fewer replicates or years.");
        }
    }

    private static async Task<PolicyProjection[][]> ProjectAsync(IAnalysisContext context, ProjectionPlan plan)
    {
        var settings = plan.Settings;
        var perPolicy = (double)settings.Years * Math.Max(settings.Replicates, 500) * plan.Frame.Size();
        var perItem = (int)Math.Max(1, CohortYearsPerItem / perPolicy);
        PolicyBatch[] items =
        [
            .. from scenario in Enumerable.Range(0, plan.Scenarios.Count)
               from policies in Enumerable.Range(0, settings.Policies.Count).Chunk(perItem)
               select new PolicyBatch(scenario, policies),
        ];
        var batches = await context.MapAsync(new ProjectPolicies(), plan, items);
        return [.. batches.SelectMany(batch => batch).Chunk(settings.Policies.Count)];
    }

    private static ProjectionResult Result(
        ProjectionInput settings, StartingStocks stocks, PolicyProjection[] policies, StateOfNature[] decisions)
    {
        var fit = new ProjectedStock(stocks.Frame, stocks.Fit.Future, settings.Recruitment.Resample);
        var (past, unfished) = (stocks.Fit.Past, fit.Unfished(settings.Status.Of));
        return new(
            settings,
            stocks.Frame.Calendar.Years.Last + 1,
            stocks.ChangesSex,
            unfished,
            fit.MeanRecruitsOverR0,
            fit.UnfishedInDoubt,
            new(past.TotalBiomass, past.Catch, [.. past.Of(settings.Status.Of).Select(value => value / unfished)]),
            policies,
            decisions)
        {
            HasTwoSexes = stocks.Frame.Structure.Sexes == 2,
            IsStockSynthesis = stocks.IsStockSynthesis,
        };
    }

    private static StateOfNature[] DecisionTable(
        ProjectionInput settings, StartingStocks stocks, PolicyProjection[][] runs, PolicyProjection[] atFit)
    {
        StateOfNature State(RefitAtMortality refit, PolicyProjection[] policies, bool isAssessment) => new(
            refit.Stock.NaturalMortality,
            isAssessment,
            refit.ObjectiveChange,
            [.. policies.Select(policy => policy.Summary)],
            [.. new ProjectionWarnings(settings, stocks.Frame, refit.Stock).OfDecisionRow(refit.Doubt, policies)]);

        return stocks.Refits.Count == 0 ? [] :
        [
            .. stocks.Refits.Select((refit, place) => State(refit, runs[place + 1], isAssessment: false))
                .Append(State(new(stocks.Fit, 0, null), atFit, isAssessment: true))
                .OrderBy(state => state.NaturalMortality),
        ];
    }
}
