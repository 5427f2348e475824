using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

internal sealed class AssessmentAnalysis : IAnalysis
{
    public string Name => AnalysisNames.Assessment;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = await AssessmentSetup.CompleteAsync(context);
        var fit = await BaseFitWork.FitAsync(context, input, start: null);
        FittedModel ModelOf(AssessmentFit fitted) => new(fitted.Model, fitted.Solution, context.Study.Seed);

        // The jitter comes before the other diagnostics, which are then of the lowest minimum that it found.
        var scattered = Enumerable.Range(0, input.Diagnostics.JitterRuns)
            .Select(run => new Variation { JitterRun = run });
        var jitter = await RefitWork.AllAsync(context, ModelOf(fit), scattered);
        fit = await MoveToBestAsync(context, fit, jitter);

        var verdict = new Verdict(fit);
        var diagnostics = await DiagnoseAsync(context, ModelOf(fit), fit.Likelihood);
        diagnostics = diagnostics with { Jitter = [.. jitter.Select(run => run.Summary)] };
        var result = AssessmentResults.Of(fit, verdict.Convergence, diagnostics);
        var checks = new Checks(result);
        foreach (var warning in verdict.Warnings.Concat(AssessmentWarnings.About(result, fit)).Concat(checks.Warnings))
        {
            context.Warn(warning);
        }

        Estimate[] estimates =
        [
            new(Estimate.All, null, "objective", result.Objective),
            .. result.Parameters.Select(each => each.Estimate),
            .. result.Derived,
            .. checks.Estimates,
        ];
        result = result with { Diagnostics = diagnostics with { Checks = checks.All } };
        return new(result, estimates) { Handover = ModelOf(fit) };
    }

    private static async Task<AssessmentFit> MoveToBestAsync(
        IAnalysisContext context, AssessmentFit first, List<Refitted> jitter)
    {
        var better = jitter.Where(run => run.Summary.Objective <= first.Solution.Objective - Checks.SameMinimum);
        if (better.MinBy(run => run.Summary.Objective) is not { } best)
        {
            return first;
        }

        var tuned = first.Model with { SampleSizeTuning = SampleSizeTuning.None, TuneIndexErrors = false };
        var moved =
            await BaseFitWork.FitAsync(context, tuned, first.Solution with { Values = best.Values, Hessian = [] });
        context.Warn(AssessmentWarnings.On([], "better_minimum",
            $"A jittered start found an objective {first.Solution.Objective - moved.Solution.Objective:G3} lower than the "
            + "usual start did. That fit is the one reported."));
        return moved with { Model = first.Model, Tuning = first.Tuning, TuningSettled = first.TuningSettled };
    }

    private static async Task<AssessmentDiagnostics> DiagnoseAsync(
        IAnalysisContext context, FittedModel fitted, IReadOnlyList<LikelihoodPart> likelihood)
    {
        var settings = fitted.Input.Diagnostics;
        List<WeightChange> changes =
        [
            .. from part in likelihood
               where part is { Kind: LikelihoodKind.Index or LikelihoodKind.Lengths or LikelihoodKind.Ages, Weight: > 0 }
               from multiplier in settings.DataWeights
               select new WeightChange(part.Kind, part.Source, multiplier),
        ];
        var peels = Enumerable.Range(1, settings.Peels).ToList();
        var refits = new Queue<Refitted>(await RefitWork.AllAsync(context, fitted,
        [
            .. settings.Profiles.SelectMany(
                profile => profile.Values.Select(value => new Variation { Held = new(profile.Value, value) })),
            .. settings.LifeHistories.Select(set => new Variation { LifeHistory = set }),
            .. peels.Select(years => new Variation { YearsPeeled = years }),
            .. changes.Select(change => new Variation { Weight = change }),
        ]));

        List<T> Take<TPlan, T>(IEnumerable<TPlan> plans, Func<TPlan, Refitted, T> describe) =>
            [.. plans.Select(plan => describe(plan, refits.Dequeue()))];
        List<LikelihoodProfile> profiles =
            [.. settings.Profiles.Select(profile =>
                new LikelihoodProfile(
                    profile.Value, profile.Values, Take(profile.Values, (_, refit) => refit.Summary)))];
        var lifeHistories = Take(settings.LifeHistories, (set, refit) =>
            new LifeHistoryRefit(set.Name, refit.Summary, refit.Stock.EquilibriumCurves()));
        var peeled = Take(peels, (_, refit) => new Peel(refit.Stock.LastYear, refit.Summary, refit.Forecasts));
        var reweightings = Take(
            changes, (change, refit) => new Reweighting(change.Kind, change.Source, change.Multiplier, refit.Summary));
        return new(Checks: [], Jitter: [], profiles, reweightings, lifeHistories, peeled);
    }
}
