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
        var model = AssessmentSetup.ModelOf(input);
        var fit = await BaseFitWork.FitAsync(context, input, new(Start: null));
        FittedModel ModelOf(AssessmentFit fitted) => new(model.Tuned(fitted.Tuning), fitted.Solution, context.Study.Seed);

        // The jitter comes before the other diagnostics, which are then of the lowest minimum that it found.
        var scattered = Enumerable.Range(0, input.Diagnostics.JitterRuns)
            .Select(run => new Variation { Jitter = new(run, input.Diagnostics.JitterSpread) });
        var jitter = await RefitWork.AllAsync(context, ModelOf(fit), scattered);
        fit = await MoveToBestAsync(context, input, fit, jitter);

        var verdict = new Verdict(input, fit);
        var diagnostics = await DiagnoseAsync(context, input, ModelOf(fit), fit.Likelihood);
        diagnostics = diagnostics with { Jitter = [.. jitter.Select(run => run.Summary)] };
        var result = AssessmentResults.Of(input, model.Stock, fit, verdict.Convergence, diagnostics);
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
        IAnalysisContext context, AssessmentInput input, AssessmentFit first, List<Refitted> jitter)
    {
        var better = jitter.Where(run => run.Summary.Objective <= first.Solution.Objective - Checks.SameMinimum);
        if (input.Imported is { Search: false } || better.MinBy(run => run.Summary.Objective) is not { } best)
        {
            return first;
        }

        var start = first.Solution with { Values = best.Values, Hessian = [] };
        var moved = await BaseFitWork.FitAsync(context, input, new(start, first.Tuning));
        context.Warn(AssessmentWarnings.On([], "better_minimum",
            $"A jittered start found an objective {first.Solution.Objective - moved.Solution.Objective:G3} lower than the "
            + "usual start did. That fit is the one reported."));
        return moved with { Tuning = first.Tuning, TuningSettled = first.TuningSettled };
    }

    private static async Task<AssessmentDiagnostics> DiagnoseAsync(
        IAnalysisContext context, AssessmentInput input, FittedModel fitted, IReadOnlyList<LikelihoodPart> likelihood)
    {
        var (settings, stock) = (input.Diagnostics, fitted.Model.Stock);
        List<WeightChange> changes =
        [
            .. from part in likelihood.Where(part => part.Weight > 0).DistinctBy(part => (part.Kind, part.Source))
               where part.Kind is >= LikelihoodKind.Index and <= LikelihoodKind.TagCounts
               from multiplier in settings.DataWeights
               select new WeightChange(part.Kind, part.Source, multiplier),
        ];
        var peels = Enumerable.Range(1, settings.Peels).ToList();
        var refits = new Queue<Refitted>(await RefitWork.AllAsync(context, fitted,
        [
            .. settings.Profiles.SelectMany(profile => profile.Values.Select(value => Profiles.At(stock, profile, value))),
            .. settings.LifeHistories.Select(
                set => new Variation { Stock = AssessmentSetup.ModelOf(LifeHistorySets.Apply(input, set)).Stock }),
            .. peels.Select(years => new Variation { YearsPeeled = years }),
            .. changes.Select(change => new Variation { Weight = change }),
        ]));

        List<T> Take<TPlan, T>(IEnumerable<TPlan> plans, Func<TPlan, Refitted, T> describe) =>
            [.. plans.Select(plan => describe(plan, refits.Dequeue()))];
        LikelihoodProfile Profile(ProfileSettings profile) =>
            new(profile.Value, profile.Values, Take(profile.Values, (_, refit) => refit.Summary))
            {
                Parameter = profile.Parameter,
                IsEstimated = fitted.Free().Contains(Profiles.PlaceOf(stock, profile)!.Value),
            };

        List<LikelihoodProfile> profiles = [.. settings.Profiles.Select(Profile)];
        var lifeHistories = Take(
            settings.LifeHistories, (set, refit) => new LifeHistoryRefit(set.Name, refit.Summary, refit.Curves!));
        var peeled = Take(peels, (_, refit) => new Peel(refit.Stock.LastYear, refit.Summary, refit.Forecasts));
        var reweightings = Take(
            changes, (change, refit) => new Reweighting(change.Kind, change.Source, change.Multiplier, refit.Summary));
        return new(Checks: [], Jitter: [], profiles, reweightings, lifeHistories, peeled);
    }
}
