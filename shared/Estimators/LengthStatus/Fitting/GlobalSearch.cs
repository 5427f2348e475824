using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.LengthStatus.Fitting;

/// <summary>A local minimum for some years that share a selectivity.</summary>
public sealed record Minimum(Fishing[] Years, double Objective, bool Converged);

/// <summary>Finds the lowest minimum of a likelihood, by descents from several starts.</summary>
internal sealed class GlobalSearch(LengthLikelihood likelihood, CancellationToken cancellation)
{
    private const double Rough = 1e-5, Fine = 1e-12;

    /// <summary>A resample can turn a minimum this far above the best into the best.</summary>
    private const double RivalMargin = 4;

    /// <summary>The ridge is so flat that a minimum on it is within this of its far end.</summary>
    private const double RidgeMargin = 1.5;

    private readonly BoundedScoring _scoring = new(likelihood.Lower, likelihood.Upper);

    /// <summary>The best minimum first, then up to two distinct rivals.</summary>
    public Minimum[] Thorough()
    {
        List<ScoredMinimum> found = [];
        foreach (var start in new Starts(likelihood).Many())
        {
            found.Add(Descend(likelihood.PointOf(start), Rough, found.MinBy(minimum => minimum.Value), RivalMargin));
        }

        found = [.. found.OrderBy(minimum => minimum.Value)];
        List<ScoredMinimum> distinct = [];
        foreach (var minimum in found.TakeWhile(minimum => minimum.Value <= found[0].Value + RivalMargin))
        {
            if (distinct.Count < 3 && distinct.All(other => Apart(minimum, other)))
            {
                distinct.Add(Descend(minimum.Point, Fine));
            }
        }

        distinct = [.. distinct.OrderBy(minimum => minimum.Value)];
        distinct[0] = RescanEachYear(distinct[0]);
        return [.. distinct.Select(Describe)];
    }

    /// <summary>For data like those whose minima are known: a resample, or a simulated replicate.</summary>
    public Minimum From(Minimum[] known)
    {
        var best = Descend(likelihood.PointOf(known[0].Years), Rough);
        foreach (var rival in known.Skip(1))
        {
            Try(likelihood.PointOf(rival.Years));
        }

        // One year's smallest and largest fish come and go with the resample, and with them a knife edge or a minimum
        // on the ridge.
        if (likelihood.Years.Count == 1)
        {
            var (starts, fit) = (new Starts(likelihood), likelihood.FishingAt(best.Point, 0));
            var edge = starts.KnifeEdge(fit.FOverM);
            if (fit.Scale < 2 * edge.Scale || fit.FOverM > 10)
            {
                Try(likelihood.PointOf(starts.Gradual));
            }

            if (likelihood.Divergence(0, edge) < best.Value + RivalMargin)
            {
                Try(likelihood.PointOf(edge));
            }

            // With F held at its limit, a few steps show whether the ridge is worth a descent.
            var atLargestF = new BoundedScoring([likelihood.Upper[0], .. likelihood.Lower[1..]], likelihood.Upper);
            var ridge =
                atLargestF.Minimise(likelihood, likelihood.PointOf(starts.FarOnRidge), 0.2, best.Value + RidgeMargin);
            if (ridge.Value < best.Value + RidgeMargin)
            {
                Try(ridge.Point);
            }
        }

        return Describe(best);

        void Try(double[] start)
        {
            var other = Descend(start, Rough, best);
            best = other.Value < best.Value ? other : best;
        }
    }

    /// <summary>
    /// Every narrow selectivity is the same knife edge, so widths are compared as they are, not as logs.
    /// </summary>
    private bool Apart(ScoredMinimum one, ScoredMinimum other) =>
        Math.Abs(one.Point[^2] - other.Point[^2]) > 0.1
        || Math.Abs(Math.Exp(one.Point[^1]) - Math.Exp(other.Point[^1])) > 0.005
        || Enumerable.Range(0, likelihood.Years.Count).Any(year => Math.Abs(one.Point[year] - other.Point[year]) > 0.3);

    /// <summary>
    /// Under one selectivity each year's F is a search of its own, which may have two minima soon after fishing began.
    /// </summary>
    private ScoredMinimum RescanEachYear(ScoredMinimum best)
    {
        var point = (double[])best.Point.Clone();
        for (var year = 0; year < likelihood.Years.Count; year++)
        {
            var fit = likelihood.FishingAt(best.Point, year);
            double[] candidates = [fit.FOverM, 0, 0.5, 1, 2, 4, 8, 16, 32, LengthLikelihood.LargestFOverM];
            point[year] =
                Math.Log(1 + candidates.MinBy(fOverM => likelihood.Divergence(year, fit with { FOverM = fOverM })));
        }

        var other = Descend(point, Fine);
        return other.Value < best.Value ? other : best;
    }

    /// <summary>
    /// Stops early on a path that leads to the best so far, or will not come within the margin of it.
    /// </summary>
    private ScoredMinimum Descend(double[] start, double tolerance, ScoredMinimum? best = null, double margin = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        return _scoring.Minimise(likelihood, start, tolerance, best?.Value + margin ?? double.PositiveInfinity, best);
    }

    private Minimum Describe(ScoredMinimum minimum) =>
        new([.. likelihood.Years.Select((_, year) => likelihood.FishingAt(minimum.Point, year))], minimum.Value,
            minimum.Converged);
}
