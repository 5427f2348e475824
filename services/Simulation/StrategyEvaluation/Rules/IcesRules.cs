using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation.Rules;

/// <summary>The parts of ICES's category 3 rules (Fischer et al. 2021, 2022).</summary>
internal static class IcesRules
{
    /// <summary>Of the lowest index.</summary>
    public const double Trigger = 1.4;

    /// <summary>m, for von Bertalanffy's k.</summary>
    public static double Multiplier(string rule, double k) => rule != RuleNames.Rfb ? 0.5 : k < 0.2 ? 0.95 : 0.9;

    /// <summary>r: the mean of the last two indices over that of the three before.</summary>
    public static double Trend(ReadOnlySpan<double> index) =>
        (index[^1] + index[^2]) / 2 / ((index[^3] + index[^4] + index[^5]) / 3);

    /// <summary>b</summary>
    public static double Safeguard(double index, double trigger) => Math.Min(1, index / trigger);

    /// <summary>The place of Lc: the first class with at least half the modal count.</summary>
    public static int FirstCapture(double[] counts)
    {
        var half = counts.Max() / 2;
        return Array.FindIndex(counts, count => count >= half);
    }

    /// <summary>Of the fish in one class and those above it. NaN where there is none.</summary>
    public static double MeanLength(double[] lengths, double[] counts, int first)
    {
        double total = 0, fish = 0;
        for (var bin = first; bin < counts.Length; bin++)
        {
            (total, fish) = (total + counts[bin] * lengths[bin], fish + counts[bin]);
        }

        return total / fish;
    }

    /// <summary>The mean length at F = M, where M/k is 1.5.</summary>
    public static double ReferenceLength(double firstCapture, double linf) => 0.75 * firstCapture + 0.25 * linf;

    /// <summary>The stability clause, which holds only while the index is at or above its trigger.</summary>
    public static double Capped(double advice, double last, double safeguard) =>
        safeguard < 1 ? advice : Math.Clamp(advice, 0.7 * last, 1.2 * last);
}
