using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Growth;
using Shoal.Estimation.LifeHistory.Mortality;
using Shoal.Estimation.LifeHistory.Ogives;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Numerics;

namespace Shoal.Estimation.LifeHistory;

/// <summary>The values kept from each resample. An ogive's slope follows its midpoint.</summary>
internal enum Drawn
{
    Linf,
    K,
    T0,
    GrowthCv,
    MaturityL50,
    MaturityLengthSlope,
    MaturityA50,
    MaturityAgeSlope,
    SexChangeL50,
    SexChangeLengthSlope,
    SexChangeA50,
    SexChangeAgeSlope,
    WeightA,
    WeightB,
    Z,
}

/// <summary>One group's resamples under one set of held values: a row of <see cref="Drawn"/> for each.</summary>
internal sealed class BootstrapDraws(double[] rows)
{
    public const int Width = (int)Drawn.Z + 1;

    public double[] this[Drawn value] => [.. Enumerable.Range(0, rows.Length / Width).Select(row => rows[row * Width + (int)value])];
}

/// <param name="Held">The values that the fits hold. The resamples are the same whatever these are.</param>
internal sealed record BootstrapJob(long Seed, string Group, FishSample Sample, LifeHistorySettings Settings, BiologyValues Held);

internal sealed record ReplicateRange(int First, int Count);

/// <summary>Draws a group's fish again with replacement, and refits every curve to the same resample, so that the draws are joint.</summary>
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
        var tally = new Tally(shared.Sample);
        var whole = new double[BootstrapDraws.Width];
        Array.Fill(whole, double.NaN);
        Fit(tally, shared, [.. whole], whole);

        var rows = new double[item.Count * BootstrapDraws.Width];
        Array.Fill(rows, double.NaN);
        var purpose = $"life_history bootstrap {shared.Group}";
        for (var row = 0; row < item.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            tally.Resample(new RandomStream(shared.Seed, purpose, item.First + row));
            Fit(tally, shared, whole, rows.AsSpan(row * BootstrapDraws.Width, BootstrapDraws.Width));
        }

        return rows;
    }

    /// <param name="near">The fit to the whole sample, which each search starts from.</param>
    private static void Fit(Tally tally, BootstrapJob job, double[] near, Span<double> row)
    {
        var (sample, held) = (job.Sample, job.Held);
        if (sample.HasGrowth)
        {
            FitGrowth(tally.LengthsAtAge(), new(held.Linf, held.K, held.T0), near[(int)Drawn.K], row);
        }

        FitOgive(tally, sample.Length, sample.Maturity, new(held.MaturityL50, held.MaturitySlope), Drawn.MaturityL50, near, row);
        FitOgive(tally, sample.Age, sample.Maturity, default, Drawn.MaturityA50, near, row);
        FitOgive(tally, sample.Length, sample.SexChange, new(held.SexChangeL50, held.SexChangeSlope), Drawn.SexChangeL50, near, row);
        FitOgive(tally, sample.Age, sample.SexChange, default, Drawn.SexChangeA50, near, row);
        if (sample.HasWeight)
        {
            var (logA, b) = WeightSummary.Fit(tally.WeightLine(), held);
            (row[(int)Drawn.WeightA], row[(int)Drawn.WeightB]) = (Math.Exp(logA), b);
        }

        if (sample.Age.Present)
        {
            row[(int)Drawn.Z] = new CatchCurve(tally.CountsAtAge(), job.Settings.FirstAge, job.Settings.LastAge).Z(job.Settings.CatchCurve);
        }
    }

    private static void FitGrowth(LengthsAtAge data, HeldGrowth held, double nearK, Span<double> row)
    {
        var fit = GrowthFit.Of(data, GrowthModel.VonBertalanffy, held, nearK);
        if (fit.Outcome is GrowthOutcome.Fitted or GrowthOutcome.NoFiniteLinf)
        {
            // A resample that grows in a straight line counts at its limit. Dropping it would make the interval look closed.
            (row[(int)Drawn.Linf], row[(int)Drawn.K], row[(int)Drawn.T0]) = fit.Outcome == GrowthOutcome.Fitted
                ? (fit.Linf, fit.K, fit.T0)
                : (double.PositiveInfinity, 0, fit.Shape.Origin - fit.Shape.Start / (fit.Shape.Rise * fit.Shape.K));
            row[(int)Drawn.GrowthCv] = fit.Cv(data, held.FreeCount);
        }
    }

    private static void FitOgive(Tally tally, Levels by, byte[] response, HeldOgive held, Drawn midpoint, double[] near, Span<double> row)
    {
        if (!by.Present || response.Length == 0)
        {
            return;
        }

        var index = (int)midpoint;
        var fit = OgiveFit.Of(tally.Proportions(by, response), held,
            double.IsFinite(near[index] + near[index + 1]) ? new Ogive(near[index], near[index + 1]) : null);
        (row[index], row[index + 1]) = (fit.Midpoint, fit.Slope);
    }
}
