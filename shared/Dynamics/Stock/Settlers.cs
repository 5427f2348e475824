namespace Shoal.Dynamics.Stock;

/// <summary>Recruits that will join the stock at the start of a time step.</summary>
/// <param name="ByArea">One element for each morph, which is 0 for those of other settlements.</param>
public sealed record Settlers(int Step, int Settlement, Term[] ByArea)
{
    /// <summary>
    /// Fish that settle within a season join at its start, in numbers that M brings down to their own by that time.
    /// </summary>
    internal static Term[] PerRecruit(YearConditions conditions, int settlement, int seasonOfMortality)
    {
        var stock = conditions.Stock;
        var (_, age, _, timeInSeason, _) = stock.Structure.Settlements[settlement];
        var settles = conditions.Tape.Constant([.. stock.Structure.Morphs.Select(morph => morph.Settlement == settlement ? 1.0 : 0)]);
        if (timeInSeason != 0)
        {
            var natural = conditions.Biology.Seasons[seasonOfMortality].NaturalMortality;
            settles *= (timeInSeason * Exchange.ByMorph(natural, stock, age)).Exp();
        }

        return [.. conditions.Biology.RecruitShares.Select(shares => shares * settles)];
    }

    /// <summary>They take the place of any fish that are in their cells.</summary>
    internal Term[] Join(Term[] numbers, StockSpecification stock)
    {
        var structure = stock.Structure;
        var age = structure.Settlements[Settlement].Age;
        var others = numbers[0].Tape.Constant(structure.Weights((morph, at) => morph.Settlement == Settlement && at == age ? 0 : 1));
        Link[] places = [.. structure.Morphs.Select((_, morph) => new Link(morph, structure.Cell(morph, age)))];
        return [.. numbers.Select((atAge, area) => atAge * others + ByArea[area].Through(places, atAge.Length))];
    }
}
