using System.Globalization;
using System.Runtime.CompilerServices;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.Projection;

/// <summary>
/// Summaries of many replicates. They are taken in single precision, which halves the memory and is far finer than the
/// sampling error.
/// </summary>
internal static class Distributions
{
    private const int Bins = 40;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Narrow(double[] values, float[] into, int start, int count)
    {
        for (var place = 0; place < count; place++)
        {
            into[start + place] = values[place] is >= 0 and < float.MaxValue
                ? (float)values[place]
                : throw new AnalysisException(
                    "The projected stock left the range of real numbers. Check that the assessment converged, " +
                    "and leave parameter_uncertainty off if it is on.");
        }

        return into;
    }

    public static Percentiles PercentilesOf(float[] values) => VectorWidth.Run(new Ranking(values));

    public static LongRun LongRunOf(float[] values) => VectorWidth.Run(new Binning(values));

    // Without this, a fixed catch of 50.1 would be reported as 50.099998.
    private static double SevenDigits(double value) =>
        double.Parse(value.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private sealed class Ranking(float[] values) : ILaneJob<float, Percentiles>
    {
        public Percentiles Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            double At(double probability) => SevenDigits(LaneSelection.Quantile<TLanes>(values, probability));
            return new(At(0.025), At(0.1), At(0.25), At(0.5), At(0.75), At(0.9), At(0.975));
        }
    }

    private sealed class Binning(float[] values) : ILaneJob<float, LongRun>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public LongRun Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            // The top value falls in the middle of the last bin, so a constant is not split between two.
            var width = LaneSelection.Quantile<TLanes>(values, 0.995) / (Bins - 0.5);
            var (counts, total) = (new double[Bins + 1], 0.0);
            foreach (var value in values)
            {
                total += value;
                counts[value == 0 ? 0 : (int)Math.Min(Bins, value / width)]++;
            }

            return new(SevenDigits(total / values.Length), new Ranking(values).Run<TLanes>(), width,
                [.. counts.Take(Bins).Select(count => count / values.Length)]);
        }
    }
}
