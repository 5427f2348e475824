using Shoal.Dynamics.Parameters;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>
/// The search from a start that a model's author gave. Each parameter is tied to its start, and the ties are loosened
/// in steps. Untied, a weakly determined one makes up for others that are still far off, and is left on a plateau or a
/// knife edge from which no gradient leads back.
/// </summary>
internal static class TetheredSearch
{
    /// <summary>A start with no gradient steeper than this needs no ties.</summary>
    private const double NearMinimum = 1;

    /// <summary>Curvatures, on the scale of search.</summary>
    private const double Tight = 30, Loose = 3, Untied = 0.3;

    /// <summary>In log-likelihood units, over ten steps.</summary>
    private const double EarlyGain = 5, LateGain = 0.3;

    public static BoundedMinimum Minimise(SearchModel search, double tolerance, CancellationToken cancellation)
    {
        var x = search.Start;
        double[]? hessian = null;
        if (!StartsNearMinimum(search))
        {
            x = Starts.Supplied(search, search.PointOf(AfterEarlyPhases(search, cancellation)));
            var anchor = Anchor(search, search.Model, x);
            foreach (var stiffness in (double[])[Tight, Loose])
            {
                hessian = search.Function.Hessian(x, cancellation);
                x = Approach(search, x, hessian, new(search.Function, anchor, stiffness), LateGain, cancellation);
            }
        }

        var minimum = BoundedQuasiNewton.Minimise(
            search.Function, x, search.Lower, search.Upper, tolerance, hessian, cancellation, Untied);
        search.MoveTo(minimum.X);
        return minimum;
    }

    public static bool StartsNearMinimum(SearchModel search) =>
        Fitter.LargestGradient(search, search.Start) < NearMinimum;

    /// <summary>A phase that frees over half of the parameters costs as much as the last, and is left to that.</summary>
    private static IntegratedModel AfterEarlyPhases(SearchModel search, CancellationToken cancellation)
    {
        var (model, done) = (search.Model, (int?)null);
        IntegratedModel ReadyFor(int phase) =>
            done is { } before ? Starts.WithRatesFromCatches(model, before, phase) : model;
        bool IsSmall(int phase) => SearchModel.FreeIn(model, phase, search.Held).Length <= search.Free.Length / 2;
        foreach (var phase in search.EarlierPhases.Where((phase, i) => i == 0 || IsSmall(phase)))
        {
            var early = new SearchModel(ReadyFor(phase), phase, search.Held);
            var x = Starts.Supplied(early, early.Start);
            var tied = new TetheredObjective(early.Function, Anchor(early, search.Model, x), Tight);
            x = Approach(early, x, early.Function.Hessian(x, cancellation), tied, EarlyGain, cancellation);
            (model, done) = (early.At(x), phase);
        }

        return ReadyFor(search.Phase);
    }

    /// <summary>The author's start, but for R0 and each F, which the catches have moved to where they are now.</summary>
    private static double[] Anchor(SearchModel search, IntegratedModel given, double[] now)
    {
        bool FollowsCatches(int i) => search.Parameters[i].Group == ParameterGroup.FishingMortality
            || search.Free[i] == given.Stock.Recruitment.Unfished.Index;
        return [.. search.PointOf(given).Select((start, i) => FollowsCatches(i) ? now[i] : start)];
    }

    private static double[] Approach(
        SearchModel search,
        double[] start,
        double[] hessian,
        TetheredObjective tied,
        double leastGain,
        CancellationToken cancellation)
    {
        var inverse = Curvature.Inverse(tied.Stiffened(hessian), start.Length, tied.Stiffness);
        return BoundedQuasiNewton.Approach(tied, start, search.Lower, search.Upper, leastGain, inverse, cancellation).X;
    }
}
