using Shoal.Estimators.Assessment.Fitting;
using Shoal.Estimators.Assessment.Model;
using Shoal.Estimators.Assessment.Results;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Assessment;

public sealed record AssessmentOptions
{
    /// <summary>
    /// False skips the Hessian and the restarts that rest on it, and stops the search a little sooner.
    /// </summary>
    public bool StandardErrors { get; init; } = true;
}

/// <summary>
/// Fits the integrated assessment, and tunes its data's errors where the input asks. It keeps its recorded model, and
/// records again only where more than the data have changed. A fit is the same either way. It serves one thread.
/// </summary>
public sealed class AssessmentEstimator
{
    private const int TuningRounds = 15;
    private const int Restarts = 4;

    private StockModel? _model;

    /// <param name="data">With its biology complete. Null population bins take the default.</param>
    /// <param name="start">The solution of a like model, such as last year's. Null starts from the data alone.</param>
    /// <returns>Null where no stock of any size has a finite objective.</returns>
    /// <exception cref="CrossedBoundsException">An estimated value has no room between its bounds.</exception>
    public AssessmentFit? Fit(
        AssessmentInput data, AssessmentOptions options, Solution? start, CancellationToken cancellation)
    {
        data = data with { PopulationBins = data.PopulationBins ?? DefaultBins.For(data) };
        var model = ModelOf(data);
        var minimum = start is null ? Fitter.FromScratch(model, cancellation) : Fitter.From(start, model, cancellation);
        var optimum = Optimum.At(model, minimum, start, options, cancellation);
        if (!double.IsFinite(optimum.Solution.Objective))
        {
            return null;
        }

        if (start is null && Restart(model, optimum, cancellation) is { } better)
        {
            optimum = Optimum.At(model, better, start, options, cancellation);
        }

        var unsettled = Tuning.Compare(data, data).Count > 0;
        for (var round = 0; unsettled && round < TuningRounds; round++)
        {
            var next = Tuning.Next(data, model);
            unsettled = Tuning.Compare(model.Input, next)
                .Any(source => Math.Abs(source.After / source.Before - 1) > 0.01);
            model = ModelOf(next);
            minimum = Fitter.From(optimum.Solution, model, cancellation);
            optimum = Optimum.At(model, minimum, optimum.Solution, options, cancellation);
        }

        return new()
        {
            Model = model.Input,
            Solution = optimum.Solution,
            Converged = optimum.Converged,
            HasErrors = optimum.Uncertainty is { HasErrors: true },
            LargestGradient = optimum.LargestGradient,
            TuningSettled = !unsettled,
            Parameters = optimum.Parameters(model),
            Derived = DerivedQuantities.Of(model, optimum.Uncertainty, cancellation),
            Shortfall = model.Shortfall(),
            Stock = StockReader.Read(model),
            Biology = model.Values.Biology(),
            NumbersAtAge = [.. model.Population.Years.Select(year => year.Numbers.Values.ToArray())],
            Likelihood = model.Likelihood(),
            Selectivities = DataFits.Selectivities(model),
            IndexFits = DataFits.Indices(model),
            CompositionFits = DataFits.Compositions(model),
            Tuning = Tuning.Compare(data, model.Input),
        };
    }

    private StockModel ModelOf(AssessmentInput input) =>
        _model = _model?.TryReplaceData(input) == true ? _model : new(input);

    /// <summary>
    /// A search that ends on a bound or a ridge may be trapped, so it is tried again from a few scattered starts.
    /// </summary>
    /// <returns>A better minimum, or null.</returns>
    private static BoundedMinimum? Restart(StockModel model, Optimum optimum, CancellationToken cancellation)
    {
        var (solution, _, uncertainty) = optimum;
        var places = Enumerable.Range(0, solution.Values.Length);
        if (uncertainty is null || !places.Any(i => uncertainty.IsOnBound(i) || uncertainty.IsOnRidge(i)))
        {
            return null;
        }

        // The study's seed is not used, so that the fit does not depend on it.
        var best = Enumerable.Range(0, Restarts)
            .Select(run => Fitter.FromScattered(solution, model, 0.2, new(0, "assessment restart", run), cancellation))
            .MinBy(minimum => minimum.Value)!;
        model.MoveTo(solution.Values);
        return best.Value < solution.Objective - 1e-3 ? best : null;
    }
}
