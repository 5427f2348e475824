using Shoal.Biology;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.LifeHistory;

/// <param name="Held">The values that the fits hold. The resamples are the same whatever these are.</param>
/// <param name="FirstAge">Of the catch curve. Null is the modal age.</param>
public sealed record FishBootstrapOptions(BiologyValues Held, CatchCurveMethod CatchCurve, int? FirstAge, int? LastAge);

/// <summary>
/// Draws fish again with replacement, and refits every curve to the same resample, so that the draws are joint.
/// </summary>
public sealed class FishBootstrap
{
    private readonly SampleTally _tally;
    private readonly FishBootstrapOptions _options;
    private readonly double[] _wholeSample = new double[BootstrapDraws.Width];

    public FishBootstrap(FishSample sample, FishBootstrapOptions options)
    {
        _tally = new(sample);
        _options = options;
        Fit(near: [.. _wholeSample.Select(_ => double.NaN)], _wholeSample);
    }

    /// <param name="row">Receives each <see cref="Drawn"/> value, or NaN where it has no fit.</param>
    public void Refit(RandomStream random, Span<double> row)
    {
        _tally.Resample(random);
        Fit(_wholeSample, row);
    }

    /// <param name="near">The fit to the whole sample, which each search starts from.</param>
    private void Fit(double[] near, Span<double> row)
    {
        var (tally, sample, held) = (_tally, _tally.Sample, _options.Held);
        row.Fill(double.NaN);
        if (sample.HasGrowth)
        {
            FitGrowth(tally.LengthsAtAge(), new(held.Linf, held.K, held.T0), near[(int)Drawn.K], row);
        }

        FitOgive(tally, sample.Length, sample.Maturity, new(held.MaturityL50, held.MaturitySlope), Drawn.MaturityL50,
            near, row);
        FitOgive(tally, sample.Age, sample.Maturity, default, Drawn.MaturityA50, near, row);
        FitOgive(tally, sample.Length, sample.SexChange, new(held.SexChangeL50, held.SexChangeSlope),
            Drawn.SexChangeL50, near, row);
        FitOgive(tally, sample.Age, sample.SexChange, default, Drawn.SexChangeA50, near, row);
        if (sample.HasWeight)
        {
            var weight = new WeightFit(tally.WeightLine(), held.WeightA, held.WeightB);
            (row[(int)Drawn.WeightA], row[(int)Drawn.WeightB]) = (Math.Exp(weight.LogA), weight.B);
        }

        if (sample.Age.Present)
        {
            row[(int)Drawn.Z] =
                new CatchCurve(tally.CountsAtAge(), _options.FirstAge, _options.LastAge).Z(_options.CatchCurve);
        }
    }

    private static void FitGrowth(LengthsAtAge data, HeldGrowth held, double nearK, Span<double> row)
    {
        var fit = GrowthFit.Of(data, GrowthModel.VonBertalanffy, held, nearK);
        if (fit.Outcome is GrowthOutcome.Fitted or GrowthOutcome.NoFiniteLinf)
        {
            // A resample that grows in a straight line counts at its limit. Dropping it would make the interval look
            // closed.
            (row[(int)Drawn.Linf], row[(int)Drawn.K], row[(int)Drawn.T0]) = fit.Outcome == GrowthOutcome.Fitted
                ? (fit.Linf, fit.K, fit.T0)
                : (double.PositiveInfinity, 0, fit.Shape.Origin - fit.Shape.Start / (fit.Shape.Rise * fit.Shape.K));
            row[(int)Drawn.GrowthCv] = fit.Cv(data, held.FreeCount);
        }
    }

    private static void FitOgive(
        SampleTally tally, Levels by, byte[] response, HeldOgive held, Drawn midpoint, double[] near, Span<double> row)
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
