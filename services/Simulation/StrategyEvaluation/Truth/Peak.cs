namespace Shoal.Simulation.StrategyEvaluation.Truth;

/// <summary>The F at which a yield with one peak is highest.</summary>
internal static class Peak
{
    private const double LeastF = 1e-4;

    /// <summary>Climbs by doubling or halving F, and then takes the square root of that factor so many times.</summary>
    public static (double F, double Yield) Of(Func<double, double> yield, double start, double highest, int refinements)
    {
        var (f, factor) = (Math.Min(start, highest), 2.0);
        var best = yield(f);
        bool Improves(double by)
        {
            var other = Math.Clamp(f * by, LeastF, highest);
            var value = other == f ? best : yield(other);
            var isBetter = value > best;
            (f, best) = isBetter ? (other, value) : (f, best);
            return isBetter;
        }

        var onward = Improves(factor) ? factor : 1 / factor;
        while (Improves(onward))
        {
            // Each call has moved F on.
        }

        for (var round = 0; round < refinements; round++)
        {
            factor = Math.Sqrt(factor);
            _ = Improves(factor) || Improves(1 / factor);
        }

        return (f, best);
    }
}
