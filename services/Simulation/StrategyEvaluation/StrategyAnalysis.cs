using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Dynamics.Future;
using Shoal.Dynamics.Parameters;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Management strategy evaluation: every procedure in a closed loop with every variant of the truth.</summary>
internal sealed class StrategyAnalysis : IAnalysis
{
    public string Name => AnalysisNames.StrategyEvaluation;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var (settings, models) =
            (context.Input<StrategyEvaluationInput>(), (await context.ResultOfAsync<OperatingModels>(Name))!.Result);
        var plan = new EvaluationPlan(
            context.Study.Seed, settings with { Procedures = [] }, models, PastCatch(settings, models));
        Procedure[] procedures = [.. settings.Procedures.Select(each => Settled(each, plan))];
        var trials = new Trials(context, plan);
        trials.CheckWork(procedures);

        var evaluator = new Evaluator(settings, trials);
        var evaluated = await Task.WhenAll(procedures.Select(evaluator.EvaluateAsync));
        var result = new StrategyEvaluationResult(settings, plan.FirstYear(), SourceOf(models.Stocks[0]), models.Series, [], null)
        {
            IsStockSynthesis = plan.Model().IsStockSynthesis(),
            CurrentF = models.CurrentF,
        };
        var best = evaluated.Where(each => !each.Result.Procedure.IsIdeal() && result.MeetsLimit(each.Result.Measures))
            .Where(each => each.MeanCatches.Sum() > 0)
            .MaxBy(each => each.MeanCatches.Sum());
        result = result with
        {
            Procedures = [.. evaluated.Select(each => each.Result with { CatchOverBest = best?.CatchGainOf(each.MeanCatches) })],
            Best = best?.Result.Procedure.Name,
        };
        foreach (var warning in models.Warnings.Concat(new StrategyWarnings(result, models).All()))
        {
            context.Warn(warning);
        }

        return new(result, [.. result.Procedures.SelectMany(each => Estimates(each, result.FirstYear))]);
    }

    private static double[] PastCatch(StrategyEvaluationInput settings, OperatingModels models)
    {
        var stock = models.Stocks[0].Fitted.AtSolution().Stock;
        return settings.Today is null
            ? new FutureStart(new(stock, ParameterValues.Fixed(stock.Parameters)), models.Rules).Past().Catch
            : [];
    }

    /// <summary>With today's F, and the names of the series that it reads.</summary>
    private static Procedure Settled(Procedure procedure, EvaluationPlan plan)
    {
        var sampling = new SamplingPlan(plan, procedure);
        string? NameOf(int? series) => series is { } place ? sampling.Series[place].Series.Name : null;
        return procedure with
        {
            Policy = procedure.Policy is { AtCurrentF: true } policy
                ? policy with { F = plan.Models.CurrentF }
                : procedure.Policy,
            Index = NameOf(sampling.Index),
            Lengths = NameOf(sampling.Lengths),
        };
    }

    private static TruthSource SourceOf(TrueModel truth) =>
        truth.SteadyF is not null ? TruthSource.LifeHistory
        : truth.Points.Count > 0 ? TruthSource.Posterior
        : truth.NormalDraws > 0 ? TruthSource.Draws
        : TruthSource.Fit;

    private static IEnumerable<Estimate> Estimates(ProcedureResult result, int firstYear)
    {
        var name = result.Procedure.Name;
        IEnumerable<Estimate> ByYear(string quantity, IEnumerable<Contracts.Projection.Percentiles> years) =>
            years.Select(
                (each, step) => new Estimate(
                    name, firstYear + step, quantity, each.Median, null, each.Lower, each.Upper));
        Estimate[] tuned = result.Tuned is null
            ? []
            : [new(name, null, $"tuned_{result.Procedure.Tuning!.Constant}", result.Tuned.Value)];
        return
        [
            .. result.Measures.Select(each => new Estimate(name, null, each.Key, each.Value.Value, each.Value.Error)),
            .. tuned,
            .. ByYear("catch", result.Course.Catch),
            .. ByYear("depletion", result.Course.Depletion),
        ];
    }
}
