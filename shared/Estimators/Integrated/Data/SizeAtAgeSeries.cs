using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>The mean length, or weight, of the fish read into each bin of age. The females' bins come first.</summary>
/// <param name="Ageing">Its place among the ageing errors.</param>
/// <param name="Counts">A bin with no fish, or no mean, is not fitted.</param>
public sealed record SizeAtAge(Sample Sample, int Ageing, bool IsWeight, double[] Means, double[] Counts)
    : Observation(Sample)
{
    public int[] MeasuredBins() =>
        [.. Enumerable.Range(0, Means.Length).Where(bin => Means[bin] > 0 && Counts[bin] > 0)];
}

public sealed record SizeAtAgeSeries(int Source, AgeClasses Classes, SizeAtAge[] Samples)
    : DataSet(LikelihoodKind.SizeAtAge, Source)
{
    private const double Least = 1e-6;

    public override IReadOnlyList<Observation> Observations() => Samples;

    public override DataSet With(IEnumerable<Observation> observations) =>
        this with { Samples = Typed<SizeAtAge>(observations) };

    internal override Prediction Predict(Survey survey)
    {
        List<Term> expected = [], errors = [], misfits = [];
        foreach (var sample in survey.Predicted(Samples))
        {
            var bins = sample.MeasuredBins();
            var means = sample.Expect(part => Moments(survey, sample, part).Mean).Pick(bins);
            var counts = survey.Tape.Constant(sample.Counts).Pick(bins);
            var error = Moments(survey, sample, sample.Sample).Sd.Pick(bins) / counts.Sqrt();
            expected.Add(means);
            errors.Add(error);
            if (sample.IsFitted)
            {
                var residuals = (survey.Tape.Constant(sample.Means).Pick(bins) - means) / error;
                misfits.Add(0.5 * residuals.SumOfSquares() + survey.LogSdWeight * error.Log().Sum());
            }
        }

        return new(misfits.Total(survey.Tape), expected) { Spreads = errors };
    }

    private (Term Mean, Term Sd) Moments(Survey survey, SizeAtAge observed, Sample sample)
    {
        var (sampler, structure) = (survey.At(sample), survey.History.Stock.Structure);
        var key = Classes.Key(survey, observed.Ageing, sample.Time.Year);
        Term Size(int sex) =>
            observed.IsWeight ? sampler.WeightAtLength(sex) : survey.Tape.Constant(structure.MidLengths());
        Term Sum(Func<int, Term?> atLength) =>
            Enumerable.Range(0, structure.Sexes).Select(
                sex => key.Times(sampler.Ages(sex, null, atLength(sex)))).Joined() + Least;

        var (count, total, squares) = (Sum(_ => null), Sum(sex => Size(sex)), Sum(sex => Size(sex).Square()));
        return (total / count, ((squares - total.Square() / count) / count).Sqrt() + Least);
    }
}
