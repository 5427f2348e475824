using Shoal.Biology;
using Shoal.Estimators.Assessment.Model;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.Assessment.Fitting;

/// <summary>Finds a model's best parameters, and leaves the model at them.</summary>
internal static class Fitter
{
    private const double SearchTolerance = 1e-3;
    private const double FinalTolerance = 1e-5;

    /// <summary>
    /// From the data alone: first with recruits on the curve and the biology as given, then with everything free.
    /// </summary>
    public static BoundedMinimum FromScratch(StockModel model, CancellationToken cancellation)
    {
        var plain = new StockModel(model.Input with { RecruitmentDeviations = null, Estimated = [] }, model.Held);
        var first =
            Search(plain, Supplied(plain, StartOf(plain, [], []), lightlyFished: true), null, 0.1, cancellation);
        var start = StartOf(model, [.. plain.Parameters.Select(parameter => parameter.Key)], first.X);
        return Search(model, Supplied(model, start), null, SearchTolerance, cancellation);
    }

    /// <summary>From the solution of a like model, whose Hessian steers the first steps.</summary>
    /// <param name="start">Null starts at that solution.</param>
    public static BoundedMinimum From(
        Solution near, StockModel model, CancellationToken cancellation, double[]? start = null)
    {
        start = Supplied(model, start ?? StartOf(model, near.Keys, near.Values));
        return Search(model, start, HessianFor(model, near), SearchTolerance, cancellation);
    }

    /// <summary>A like model's Hessian, among this model's parameters. Null where it lacks one of them.</summary>
    public static double[]? HessianFor(StockModel model, Solution near)
    {
        var places = Places(model, near.Keys);
        return near.Hessian.Length == 0 || places.Contains(-1)
            ? null
            : [.. places.SelectMany(row => places.Select(column => near.Hessian[row * near.Keys.Count + column]))];
    }

    /// <summary>
    /// From a solution whose parameters each move by a normal draw, with an SD of the spread times a quarter of its
    /// range.
    /// </summary>
    public static BoundedMinimum FromScattered(
        Solution near, StockModel model, double spread, RandomStream random, CancellationToken cancellation)
    {
        double Scatter(double value, int i) =>
            Math.Clamp(value + spread * (model.Upper[i] - model.Lower[i]) / 4 * random.NextNormal(), model.Lower[i],
                model.Upper[i]);
        return From(near, model, cancellation, [.. near.Values.Select(Scatter)]);
    }

    /// <summary>The better of both starts, for a model that may be far from the solution.</summary>
    public static BoundedMinimum FromBoth(Solution near, StockModel model, CancellationToken cancellation)
    {
        BoundedMinimum warm = From(near, model, cancellation), cold = FromScratch(model, cancellation);
        var best = cold.Value < warm.Value - 1e-4
            || (cold.Converged && !warm.Converged && cold.Value < warm.Value + 1e-4) ? cold : warm;

        // Such a fit can lie in a flat valley, and a decision table is projected from it, so it is taken to the floor.
        var floor = Search(model, best.X, hessian: null, FinalTolerance, cancellation);
        return floor with { Converged = floor.Converged || best.Converged };
    }

    /// <summary>
    /// Searches on from a fresh Hessian until the gradient is all but zero, and takes the Hessian there.
    /// </summary>
    public static (Solution Solution, double LargestGradient) Finish(
        StockModel model, double[] x, CancellationToken cancellation)
    {
        var minimum = Search(model, x, null, FinalTolerance, cancellation);
        var hessian = model.Function.Hessian(minimum.X, cancellation);
        return (new([.. model.Parameters.Select(parameter => parameter.Key)], minimum.X, hessian, minimum.Value),
            minimum.LargestGradient);
    }

    public static bool IsFlat(double largestGradient) => largestGradient < SearchTolerance;

    /// <summary>
    /// The values of another model's parameters, with this model's own start for any that the other lacks.
    /// </summary>
    public static double[] StartOf(StockModel model, IReadOnlyList<QuantityKey> keys, double[] values) =>
        [.. Places(model, keys)
            .Select((place, i) => place < 0
            ? model.Parameters[i].SearchStart : Math.Clamp(values[place], model.Lower[i], model.Upper[i]))];

    private static int[] Places(StockModel model, IReadOnlyList<QuantityKey> keys)
    {
        var places = keys.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. model.Parameters.Select(parameter => places.GetValueOrDefault(parameter.Key, -1))];
    }

    private static BoundedMinimum Search(
        StockModel model, double[] start, double[]? hessian, double tolerance, CancellationToken cancellation)
    {
        var minimum = BoundedQuasiNewton.Minimise(
            model.Function, start, model.Lower, model.Upper, tolerance, hessian, cancellation);
        model.MoveTo(minimum.X);
        return minimum;
    }

    /// <summary>
    /// Raises R0 until the stock supplies the catch, since a collapsed stock gives the search nothing to follow.
    /// </summary>
    private static double[] Supplied(StockModel model, double[] start, bool lightlyFished = false)
    {
        double[] x = [.. start];
        var recruits = model.IndexOf(QuantityKey.WholeStock, AssessmentQuantities.Of(BiologyField.UnfishedRecruits));
        var highestF = lightlyFished ? model.Input.MaxF / 8 : 1.02 * model.Input.MaxF;
        while (true)
        {
            MatchInitialCatch(model, x);
            var supplied = !model.IsShortOfInitialCatch()
                && model.Population.Years.All(year => year.NeededF.Values.ToArray().All(f => f <= highestF));
            if (supplied || recruits < 0 || x[recruits] >= model.Upper[recruits])
            {
                return x;
            }

            x[recruits] = Math.Min(x[recruits] + (lightlyFished ? 0.5 : 0.1), model.Upper[recruits]);
        }
    }

    private static void MatchInitialCatch(StockModel model, double[] x)
    {
        model.MoveTo(x);
        for (var round = 0; round < 10 && model.Population.InitialCatches.Any(
            each => Math.Abs(each.Expected.Value / each.Observed - 1) > 0.01); round++)
        {
            foreach (var (fleet, observed, expected) in model.Population.InitialCatches)
            {
                var f = model.IndexOf(fleet, AssessmentQuantities.InitialF);
                x[f] = Math.Clamp(x[f] + Math.Log(observed / expected.Value), model.Lower[f], model.Upper[f]);
            }

            model.MoveTo(x);
        }
    }
}
