using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Bisects one constant of a procedure until it gives a probability, and ends on the safe side of that.</summary>
internal static class Tuner
{
    /// <summary>Procedures whose yields are compared at equal risk need the closer one.</summary>
    private const double Tolerance = 0.01, CloseTolerance = 0.002;

    /// <param name="probabilityAt">The measure over the reference set, at a value of the constant.</param>
    public static async Task<Tuned> TuneAsync(Tuning tuning, bool isCompared, Func<double, Task<double>> probabilityAt)
    {
        // More Kobe green is safer, and less of a risk.
        var (sign, tolerance) =
            (tuning.Measure == StrategyMeasures.KobeGreen ? 1 : -1, isCompared ? CloseTolerance : Tolerance);
        double Margin(Tuned trial) => sign * (trial.Probability - tuning.Probability) + 1e-12;
        async Task<Tuned> TryAsync(double value) => new(value, await probabilityAt(value), IsReached: true);

        // A higher SPR fishes less, and a higher value of any other constant fishes more.
        var (light, heavy) = tuning.Constant == "target_spr" ? (tuning.To, tuning.From) : (tuning.From, tuning.To);
        var ends = await Task.WhenAll(TryAsync(light), TryAsync(heavy));
        var (safe, unsafeValue) = (ends[0], heavy);
        if (Margin(ends[1]) >= 0)
        {
            return ends[1] with { IsReached = Margin(ends[1]) <= tolerance };
        }

        if (Margin(safe) < 0)
        {
            return safe with { IsReached = false };
        }

        // The light end may be as safe as no fishing, and still far from the most that is as safe.
        for (var trial = ends.Length; trial < Tuning.MostTrials && (safe == ends[0] || Margin(safe) > tolerance); trial++)
        {
            var middle = await TryAsync((safe.Value + unsafeValue) / 2);
            (safe, unsafeValue) = Margin(middle) >= 0 ? (middle, unsafeValue) : (safe, middle.Value);
        }

        return safe;
    }
}
