using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <param name="InNumbers">Otherwise in weight.</param>
/// <param name="IsShare">Of all that was caught.</param>
public sealed record DiscardSeries(int Source, bool InNumbers, bool IsShare, Errors Errors, Measurement[] Values)
    : DataSet(LikelihoodKind.Discards, Source)
{
    public override IReadOnlyList<Observation> Observations() => Values;

    public override DataSet With(IEnumerable<Observation> observations) =>
        this with { Values = Typed<Measurement>(observations) };

    internal override Prediction Predict(Survey survey)
    {
        var measurements = survey.Predicted(Values);
        var amounts =
            measurements.Select(measurement => measurement.Expect(sample => Discarded(survey.History, sample)));
        Term[] expected = [.. amounts.Select(amount => Errors.AreInLogs ? amount.Log() : amount)];
        Term[] sds = [.. measurements.Select(survey.SdOf)];
        return new(Errors.Misfit(measurements, expected, sds, survey), expected) { Spreads = sds };
    }

    private Term Discarded(StockHistory history, Sample sample)
    {
        var (year, season) = (history[sample.Time.Year].Stock, sample.Time.Season);
        var caught = year.Catch(Source, season, new(Fate.Caught, InNumbers));
        var discarded = caught - year.Catch(Source, season, new(Fate.Retained, InNumbers));
        return IsShare ? discarded / (caught + 1e-7) : discarded;
    }
}
