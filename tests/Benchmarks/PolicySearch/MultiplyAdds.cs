using System.Runtime.CompilerServices;
using Shoal.Benchmarks.Harness;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Benchmarks.PolicySearch;

/// <summary>Single-precision multiply-adds, counted one to a lane.</summary>
internal static class MultiplyAdds
{
    /// <summary>What one core does in a second with nothing to wait for and nothing to load.</summary>
    public static double PeakRate() => VectorWidth.Run(new Peak());

    /// <summary>Those that the surface kernel does in its yearly loop. Ages that it skips, and lanes that only pad, are not counted.</summary>
    public static double InSurfaces(SearchModel model)
    {
        // Two for the plus group, and one multiplication for recruitment.
        const int Others = 3;
        var (total, years) = (0.0, model.Settings.Years);
        foreach (var site in model.Sites)
        {
            var stock = new StockTable(site, model.Resolution, model.Replicates, lanes: 1);
            var (rule, weights) = (RuleSchedule.For(model, stock),
                new CohortWeights(stock, [StockMeasure.Eggs], years));
            for (var cell = 0; cell < model.Grid.Cells; cell++)
            {
                rule.Use(cell);
                weights.Prepare<OneLane<float>>(rule, 0);
                for (var year = 1 - years % 2; year < years; year += 2)
                {
                    total += 2 * (Others + 1 + Math.Max(0, Math.Min(year, weights.Oldest[0]) - weights.Youngest[0]));
                }
            }
        }

        return total * model.Replicates;
    }

    private sealed class Peak : ILaneJob<float, double>
    {
        private const int Turns = 50_000_000, BlocksPerTurn = 3;

        public double Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            var seconds = Enumerable.Range(0, 5).Min(_ => Measure.Once(() => Spin<Block<TLanes>>(0.5f)).Cpu);
            return (double)Turns * BlocksPerTurn * Block<TLanes>.Count / seconds;
        }

        // The sums start from memory, so that the compiler cannot see that the vectors of a block are equal.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static void Spin<TBlock>(float factor)
            where TBlock : unmanaged, ILanes<TBlock, float>
        {
            var sums = new TBlock[BlocksPerTurn];
            TBlock first = sums[0], second = sums[1], third = sums[2], half = TBlock.All(factor);
            for (var turn = 0; turn < Turns; turn++)
            {
                first = TBlock.MultiplyAdd(first, half, half);
                second = TBlock.MultiplyAdd(second, half, half);
                third = TBlock.MultiplyAdd(third, half, half);
            }

            (sums[0], sums[1], sums[2]) = (first, second, third);
            GC.KeepAlive(sums);
        }
    }
}
