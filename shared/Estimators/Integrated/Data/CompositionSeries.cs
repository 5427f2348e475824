using MathNet.Numerics;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>A source's compositions of length, age or weight.</summary>
public sealed record CompositionSeries(Component Component, int Source, Classes Classes, Composition[] Samples)
    : DataSet(Component, Source)
{
    /// <summary>The times that a sample pools count alike. Otherwise each counts by the fish that were there.</summary>
    public bool PoolsShares { get; init; }

    public override DataSet Until(int year) => this with { Samples = Observation.Until(Samples, year) };

    internal override Prediction Predict(Survey survey)
    {
        List<Term> expected = [], sizes = [], misfits = [];
        foreach (var composition in survey.Predicted(Samples))
        {
            var shares = PoolsShares
                ? composition.Expect(sample => Shares(composition, Counts(survey, composition, sample)))
                : Shares(composition, composition.Expect(sample => Counts(survey, composition, sample)));
            var precision = Precision(survey, composition);
            expected.Add(shares);
            sizes.Add(precision is { } beta
                ? composition.Size * (1 + beta) / (composition.Size + beta)
                : survey.Tape.Constant(composition.Size));
            if (composition.IsFitted)
            {
                misfits.Add(precision is null ? Multinomial(composition, shares) : Dirichlet(composition, shares, precision.Value));
            }
        }

        return new(misfits.Total(survey.Tape), expected) { Spreads = sizes };
    }

    private Term Counts(Survey survey, Composition composition, Sample sample)
    {
        var bySex =
            from sex in Enumerable.Range(0, survey.History.Stock.Structure.Sexes)
            let places = composition.Places(sex, Classes.Edges.Length)
            where places.Length > 0
            select Classes.Count(survey, composition, sample, sex).Through(places, composition.Observed.Length);
        return bySex.Total();
    }

    /// <summary>A bin of length may hold next to no fish of any age, and then its ages are taken as even.</summary>
    private Term Shares(Composition composition, Term counts) =>
        counts.Shares(composition.Compression.Added, leastTotal: Classes is AgeClasses ? 1e-15 : 0);

    private static Term? Precision(Survey survey, Composition composition) => composition.Overdispersion is { } spread
        ? (spread.IsLinear ? composition.Size : 1) * survey.Values[spread.LogPrecision].Exp()
        : null;

    /// <summary>It is 0 at a perfect fit.</summary>
    private static Term Multinomial(Composition composition, Term shares)
    {
        double[] weights = [.. composition.Observed.Select(share => -composition.Size * share)];
        var perfect = composition.Observed.Zip(weights, (share, weight) => share > 0 ? weight * Math.Log(share) : 0).Sum();
        return shares.Log().Dot(shares.Tape.Constant(weights)) - perfect;
    }

    private static Term Dirichlet(Composition composition, Term shares, Term precision)
    {
        double[] counts = [.. composition.Observed.Select(share => composition.Size * share)];
        var orders = SpecialFunctions.GammaLn(composition.Size + 1) - counts.Sum(count => SpecialFunctions.GammaLn(count + 1));
        var prior = precision * shares;
        var byBin = (prior.LogGamma() - (prior + shares.Tape.Constant(counts)).LogGamma()).Sum();
        return byBin + (precision + composition.Size).LogGamma() - precision.LogGamma() - orders;
    }
}
