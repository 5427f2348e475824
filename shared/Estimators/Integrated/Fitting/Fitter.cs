using Shoal.Estimators.Assessment;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>Finds a model's best parameters, and leaves the model at them.</summary>
internal static class Fitter
{
    private const double EarlyTolerance = 0.1, SearchTolerance = 1e-3, FinalTolerance = 1e-5;

    /// <summary>A step shorter than this leaves the Hessian as good as it was.</summary>
    private const double SlightStep = 1e-5;

    /// <summary>From the model's own start, freeing its parameters phase by phase.</summary>
    public static BoundedMinimum FromScratch(SearchModel search, CancellationToken cancellation)
    {
        if (!search.Model.StartsFromGuess)
        {
            return TetheredSearch.Minimise(search, FinalTolerance, cancellation);
        }

        var (model, isFirst) = (search.Model, true);
        foreach (var phase in search.EarlierPhases)
        {
            var early = new SearchModel(model, phase, search.Held);
            var start = Starts.Supplied(early, early.Start, lightlyFished: isFirst);
            model = early.At(Search(early, start, hessian: null, EarlyTolerance, cancellation).X);
            isFirst = false;
        }

        var last = Starts.Supplied(search, search.PointOf(model), lightlyFished: isFirst);
        return Search(search, last, hessian: null, SearchTolerance, cancellation);
    }

    /// <summary>From the solution of a like model, whose Hessian steers the first steps.</summary>
    /// <param name="start">Null starts at that solution.</param>
    public static BoundedMinimum From(
        Solution near, SearchModel search, CancellationToken cancellation, double[]? start = null)
    {
        start = Starts.Supplied(search, start ?? StartOf(search, near.Keys, near.Values));
        return Search(search, start, HessianFor(search, near), SearchTolerance, cancellation);
    }

    /// <summary>A like model's Hessian, among this model's parameters. Null where it lacks one of them.</summary>
    public static double[]? HessianFor(SearchModel search, Solution near)
    {
        var places = Places(search, near.Keys);
        return near.Hessian.Length == 0 || places.Contains(-1)
            ? null
            : [.. places.SelectMany(row => places.Select(column => near.Hessian[row * near.Keys.Count + column]))];
    }

    /// <summary>
    /// From a solution whose parameters each move by a normal draw, with an SD of the spread times a quarter of its
    /// range. A model with phases of its author's goes through them again.
    /// </summary>
    public static BoundedMinimum FromScattered(
        Solution near, SearchModel search, double spread, RandomStream random, CancellationToken cancellation)
    {
        var (lower, upper) = (search.Lower, search.Upper);
        double Scatter(double value, int i) =>
            Math.Clamp(value + spread * (upper[i] - lower[i]) / 4 * random.NextNormal(), lower[i], upper[i]);

        double[] start = [.. StartOf(search, near.Keys, near.Values).Select(Scatter)];
        return !search.Model.StartsFromGuess && search.TryReplaceData(search.At(start))
            ? FromScratch(search, cancellation)
            : From(near, search, cancellation, start);
    }

    /// <summary>The better of both starts, for a model that may be far from the solution.</summary>
    public static BoundedMinimum FromBoth(Solution near, SearchModel search, CancellationToken cancellation)
    {
        var warm = From(near, search, cancellation);
        if (warm.Converged && !search.Model.StartsFromGuess)
        {
            return warm;
        }

        var cold = FromScratch(search, cancellation);
        var best = cold.Value < warm.Value - 1e-4
            || (cold.Converged && !warm.Converged && cold.Value < warm.Value + 1e-4) ? cold : warm;

        // Such a fit can lie in a flat valley, and a decision table is projected from it, so it is taken to the floor.
        var floor = Search(search, best.X, hessian: null, FinalTolerance, cancellation);
        return floor with { Converged = floor.Converged || best.Converged };
    }

    /// <summary>Searches on from a fresh Hessian until the gradient is all but zero, and gives the Hessian there.</summary>
    public static (BoundedMinimum Minimum, double[] Hessian) Finish(
        SearchModel search, double[] x, CancellationToken cancellation)
    {
        var hessian = search.Function.Hessian(x, cancellation);
        var minimum = Polish(search, x, hessian, cancellation);
        var hasMoved = minimum.X.Where((value, i) => Math.Abs(value - x[i]) > SlightStep).Any();
        return (minimum, hasMoved ? search.Function.Hessian(minimum.X, cancellation) : hessian);
    }

    /// <summary>Searches on until the gradient is all but zero.</summary>
    public static BoundedMinimum Polish(
        SearchModel search, double[] x, double[] hessian, CancellationToken cancellation) =>
        Search(search, x, hessian, FinalTolerance, cancellation);

    public static bool IsFlat(double largestGradient) => largestGradient < SearchTolerance;

    /// <summary>Among the parameters that no bound holds. The model is left at this point.</summary>
    public static double LargestGradient(SearchModel search, double[] x)
    {
        var gradient = new double[x.Length];
        search.Function.Evaluate(x, gradient);
        var free = gradient.Where((_, i) => !Uncertainty.IsOnBound(search, x, i));
        return free.Select(slope => double.IsNaN(slope) ? double.PositiveInfinity : Math.Abs(slope)).Append(0).Max();
    }

    /// <summary>The values of another model's parameters, with this model's own start for any that it lacks.</summary>
    public static double[] StartOf(SearchModel search, IReadOnlyList<QuantityKey> keys, double[] values)
    {
        var own = search.Start;
        double Start(int place, int i) =>
            place < 0 ? own[i] : Math.Clamp(values[place], search.Lower[i], search.Upper[i]);
        return [.. Places(search, keys).Select(Start)];
    }

    /// <summary>A model's author may give two parameters one name. They then match in order.</summary>
    private static int[] Places(SearchModel search, IReadOnlyList<QuantityKey> keys)
    {
        var places = keys.Index()
            .GroupBy(entry => entry.Item, entry => entry.Index)
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        return [.. search.Keys.Select(key => places.TryGetValue(key, out var left) && left.Count > 0 ? left.Dequeue() : -1)];
    }

    private static BoundedMinimum Search(
        SearchModel search, double[] start, double[]? hessian, double tolerance, CancellationToken cancellation)
    {
        var minimum = BoundedQuasiNewton.Minimise(
            search.Function, start, search.Lower, search.Upper, tolerance, hessian, cancellation);
        search.MoveTo(minimum.X);
        return minimum;
    }
}
