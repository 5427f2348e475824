using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>Finds a model's best parameters, and leaves the model at them.</summary>
internal static class Fitter
{
    private const double EarlyTolerance = 0.1, SearchTolerance = 1e-3, FinalTolerance = 1e-5;

    /// <summary>A start with no gradient steeper than this needs no phases.</summary>
    private const double NearMinimum = 1;

    /// <summary>A step shorter than this leaves the Hessian as good as it was.</summary>
    private const double SlightStep = 1e-5;

    /// <summary>Assumed of every parameter at first. It keeps early steps short, and so near the author's start.</summary>
    private const double FirstCurvature = 10;

    /// <summary>From the model's own start, freeing its parameters phase by phase.</summary>
    public static BoundedMinimum FromScratch(SearchModel search, CancellationToken cancellation)
    {
        var (model, isFirst) = (search.Model, true);
        var phases = search.Parameters.Select(parameter => parameter.Phase!.Value).Distinct().Order().ToList();
        var isNear = !model.StartsFromGuess && LargestGradient(search, search.Start) < NearMinimum;
        foreach (var phase in isNear ? [] : phases.Where(phase => phase < search.Phase))
        {
            var early = new SearchModel(isFirst ? model : WithRatesFromCatches(model, phase), phase, search.Held);
            var start = Supplied(early, early.Start, lightlyFished: isFirst && model.StartsFromGuess);
            model = early.At(Explore(early, start, EarlyTolerance, cancellation).X);
            isFirst = false;
        }

        var parameters = (isFirst ? model : WithRatesFromCatches(model, search.Phase)).Stock.Parameters;
        double[] last = [.. search.Free.Select(place => parameters[place].ToSearch(parameters[place].Value))];
        last = isNear ? last : Supplied(search, last, lightlyFished: isFirst && model.StartsFromGuess);
        return Explore(search, last, SearchTolerance, cancellation);
    }

    /// <summary>From the solution of a like model, whose Hessian steers the first steps.</summary>
    /// <param name="start">Null starts at that solution.</param>
    public static BoundedMinimum From(
        Solution near, SearchModel search, CancellationToken cancellation, double[]? start = null)
    {
        start = Supplied(search, start ?? StartOf(search, near.Keys, near.Values));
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
        var minimum = Search(search, x, hessian, FinalTolerance, cancellation);
        var hasMoved = minimum.X.Where((value, i) => Math.Abs(value - x[i]) > SlightStep).Any();
        return (minimum, hasMoved ? search.Function.Hessian(minimum.X, cancellation) : hessian);
    }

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

    private static BoundedMinimum Explore(SearchModel search, double[] start, double tolerance, CancellationToken cancellation)
    {
        if (search.Model.StartsFromGuess)
        {
            return Search(search, start, null, tolerance, cancellation);
        }

        var minimum = BoundedQuasiNewton.Minimise(
            search.Function, start, search.Lower, search.Upper, tolerance, null, cancellation, FirstCurvature);
        search.MoveTo(minimum.X);
        return minimum;
    }

    private static BoundedMinimum Search(
        SearchModel search, double[] start, double[]? hessian, double tolerance, CancellationToken cancellation)
    {
        var minimum = BoundedQuasiNewton.Minimise(
            search.Function, start, search.Lower, search.Upper, tolerance, hessian, cancellation);
        search.MoveTo(minimum.X);
        return minimum;
    }

    /// <summary>
    /// Raises R0 until the stock supplies the catch, since a collapsed stock gives the search nothing to follow.
    /// </summary>
    private static double[] Supplied(SearchModel search, double[] start, bool lightlyFished = false)
    {
        double[] x = [.. start];
        var recruits = Array.IndexOf(search.Free, search.Model.Stock.Recruitment.Unfished.Index);
        while (true)
        {
            MatchInitialCatch(search, x);
            var isSupplied = search.Supply.IsSupplied(lightlyFished ? 1.0 / 8 : 1.02);
            if (isSupplied || recruits < 0 || x[recruits] >= search.Upper[recruits])
            {
                // Where no R0 will do, its author's is the better start.
                return isSupplied || search.Model.StartsFromGuess ? x : start;
            }

            var step = (lightlyFished ? 0.5 : 0.1) / (search.Parameters[recruits].Unit ?? 1);
            x[recruits] = Math.Min(x[recruits] + step, search.Upper[recruits]);
        }
    }

    private static void MatchInitialCatch(SearchModel search, double[] x)
    {
        var catches = search.Supply.InitialCatches.Where(each => search.Free.Contains(each.Rate.Index)).ToList();
        search.MoveTo(x);
        for (var round = 0; round < 10 && catches.Any(each => Math.Abs(each.Taken.Value / each.Asked - 1) > 0.01); round++)
        {
            foreach (var (rate, asked, taken) in catches)
            {
                var f = Array.IndexOf(search.Free, rate.Index);
                x[f] = Math.Clamp(x[f] + Math.Log(asked / taken.Value), search.Lower[f], search.Upper[f]);
            }

            search.MoveTo(x);
        }
    }

    /// <summary>An F that becomes a parameter in this phase starts where its catch had put it.</summary>
    private static IntegratedModel WithRatesFromCatches(IntegratedModel model, int phase)
    {
        var parameters = model.Stock.Parameters;
        var freed = model.Stock.Fleets
            .SelectMany((fleet, index) => fleet.Landings.Select(landing => (Fleet: index, Landing: landing)))
            .Where(each => each.Landing.Rate is { } id && parameters[id.Index].Phase == phase)
            .ToList();
        if (freed.Count == 0)
        {
            return model;
        }

        var history = new StockHistory(model.Stock, ParameterValues.Fixed(parameters), phase - 1);
        double[] values = [.. parameters.Select(parameter => parameter.Value)];
        foreach (var (fleet, landing) in freed)
        {
            values[landing.Rate!.Value.Index] = history[landing.Year].Stock.Rate(fleet, landing.Season).Value;
        }

        return model.StartingAt(values);
    }
}
