using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;

namespace Shoal.Simulation.Projection;

internal sealed class ProjectionAnalysis : IAnalysis
{
    // Replicates times years times ages: about a tenth of a second.
    private const double CohortYearsPerItem = 2e7;

    public string Name => AnalysisNames.Projection;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var stocks = (await context.ResultOfAsync<StartingStocks>(Name))?.Result
            ?? throw new AnalysisException("A projection starts from an assessment. Add `assessment` to the study's analyses.");
        var settings = WithCurrentF(context.Input<ProjectionInput>(), stocks.Fit.History.F[^1]);

        // The decision table compares best fits, so the assessment's own column is run again without the draws.
        List<Scenario> scenarios = [new(stocks.Fit, stocks.Draws), .. stocks.Refits.Select(refit => new Scenario(refit.Stock, []))];
        var needsPlainFit = stocks.Draws.Count > 0 && stocks.Refits.Count > 0;
        scenarios.AddRange(needsPlainFit ? [new(stocks.Fit, [])] : []);
        var runs = await ProjectAsync(context, new(context.Study.Seed, settings, stocks.MaxF, scenarios));

        var fit = new ProjectedStock(stocks.Fit, settings.Recruitment.Resample);
        var unfished = fit.Unfished(settings.Status.Of);
        var result = new ProjectionResult(
            settings,
            stocks.Fit.LastYear + 1,
            stocks.Fit.AtAge.SexChange is not null,
            unfished,
            fit.MeanRecruitsOverR0,
            fit.UnfishedInDoubt,
            Past(fit, settings.Status.Of, unfished),
            runs[0],
            stocks.Refits.Count == 0 ? [] : DecisionTable(settings, stocks, runs, needsPlainFit ? runs[^1] : runs[0]));
        Warning[] own = [.. new ProjectionWarnings(settings, stocks.Fit, stocks.MaxF, context.Study.Units.Catch).Of(result.Policies)];

        // A doubt that a policy already has is not said again for each row of the decision table.
        var ofDecisions = result.DecisionTable.SelectMany(state => state.Doubts)
            .Where(doubt => !own.Any(said => (said.Group, said.Code) == (doubt.Group, doubt.Code)));
        foreach (var warning in stocks.Warnings.Concat(own).Concat(ofDecisions))
        {
            context.Warn(warning);
        }

        return new(result, [.. result.Policies.SelectMany(policy => Estimates(policy, result.FirstYear))]);
    }

    private static ProjectionInput WithCurrentF(ProjectionInput input, double currentF) => input with
    {
        Policies = [.. input.Policies.Select(policy => policy.AtCurrentF ? policy with { F = currentF } : policy)],
    };

    private static async Task<PolicyProjection[][]> ProjectAsync(IAnalysisContext context, ProjectionPlan plan)
    {
        var settings = plan.Settings;
        var perPolicy = (double)settings.Years * Math.Max(settings.Replicates, 500) * plan.Scenarios[0].Fit.NextNumbers.Length;
        var batches = Enumerable.Range(0, settings.Policies.Count).Chunk((int)Math.Max(1, CohortYearsPerItem / perPolicy));
        PolicyBatch[] items = [.. plan.Scenarios.SelectMany((_, scenario) => batches.Select(policies => new PolicyBatch(scenario, policies)))];
        return [.. (await context.MapAsync(new ProjectPolicies(), plan, items)).SelectMany(batch => batch).Chunk(settings.Policies.Count)];
    }

    private static PastYears Past(ProjectedStock stock, SpawningBiomass of, double unfished)
    {
        var history = stock.Fit.History;
        var biomass =
            of switch { SpawningBiomass.Female => history.FemaleBiomass, SpawningBiomass.Male => history.MaleBiomass, _ => history.MatureBiomass };
        return new(history.TotalBiomass, history.Catch, [.. biomass.Select(value => value / unfished)]);
    }

    private static StateOfNature[] DecisionTable(ProjectionInput settings, StartingStocks stocks, PolicyProjection[][] runs, PolicyProjection[] atFit)
    {
        StateOfNature State(RefitAtMortality refit, PolicyProjection[] policies, bool isAssessment) => new(
            refit.Stock.NaturalMortality,
            isAssessment,
            refit.ObjectiveChange,
            [.. policies.Select(policy => policy.Summary)],
            [.. new ProjectionWarnings(settings, refit.Stock, stocks.MaxF).OfDecisionRow(refit.Doubt, policies)]);

        return [.. stocks.Refits.Select((refit, place) => State(refit, runs[place + 1], isAssessment: false))
            .Append(State(new(stocks.Fit, 0, null), atFit, isAssessment: true))
            .OrderBy(state => state.NaturalMortality)];
    }

    private static IEnumerable<Estimate> Estimates(PolicyProjection projection, int firstYear)
    {
        var (name, summary) = (projection.Policy.Name, projection.Summary);
        Estimate Spread(string quantity, int? year, Percentiles values) => new(name, year, quantity, values.Median, null, values.Lower, values.Upper);
        IEnumerable<Estimate> ByYear(string quantity, IReadOnlyList<Percentiles> years) =>
            years.Select((values, year) => Spread(quantity, firstYear + year, values));

        return
        [
            Spread("allowable_catch", firstYear, summary.NextYear.Catch),
            Spread("catch_before_ramp", firstYear, summary.NextYear.CatchBeforeRamp),
            .. summary.NextYear.Rule is { } rule ? [new Estimate(name, null, "f_target", rule.TargetF)] : Array.Empty<Estimate>(),
            Spread("long_run_biomass", null, summary.TotalBiomass.Percentiles),
            Spread("long_run_catch", null, summary.Catch.Percentiles),
            Spread("long_run_depletion", null, summary.Depletion.Percentiles),
            new(name, null, "long_run_below_limit", summary.LongRunBelowLimit),
            new(name, null, "chance_below_limit", summary.ChanceBelowLimit),
            new(name, null, "years_to_rebuild", summary.YearsToRebuild ?? double.NaN),
            new(name, null, "chance_of_closure", summary.ChanceOfClosure),
            new(name, null, "catch_variability", summary.CatchVariability),
            .. ByYear("total_biomass", projection.TotalBiomass),
            .. ByYear("catch", projection.Catch),
            .. ByYear("depletion", projection.Depletion),
            .. ByYear("male_share", projection.MaleShare),
        ];
    }
}
