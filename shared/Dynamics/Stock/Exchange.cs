using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Stock;

/// <summary>
/// The changes of sex and area at the end of a season. They serve a whole stock, a cohort or a release of tags alike:
/// each gives its numbers by area, with the females first, and rates that are laid out in the same way.
/// </summary>
internal static class Exchange
{
    /// <param name="chance">For each element of one sex.</param>
    public static Term ChangeSex(Term numbers, Term chance, bool isFemaleFirst)
    {
        var half = numbers.Length / 2;
        var (females, males) = (numbers.Slice(0, half), numbers.From(half));
        var toMale = isFemaleFirst ? females * chance : -(males * chance);
        return Term.Join(females - toMale, males + toMale);
    }

    /// <param name="share">Of the fish in one area that go to another.</param>
    public static Term[] Move(Term[] byArea, Func<int, int, Term> share) =>
        [.. byArea.Select((_, to) => byArea.Select((numbers, from) => numbers * share(from, to)).Total())];

    /// <summary>For fish of one age, with one element for each morph.</summary>
    public static Term[] AtOneAge(Term[] byArea, YearRates rates, int season, int age)
    {
        var (_, moves, sexChange) = rates.Seasons[season];
        if (sexChange is { } chance)
        {
            byArea = [.. byArea.Select(numbers => ChangeSex(numbers, chance[age], rates.IsFemaleFirst))];
        }

        return moves is null ? byArea : Move(byArea, (from, to) => ByMorph(moves[from][to], rates.Structure, age));
    }

    /// <summary>From a vector at age, each morph's element for one age.</summary>
    public static Term ByMorph(Term atAge, StockStructure structure, int age) =>
        atAge.Pick(structure.Morphs.Select((_, morph) => structure.Cell(morph, age)));
}
