using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Stock;

/// <summary>Recruits that will join the stock at the start of a time step.</summary>
/// <param name="ByArea">One element for each morph, which is 0 for those of other settlements.</param>
public sealed record Settlers(int Step, int Settlement, Term[] ByArea)
{
    /// <summary>
    /// Fish that settle within a season join at its start, in numbers that M brings down to their own by that time.
    /// </summary>
    internal static Term[] PerRecruit(YearRates rates, int settlement, int seasonOfMortality)
    {
        var structure = rates.Structure;
        var (_, age, _, timeInSeason, _) = structure.Settlements[settlement];
        var settles = rates.Tape.Constant([.. structure.Morphs.Select(each => each.Settlement == settlement ? 1 : 0)]);
        if (timeInSeason != 0)
        {
            var natural = rates.Seasons[seasonOfMortality].NaturalMortality;
            settles *= (timeInSeason * Exchange.ByMorph(natural, structure, age)).Exp();
        }

        return [.. rates.RecruitShares.Select(shares => shares * settles)];
    }

    /// <summary>They take the place of any fish that are in their cells.</summary>
    internal Term[] Join(Term[] numbers, StockStructure structure)
    {
        var age = structure.Settlements[Settlement].Age;
        var isKept = structure.Weights((morph, at) => morph.Settlement == Settlement && at == age ? 0 : 1);
        var others = numbers[0].Tape.Constant(isKept);
        Link[] places = [.. structure.Morphs.Select((_, morph) => new Link(morph, structure.Cell(morph, age)))];
        return [.. numbers.Select((atAge, area) => atAge * others + ByArea[area].Through(places, atAge.Length))];
    }
}
