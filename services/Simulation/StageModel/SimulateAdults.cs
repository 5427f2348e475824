using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.StageModel;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.StageModel;

/// <summary>Populations that persist, as columns.</summary>
/// <param name="Births">alpha f.</param>
/// <param name="Crowding">beta f.</param>
/// <param name="AdultsLeft">p f.</param>
internal sealed record StagePoints(
    double[] JuvenileSurvival, double[] Maturation, double[] Births, double[] Crowding, double[] AdultsLeft, double[] Juveniles, double[] Adults);

internal sealed record StageNoise(long Seed, StageVariability Variability, StagePoints Points);

/// <summary>A run of points that share a juvenile survival, and a run of replicates.</summary>
internal sealed record StageBlock(int FirstPoint, int Points, int FirstReplicate, int Replicates);

/// <summary>
/// Gives the points' CVs of adults, then their means, then their SDs, each summed over the block's replicates.
/// A lane is a point, and all of them meet the same years, so the contours between neighbouring points are smooth.
/// </summary>
internal sealed class SimulateAdults : Work<StageNoise, StageBlock, double[]>
{
    public override double[] Run(StageNoise shared, StageBlock item, CancellationToken cancellation) =>
        VectorWidth.Run(new Job(shared, item, cancellation));

    public override long SimulatedYears(StageNoise shared, StageBlock item) => (long)item.Points * item.Replicates * shared.Variability.Years;

    private struct Point<TLanes>
    {
        public TLanes Maturation, Births, Crowding, AdultsLeft, Juveniles, Adults, Equilibrium, Sum, SumOfSquares;
    }

    private sealed class Job(StageNoise shared, StageBlock block, CancellationToken cancellation) : ILaneJob<double, double[]>
    {
        // Enough independent vectors to hide the wait for a division, and few enough to stay in the first cache.
        private const int VectorsAtOnce = 16;

        public double[] Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var start = Start<TLanes>();
            var buffer = new LaneBuffer<double>(VectorsAtOnce * Unsafe.SizeOf<Point<TLanes>>() / sizeof(double));
            var totals = new AdultMoments[start.Length * TLanes.Count];
            var survival = new double[shared.Variability.Years];
            for (var replicate = block.FirstReplicate; replicate < block.FirstReplicate + block.Replicates; replicate++)
            {
                Draw(replicate, survival);
                for (var first = 0; first < start.Length; first += VectorsAtOnce)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var points = MemoryMarshal.Cast<double, Point<TLanes>>(buffer.Span)[..Math.Min(VectorsAtOnce, start.Length - first)];
                    start.AsSpan(first, points.Length).CopyTo(points);
                    Advance(points, survival);
                    AddMoments(points, survival.Length, totals.AsSpan(first * TLanes.Count));
                }
            }

            var sums = totals[..block.Points];
            return [.. sums.Select(sum => sum.Cv), .. sums.Select(sum => sum.Mean), .. sums.Select(sum => sum.Sd)];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Advance<TLanes>(Span<Point<TLanes>> points, double[] juvenileSurvival)
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var one = TLanes.All(1);
            foreach (var share in juvenileSurvival)
            {
                var survival = TLanes.All(share);
                foreach (ref var point in points)
                {
                    TLanes survivors = survival * point.Juveniles, maturing = survivors * point.Maturation, adults = point.Adults;
                    point.Juveniles = survivors - maturing + point.Births * adults / TLanes.MultiplyAdd(point.Crowding, adults, one);
                    point.Adults = adults = TLanes.MultiplyAdd(point.AdultsLeft, adults, maturing);
                    var departure = adults - point.Equilibrium;
                    point.Sum += departure;
                    point.SumOfSquares = TLanes.MultiplyAdd(departure, departure, point.SumOfSquares);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddMoments<TLanes>(Span<Point<TLanes>> points, int years, Span<AdultMoments> totals)
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            for (var vector = 0; vector < points.Length; vector++)
            {
                ref var point = ref points[vector];
                var shift = point.Sum / TLanes.All(years);
                TLanes mean = point.Equilibrium + shift, variance = (point.SumOfSquares - shift * point.Sum) / TLanes.All(years - 1);
                for (var lane = 0; lane < TLanes.Count; lane++)
                {
                    var average = LaneAccess.Get(mean, lane);
                    var sd = Math.Sqrt(Math.Max(0, LaneAccess.Get(variance, lane)));
                    totals[vector * TLanes.Count + lane] += new AdultMoments(average, sd, sd / average);
                }
            }
        }

        private Point<TLanes>[] Start<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var points = shared.Points;
            var start = new Point<TLanes>[(block.Points + TLanes.Count - 1) / TLanes.Count];
            for (var vector = 0; vector < start.Length; vector++)
            {
                // Spare lanes repeat the last point.
                TLanes Load(double[] column) =>
                    LaneAccess.From<TLanes>(lane => column[block.FirstPoint + Math.Min(vector * TLanes.Count + lane, block.Points - 1)]);

                start[vector] = new()
                {
                    Maturation = Load(points.Maturation),
                    Births = Load(points.Births),
                    Crowding = Load(points.Crowding),
                    AdultsLeft = Load(points.AdultsLeft),
                    Juveniles = Load(points.Juveniles),
                    Adults = Load(points.Adults),
                    Equilibrium = Load(points.Adults),
                };
            }

            return start;
        }

        // The beta distribution with the given mean and variance.
        private void Draw(int replicate, double[] survival)
        {
            var mean = shared.Points.JuvenileSurvival[block.FirstPoint];
            var concentration = mean * (1 - mean) / shared.Variability.JuvenileSurvivalVariance - 1;
            var random = new RandomStream(shared.Seed, "stage_model.juvenile_survival", replicate);
            for (var year = 0; year < survival.Length; year++)
            {
                survival[year] = random.NextBeta(mean * concentration, (1 - mean) * concentration);
            }
        }
    }
}
