using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.LifeHistory;

/// <param name="Held">The values that the fits hold. The resamples are the same whatever these are.</param>
internal sealed record BootstrapJob(long Seed, string Group, FishSample Sample, LifeHistorySettings Settings, BiologyValues Held);

internal sealed record ReplicateRange(int First, int Count);

/// <summary>Refits some resamples of a group's fish.</summary>
internal sealed class BootstrapWork : Work<BootstrapJob, ReplicateRange, double[]>
{
    /// <summary>About a third of a second, in units of one fish tallied.</summary>
    private const double EffortForEachItem = 2e7;

    public static async Task<BootstrapDraws> DrawAsync(IAnalysisContext context, BootstrapJob job)
    {
        var (sample, replicates) = (job.Sample, job.Settings.Bootstrap);
        if (replicates == 0 || sample.Fish < 3)
        {
            return new([]);
        }

        var effort = 500 + sample.Fish + 20.0 * sample.Age.Values.Length + 5.0 * sample.Length.Values.Length;
        var size = (int)Math.Max(1, EffortForEachItem / effort);
        ReplicateRange[] items = [.. Enumerable.Range(0, replicates).Chunk(size).Select(chunk => new ReplicateRange(chunk[0], chunk.Length))];
        return new([.. (await context.MapAsync(new BootstrapWork(), job, items)).SelectMany(rows => rows)]);
    }

    public override double[] Run(BootstrapJob shared, ReplicateRange item, CancellationToken cancellation)
    {
        var settings = shared.Settings;
        var bootstrap = new FishBootstrap(shared.Sample, new(shared.Held, settings.CatchCurve, settings.FirstAge, settings.LastAge));
        var purpose = $"life_history bootstrap {shared.Group}";
        var rows = new double[item.Count * BootstrapDraws.Width];
        for (var row = 0; row < item.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var random = new RandomStream(shared.Seed, purpose, item.First + row);
            bootstrap.Refit(random, rows.AsSpan(row * BootstrapDraws.Width, BootstrapDraws.Width));
        }

        return rows;
    }
}
