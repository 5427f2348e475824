using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Chains;

/// <param name="Warmup">Moves that tune the step and the metric, and are not kept.</param>
/// <param name="Acceptance">The mean that the step is tuned to. A higher one takes shorter steps.</param>
/// <param name="MostDepth">A move takes up to 2 to this power of gradients.</param>
public sealed record ChainSettings(int Warmup, int Draws, double Acceptance = 0.95, int MostDepth = 10);

/// <summary>The peak of a density on its unbounded scale, from which chains start.</summary>
public sealed record Mode(double[] X, double[] Hessian);

/// <param name="Draws">Each within the bounds.</param>
/// <param name="Gradients">How many were worked out, with those of the warm-up.</param>
public sealed record Chain(IReadOnlyList<double[]> Draws, int[] Depths, bool[] Diverged, double StepSize, long Gradients);

/// <summary>Draws from a density within bounds. It serves one thread.</summary>
/// <param name="negativeLog">Of the density, up to a constant.</param>
public sealed class NoUTurnSampler(ISmoothObjective negativeLog, double[] lower, double[] upper)
{
    /// <summary>Shares of the warm-up. The metric is corrected at each but the first, from the draws since two before.</summary>
    private static readonly double[] Windows = [0.1, 0.25, 0.5, 0.85];

    private readonly UnboundedDensity _density = new(negativeLog, lower, upper);

    /// <summary>The Jacobian keeps it off the bounds, so it has a Hessian even where the best fit has none.</summary>
    /// <param name="near">Within the bounds.</param>
    public Mode FindMode(double[] near, CancellationToken cancellation)
    {
        const double Reach = 1e6, Tolerance = 0.01;
        var start = _density.FromBounded(near);
        double[] lowest = [.. start.Select(u => u - Reach)], highest = [.. start.Select(u => u + Reach)];
        var x = BoundedQuasiNewton.Minimise(_density, start, lowest, highest, Tolerance, null, cancellation).X;
        return new(x, _density.Hessian(x, cancellation));
    }

    /// <param name="progress">Takes the share of the moves that are made.</param>
    public Chain Run(
        Mode mode, ChainSettings settings, RandomStream random, IProgress<double>? progress, CancellationToken cancellation)
    {
        var metric = new DenseMetric(mode.Hessian, mode.X.Length);
        var axes = metric.Axes();
        var (position, gradients, moves) = (Scatter(mode.X, axes, random), 0L, 0);
        Transition Move(double stepSize)
        {
            var move = new NoUTurnStep(_density, axes, stepSize, random, cancellation).From(position, settings.MostDepth);
            (position, gradients) = (move.To, gradients + move.Leaps);
            progress?.Report((double)++moves / (settings.Warmup + settings.Draws));
            return move;
        }

        // For a normal density the best step falls as the fourth root of the number of parameters.
        var tuner = new StepSizeTuner(0.5 * Math.Pow(mode.X.Length, -0.25), settings.Acceptance);
        int[] ends = [.. Windows.Select(share => (int)(share * settings.Warmup))];
        List<Position> visited = [];
        while (visited.Count < settings.Warmup)
        {
            tuner.Learn(Move(tuner.Trial).Acceptance);
            visited.Add(position);
            if (Array.LastIndexOf(ends, visited.Count) is > 0 and var window)
            {
                axes = metric.Axes(visited[ends[Math.Max(0, window - 2)]..]);
                tuner = new(tuner.Settled, settings.Acceptance);
            }
        }

        var kept = Enumerable.Range(0, settings.Draws).Select(_ => Move(tuner.Settled)).ToList();
        return new(
            [.. kept.Select(move => _density.ToBounded(move.To.X))],
            [.. kept.Select(move => move.Depth)],
            [.. kept.Select(move => move.Diverged)],
            tuner.Settled,
            gradients);
    }

    /// <summary>
    /// A draw from the normal approximation at twice its spread, so that chains which agree have had to mix. It is
    /// drawn in towards the mode while the density there is far lower than a normal one would be.
    /// </summary>
    private Position Scatter(double[] mode, double[] axes, RandomStream random)
    {
        var (peak, offset) = (Position.Of(_density, mode), new double[mode.Length]);
        Rows.AddWeighted(offset, [.. mode.Select(_ => random.NextNormal())], axes);
        var trials =
            from halvings in Enumerable.Range(0, 30)
            let trial = Position.Of(_density, [.. mode.Zip(offset, (x, step) => x + Math.ScaleB(step, 1 - halvings))])
            where trial.Potential < peak.Potential + 4 * mode.Length + 20 && trial.Gradient.All(double.IsFinite)
            select trial;
        return trials.FirstOrDefault(peak);
    }
}
