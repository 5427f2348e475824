using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>The mean weight, or length, of all the fish in a sample.</summary>
public sealed record MeanSizeSeries(int Source, bool IsWeight, Errors Errors, Measurement[] Values)
    : DataSet(LikelihoodKind.MeanSize, Source)
{
    public override IReadOnlyList<Observation> Observations() => Values;

    public override DataSet With(IEnumerable<Observation> observations) =>
        this with { Values = Typed<Measurement>(observations) };

    internal override Prediction Predict(Survey survey)
    {
        var lengths = survey.Tape.Constant(survey.History.Stock.Structure.MidLengths());
        Term Mean(Sampler sampler) => sampler.Mean(sex => IsWeight ? sampler.WeightAtLength(sex) : lengths);

        var measurements = survey.Predicted(Values);
        Term[] expected = [.. measurements.Select(measurement => Mean(survey.At(measurement.Sample)))];
        Term[] sds = [.. measurements.Select(survey.SdOf)];
        return new(Errors.Misfit(measurements, expected, sds, survey), expected) { Spreads = sds };
    }
}
