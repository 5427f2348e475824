using Shoal.Estimators.Assessment.Study;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Estimators.Integrated.Results;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Assessment;

public sealed record AssessmentOptions
{
    /// <summary>False skips the Hessian and the restarts that rest on it, and stops the search a little sooner.</summary>
    public bool StandardErrors { get; init; } = true;

    /// <summary>False takes the parameters as they stand.</summary>
    public bool Search { get; init; } = true;

    public TuningRules Tuning { get; init; } = new(SampleSizeTuning.None, IndexErrors: false);
}

/// <param name="MaxSampleSize">A cap on the sizes that the regression gives.</param>
public sealed record TuningRules(SampleSizeTuning SampleSizes, bool IndexErrors, double? MaxSampleSize = null);

/// <summary>
/// Fits an integrated model, and tunes its data's errors where the options ask. It keeps its recorded model, and
/// records again only where more than the data have changed. A fit is the same either way. It serves one thread.
/// </summary>
public sealed class AssessmentEstimator
{
    private const int TuningRounds = 15;
    private const int Restarts = 4;

    private SearchModel? _search;

    /// <summary>Fits the model of a study, with the study's tuning.</summary>
    /// <param name="study">With its biology complete.</param>
    /// <exception cref="ParameterException">A parameter's settings cannot be met.</exception>
    public AssessmentFit? Fit(
        AssessmentInput study, AssessmentOptions options, Solution? start, CancellationToken cancellation) =>
        Fit(StudyModel.Of(study), options with { Tuning = study.Tuning() }, start, cancellation);

    /// <param name="start">The solution of a like model, such as last year's. Null takes the model's own start.</param>
    /// <returns>Null where the objective is nowhere finite.</returns>
    public AssessmentFit? Fit(
        IntegratedModel model, AssessmentOptions options, Solution? start, CancellationToken cancellation)
    {
        var search = SearchOf(model);
        var optimum = options.Search
            ? Search(search, options, start, cancellation)
            : Optimum.AtStart(search, options.StandardErrors, cancellation);
        if (!double.IsFinite(optimum.Solution.Objective))
        {
            return null;
        }

        var unsettled = options.Search && Tuning.Compare(model, model, options.Tuning).Count > 0;
        for (var round = 0; unsettled && round < TuningRounds; round++)
        {
            var next = Tuning.Next(model, options.Tuning, new(search.At(optimum.Solution.Values), free: []));
            var changes = Tuning.Compare(search.Model, next, options.Tuning);
            unsettled = changes.Any(source => Math.Abs(source.After / source.Before - 1) > 0.01);
            search = SearchOf(next);
            var minimum = Fitter.From(optimum.Solution, search, cancellation);
            optimum = Optimum.At(search, minimum, optimum.Solution, options.StandardErrors, cancellation);
        }

        return Describe(search, optimum, cancellation) with
        {
            TuningSettled = !unsettled,
            Tuning = options.Search ? Tuning.Compare(model, search.Model, options.Tuning) : [],
        };
    }

    private static Optimum Search(
        SearchModel search, AssessmentOptions options, Solution? start, CancellationToken cancellation)
    {
        var minimum = start is null ? Fitter.FromScratch(search, cancellation) : Fitter.From(start, search, cancellation);
        var optimum = Optimum.At(search, minimum, start, options.StandardErrors, cancellation);
        var isFirstFit = start is null && double.IsFinite(optimum.Solution.Objective);
        var better = !isFirstFit ? null
            : search.Model.StartsFromGuess ? Restart(search, optimum, cancellation)
            : InOtherBins(search, optimum, cancellation);
        return better is not null
            ? Optimum.At(search, better, start, options.StandardErrors, cancellation)
            : optimum;
    }

    /// <summary>
    /// A search that ends on a bound or a ridge may be trapped, so it is tried again from a few scattered starts.
    /// </summary>
    /// <returns>A better minimum, or null.</returns>
    private static BoundedMinimum? Restart(SearchModel search, Optimum optimum, CancellationToken cancellation)
    {
        var (solution, uncertainty) = (optimum.Solution, optimum.Uncertainty);
        var places = Enumerable.Range(0, solution.Values.Length);
        if (uncertainty is null || !places.Any(i => uncertainty.IsOnBound(i) || uncertainty.IsOnRidge(i)))
        {
            return null;
        }

        // The study's seed is not used, so that the fit does not depend on it.
        var best = Enumerable.Range(0, Restarts)
            .Select(run => Fitter.FromScattered(solution, search, 0.2, new(0, "assessment restart", run), cancellation))
            .MinBy(minimum => minimum.Value)!;
        return best.Value < solution.Objective - 1e-3 ? best : null;
    }

    /// <summary>A model that is given at a minimum is left there, since that is the fit that its author reports.</summary>
    /// <returns>A better minimum, or null.</returns>
    private static BoundedMinimum? InOtherBins(SearchModel search, Optimum optimum, CancellationToken cancellation) =>
        optimum.Uncertainty is not null
        && !TetheredSearch.StartsNearMinimum(search)
        && PeakSearch.Lower(search, optimum.Solution, cancellation) is { } lower
            ? Fitter.Polish(search, lower, optimum.Solution.Hessian, cancellation)
            : null;

    private static AssessmentFit Describe(SearchModel search, Optimum optimum, CancellationToken cancellation)
    {
        var hasErrors = optimum.Uncertainty is { HasErrors: true };
        var reading = new Reading(search.At(optimum.Solution.Values), hasErrors ? search.Free : []);
        var status = search.Model.Status.Derive(reading);
        if (hasErrors && optimum.Uncertainty!.DependsOnIdle(status.Joined()))
        {
            hasErrors = false;
            optimum = optimum with { Uncertainty = new(search.Parameters, optimum.Solution, setsIdleAside: false) };
        }

        var (stock, fits) = (new StockReader(reading, status), new DataFits(reading));
        search.MoveTo(optimum.Solution.Values);
        return new()
        {
            Solution = optimum.Solution,
            Converged = optimum.Converged,
            HasErrors = hasErrors,
            LargestGradient = optimum.LargestGradient,
            Shortfall = search.Supply.Shortfall(),
            Parameters = optimum.Parameters(search),
            Values = reading.ParameterValues(),
            Likelihood = reading.Likelihood(),
            Stock = stock.Read(),
            NumbersAtAge = stock.NumbersAtAge(),
            Selectivities = stock.Selectivities(),
            IndexFits = fits.Indices(),
            CompositionFits = fits.Compositions(),
            Details = new DetailReader(reading).Read(),
            Curves = status.Curves(),
            UnreachedPoints = status.UnreachedPoints,
            Derived = status.Estimates(optimum.Uncertainty, cancellation),
        };
    }

    private SearchModel SearchOf(IntegratedModel model) =>
        _search = _search?.TryReplaceData(model) == true ? _search : new(model);
}
