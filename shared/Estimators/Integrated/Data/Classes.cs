using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>The bins that a composition counts fish into.</summary>
/// <param name="Edges">The lower edge of each.</param>
public abstract record Classes(double[] Edges)
{
    /// <summary>What one sex gives in each bin, at one of the times that a composition pools.</summary>
    internal abstract Term Count(Survey survey, Composition composition, Sample sample, int sex);
}

public sealed record AgeClasses(double[] Edges, AgeingError[] Errors) : Classes(Edges)
{
    internal Term Key(Survey survey, int ageing, int year)
    {
        var ages = survey.Tape.Constant(survey.History.Stock.Structure.AgeValues());
        return Errors[ageing].Key(Edges, ages, survey.Values.In(year));
    }

    internal override Term Count(Survey survey, Composition composition, Sample sample, int sex) =>
        Key(survey, composition.Ageing, sample.Time.Year).Times(survey.At(sample).Ages(sex, composition.Lengths));
}

/// <summary>Bins of length that are the same in every year, as shares of the model's own.</summary>
public sealed record LengthClasses(double[] Edges, Link[] Shares) : Classes(Edges)
{
    internal override Term Count(Survey survey, Composition composition, Sample sample, int sex) =>
        survey.At(sample).Lengths(sex).Through(Shares, Edges.Length);
}

/// <summary>
/// Bins of weight. The weight at length is taken as it is when the model is recorded, and so must be fixed.
/// </summary>
/// <param name="InBiomass">Each fish counts for its weight.</param>
/// <param name="OmitsSmall">Fish under the first edge are left out. Otherwise they are in the first bin.</param>
public sealed record WeightClasses(double[] Edges, bool InBiomass, bool OmitsSmall) : Classes(Edges)
{
    internal override Term Count(Survey survey, Composition composition, Sample sample, int sex)
    {
        var (stock, sampler) = (survey.History.Stock, survey.At(sample));
        var lengths = survey.Tape.Constant(stock.Structure.LengthEdges);
        var weights = stock.Biology[sex][0].Weight.At(lengths, survey.Values.In(sample.Time.Year), sample.Time.Season);
        var (edges, middles) = (weights.Values.ToArray(), sampler.WeightAtLength(sex).Values.ToArray());
        var shares = Rebinning.Shares(edges, Edges, OmitsSmall ? Rebinning.FirstReaching(edges, Edges[0]) : 0);
        Link Carry(BinShare bin) =>
            new(bin.From, bin.To, bin.Share * (InBiomass ? bin.Middle ?? middles[bin.From] : 1));
        return sampler.Lengths(sex).Through([.. shares.Select(Carry)], Edges.Length);
    }
}
