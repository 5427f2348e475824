using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Chains;

/// <param name="Potential">The negative log density.</param>
internal sealed record Position(double[] X, double Potential, double[] Gradient)
{
    public static Position Of(ISmoothObjective density, double[] x)
    {
        var gradient = new double[x.Length];
        return new(x, density.Evaluate(x, gradient), gradient);
    }
}

/// <param name="Depth">How many times the trajectory was doubled.</param>
/// <param name="Acceptance">The mean over the trajectory of the chance that Metropolis's rule would give.</param>
internal sealed record Transition(Position To, int Depth, int Leaps, bool Diverged, double Acceptance);

/// <summary>
/// One move of Hoffman and Gelman's (2014) no-U-turn sampler, in Betancourt's (2017) multinomial form. A momentum is a
/// standard normal along the metric's axes.
/// </summary>
/// <param name="axes">A row for each, as long as an SD along it.</param>
internal sealed class NoUTurnStep(
    ISmoothObjective density, double[] axes, double stepSize, RandomStream random, CancellationToken cancellation)
{
    /// <summary>An error in the energy that shows the integrator to have left the trajectory.</summary>
    private const double Divergence = 1000;

    private double _startEnergy, _acceptance;
    private int _leaps;
    private bool _diverged;

    public Transition From(Position start, int mostDepth)
    {
        var first = new State(start, [.. start.X.Select(_ => random.NextNormal())], Force(start));
        _startEnergy = first.Energy;
        var (tree, heading, depth) = (new Tree(first, first, first.Momentum, start, LogWeight: 0), 1, 0);
        for (var isOpen = true; isOpen && depth < mostDepth; depth++)
        {
            var direction = random.NextUniform() < 0.5 ? -1 : 1;
            tree = direction == heading ? tree : tree with { Inner = tree.Outer, Outer = tree.Inner };
            heading = direction;
            if (Grow(tree.Outer, direction * stepSize, depth) is not { } added)
            {
                break;
            }

            // Favouring the new half moves the chain further, and leaves the distribution as it is.
            isOpen = !TurnsBack(tree, added);
            tree = Join(tree, added, takesSecond: Math.Log(random.NextUniform()) < added.LogWeight - tree.LogWeight);
        }

        return new(tree.Choice, depth, _leaps, _diverged, _acceptance / _leaps);
    }

    private static double[] Sum(double[] left, double[] right)
    {
        var sum = new double[left.Length];
        ShortVectors.SumScaled(left, 1, right, sum);
        return sum;
    }

    private static double LogSum(double left, double right) =>
        Math.Max(left, right) + Math.Log(1 + Math.Exp(-Math.Abs(left - right)));

    private static Tree Join(Tree first, Tree second, bool takesSecond) => new(
        first.Inner,
        second.Outer,
        Sum(first.Momenta, second.Momenta),
        takesSecond ? second.Choice : first.Choice,
        LogSum(first.LogWeight, second.LogWeight));

    /// <summary>Over the whole, and over each half with the nearest state of the other.</summary>
    private static bool TurnsBack(Tree first, Tree second)
    {
        static bool Turns(double[] momenta, State one, State other) =>
            !(ShortVectors.Dot(momenta, one.Momentum) > 0 && ShortVectors.Dot(momenta, other.Momentum) > 0);
        return Turns(Sum(first.Momenta, second.Momenta), first.Inner, second.Outer)
            || Turns(Sum(first.Momenta, second.Inner.Momentum), first.Inner, second.Inner)
            || Turns(Sum(second.Momenta, first.Outer.Momentum), first.Outer, second.Outer);
    }

    /// <returns>2^depth further states, or null where they diverge or turn back among themselves.</returns>
    private Tree? Grow(State from, double step, int depth)
    {
        if (depth == 0)
        {
            return Leaf(Leap(from, step));
        }

        if (Grow(from, step, depth - 1) is not { } first
            || Grow(first.Outer, step, depth - 1) is not { } second
            || TurnsBack(first, second))
        {
            return null;
        }

        var logShare = second.LogWeight - LogSum(first.LogWeight, second.LogWeight);
        return Join(first, second, takesSecond: Math.Log(random.NextUniform()) < logShare);
    }

    private Tree? Leaf(State state)
    {
        _leaps++;
        var logWeight = _startEnergy - state.Energy;
        if (!double.IsFinite(logWeight) || logWeight < -Divergence)
        {
            _diverged = true;
            return null;
        }

        _acceptance += Math.Min(1, Math.Exp(logWeight));
        return new(state, state, state.Momentum, state.At, logWeight);
    }

    private State Leap(State from, double step)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] momentum = [.. from.Momentum], x = [.. from.At.X], velocity = new double[x.Length];
        ShortVectors.AddScaled(momentum, -step / 2, from.Force);
        Rows.AddWeighted(velocity, momentum, axes);
        ShortVectors.AddScaled(x, step, velocity);
        var at = Position.Of(density, x);
        var force = Force(at);
        ShortVectors.AddScaled(momentum, -step / 2, force);
        return new(at, momentum, force);
    }

    private double[] Force(Position at)
    {
        var force = new double[at.X.Length];
        Rows.AddDots(force, axes, at.Gradient);
        return force;
    }

    /// <param name="Force">The gradient along the metric's axes.</param>
    private sealed record State(Position At, double[] Momentum, double[] Force)
    {
        public double Energy => At.Potential + ShortVectors.Dot(Momentum, Momentum) / 2;
    }

    /// <summary>A stretch of a trajectory, which grows at its outer end.</summary>
    /// <param name="Momenta">Their sum.</param>
    /// <param name="Choice">One of its states, drawn in proportion to their densities.</param>
    private sealed record Tree(State Inner, State Outer, double[] Momenta, Position Choice, double LogWeight);
}
