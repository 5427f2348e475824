using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Stock;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Future;

/// <summary>
/// How a stock answers noise in von Bertalanffy's K (Alonzo et al. 2004, equation 5.1). Each cohort carries its lead
/// over the usual length for its age, and takes the values of fish that are that much larger.
/// </summary>
/// <param name="Lengths">The usual mean at the start of the year. This and the next two are at age.</param>
/// <param name="Gains">The usual growth in a year.</param>
/// <param name="Rates">K.</param>
/// <param name="AtRatios">For each of the frame's ratios of length.</param>
public sealed record GrowthResponse<T>(T Lengths, T Gains, T Rates, SizedValues<T>[] AtRatios)
{
    internal GrowthResponse<TResult> Select<TResult>(Func<T, TResult> map) =>
        new(map(Lengths), map(Gains), map(Rates), [.. AtRatios.Select(values => values.Select(map))]);
}

public static class GrowthResponses
{
    // In SDs of log K. A length varies less than K does, and so they lie close about the usual one.
    private static readonly double[] Steps = [-3, -1.2, -0.3, 0, 0.3, 1.2, 3];

    /// <summary>Its weights follow from a curve that has a K.</summary>
    public static bool CanVary(StockSpecification stock) => stock.EmpiricalWeights is null
        && stock.Biology.SelectMany(sex => sex).All(each => each.Growth is VonBertalanffyGrowth or RichardsGrowth);

    internal static double[] Ratios(double sd) => sd > 0 ? [.. Steps.Select(step => Math.Exp(step * sd))] : [];

    internal static GrowthResponse<Term> Of(YearConditions conditions, SizedValues<Term>[] atRatios)
    {
        var (structure, lengths) = (conditions.Structure, conditions.Biology.Lengths);
        Term Gains(int morph)
        {
            // The plus group's length is a mean over many ages, so the last two gains come from the curve.
            var (usual, (asymptote, rate)) = (lengths.CohortMean(morph, 0, 0), lengths.Shape(morph));
            var young = structure.PlusAge - 1;
            var old = (asymptote - usual.From(young)) * (1 - (-rate).Exp());
            return new[] { usual.Slice(1, young) - usual.Slice(0, young), old }.Joined();
        }

        return new(
            structure.AtAge((_, morph) => lengths.CohortMean(morph, 0, 0)),
            structure.AtAge((_, morph) => Gains(morph)),
            structure.AtAge((_, morph) => lengths.Shape(morph).Rate),
            atRatios);
    }

    /// <summary>On straight lines between the ratios, and level beyond them.</summary>
    internal static SizedValues<Term> ValuesAt(this GrowthResponse<Term> growth, double[] ratios, Term leads)
    {
        var ratio = 1 + leads / growth.Lengths;
        var values = growth.AtRatios[0];
        for (var i = 1; i < ratios.Length; i++)
        {
            var past = (ratio - ratios[i - 1]).PositivePart() - (ratio - ratios[i]).PositivePart();
            var share = 1 / (ratios[i] - ratios[i - 1]) * past;
            var rises = growth.AtRatios[i].Zip(growth.AtRatios[i - 1], (upper, lower) => upper - lower);
            Term InRows(Term like) => Enumerable.Repeat(share, like.Length / share.Length).Joined();
            values = values.Zip(rises, (value, rise) => value + InRows(rise) * rise);
        }

        return values;
    }

    /// <summary>A year later. A gain is (Linf - L)(1 - e^(-K speed)), and recruits start at the usual length.</summary>
    /// <param name="speed">What multiplies K this year.</param>
    /// <param name="numbers">At age, by which the plus group's lead is a mean.</param>
    internal static Term NextLeads(
        this GrowthResponse<Term> growth, StockStructure structure, Term leads, Term speed, Term numbers)
    {
        var toAsymptote = growth.Gains / (1 - (-growth.Rates).Exp()) - leads;
        var grown = leads + toAsymptote * (1 - (-speed * growth.Rates).Exp()) - growth.Gains;
        var young = structure.PlusAge - 1;
        return structure.AtAge((_, morph) =>
        {
            var (ofMorph, oldest) = (structure.OfMorph(grown, morph), structure.OfMorph(numbers, morph).From(young));
            var plusGroup = ofMorph.From(young).Dot(oldest) / (oldest.Sum() + 1e-200);
            return new[] { leads.Tape.Constant(0), ofMorph.Slice(0, young), plusGroup }.Joined();
        });
    }
}
