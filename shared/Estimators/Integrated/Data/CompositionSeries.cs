using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>A source's compositions of length, age or weight.</summary>
public sealed record CompositionSeries(LikelihoodKind Kind, int Source, Classes Classes, Composition[] Samples)
    : DataSet(Kind, Source)
{
    /// <summary>The times that a sample pools count alike. Otherwise each counts by the fish that were there.</summary>
    public bool PoolsShares { get; init; }

    /// <summary>A bin of length may hold next to no fish of any age, and then its ages are taken as even.</summary>
    private double LeastTotal => Classes is AgeClasses ? 1e-15 : 0;

    public override IReadOnlyList<Observation> Observations() => Samples;

    public override DataSet With(IEnumerable<Observation> observations) =>
        this with { Samples = Typed<Composition>(observations) };

    internal override Prediction Predict(Survey survey)
    {
        List<Term> expected = [], sizes = [], misfits = [];
        foreach (var composition in survey.Predicted(Samples))
        {
            var fish = PoolsShares ? (Term?)null : composition.Expect(sample => Counts(survey, composition, sample));
            var shares = fish is { } pooled
                ? Shares(composition, pooled)
                : composition.Expect(sample => Shares(composition, Counts(survey, composition, sample)));
            var precision = Precision(survey, composition);
            expected.Add(shares);
            var data = survey.DataOf(composition);
            var (size, constant, counts) = (data[0], data[1], data.From(2));
            sizes.Add(size * (1 + precision) / (size + precision) ?? size);
            if (composition.IsFitted)
            {
                misfits.Add(constant + (precision is { } beta
                    ? Dirichlet(size, counts, shares, beta)
                    : fish?.CrossEntropy(counts, composition.Compression.Added, LeastTotal) ?? -shares.Log().Dot(counts)));
            }
        }

        return new(misfits.Total(survey.Tape), expected) { Spreads = sizes };
    }

    internal Term Counts(Survey survey, Composition composition, Sample sample)
    {
        var bySex =
            from sex in Enumerable.Range(0, survey.History.Stock.Structure.Sexes)
            let places = composition.Places(sex, Classes.Edges.Length)
            where places.Length > 0
            select Classes.Count(survey, composition, sample, sex).Through(places, composition.Observed.Length);
        return bySex.Total();
    }

    private Term Shares(Composition composition, Term counts) => counts.Shares(composition.Compression.Added, LeastTotal);

    private static Term? Precision(Survey survey, Composition composition)
    {
        if (composition.Overdispersion is not { } spread)
        {
            return null;
        }

        var precision = survey.Values[spread.LogPrecision].Exp();
        return spread.IsLinear ? survey.DataOf(composition)[0] * precision : precision;
    }

    private static Term Dirichlet(Term size, Term counts, Term shares, Term precision)
    {
        var prior = precision * shares;
        var byBin = (prior.LogGamma() - (prior + counts).LogGamma()).Sum();
        return byBin + (precision + size).LogGamma() - precision.LogGamma();
    }
}
