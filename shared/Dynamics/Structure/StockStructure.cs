namespace Shoal.Dynamics.Structure;

/// <summary>When some of a year's recruits join the stock.</summary>
/// <param name="SeasonsAfterSpawning">From the season of spawning to the season of settlement.</param>
/// <param name="TimeInSeason">Years from the start of that season.</param>
/// <param name="TimeInYear">The share of the year that has passed.</param>
public sealed record Settlement(int Season, int Age, int SeasonsAfterSpawning, double TimeInSeason, double TimeInYear);

/// <summary>Fish that stay larger or smaller than the rest of their cohort for life.</summary>
/// <param name="Distance">From the cohort's mean length, in SDs between platoons.</param>
public sealed record Platoon(double Share, double Distance);

/// <summary>Fish that are followed together. Each field is a place in its own list, and sex 0 is female.</summary>
public sealed record Morph(int Sex, int Pattern, int Settlement, int Platoon);

/// <summary>
/// How a stock is divided. A vector "at age" holds every age of the first morph, then of the second, and so on.
/// </summary>
/// <param name="PlusAge">Ages run from 0 to this, which holds all older fish too.</param>
/// <param name="LengthEdges">The lower edge of each bin of length.</param>
/// <param name="Morphs">Females first, and then the males in the same order.</param>
public sealed record StockStructure(
    int Sexes, int Areas, int PlusAge, double[] LengthEdges, Settlement[] Settlements, Platoon[] Platoons, Morph[] Morphs)
{
    public int Ages() => PlusAge + 1;

    /// <summary>The length of a vector at age.</summary>
    public int Cells() => Morphs.Length * Ages();

    public int Cell(int morph, int age) => morph * Ages() + age;

    public double[] AgeValues() => [.. Enumerable.Range(0, Ages()).Select(age => (double)age)];

    /// <summary>The last bin is as wide as the one before.</summary>
    public double[] MidLengths() =>
    [
        .. LengthEdges.Zip(LengthEdges.Skip(1), (lower, upper) => (lower + upper) / 2),
        LengthEdges[^1] + (LengthEdges[^1] - LengthEdges[^2]) / 2,
    ];

    public Term OfMorph(Term atAge, int morph) => atAge.Slice(Cell(morph, 0), Ages());

    /// <summary>A vector at age, from each morph's part.</summary>
    public Term AtAge(Func<Morph, int, Term> ofMorph) =>
        Morphs.Select((morph, index) => ofMorph(morph, index).Repeat(Ages())).Joined();

    public double[] Weights(Func<Morph, int, double> ofMorphAndAge) =>
        [.. Morphs.SelectMany(morph => Enumerable.Range(0, Ages()).Select(age => ofMorphAndAge(morph, age)))];

    public IEnumerable<int> MorphsOf(int sex) => Enumerable.Range(0, Morphs.Length).Where(i => Morphs[i].Sex == sex);

    /// <summary>Years since settlement at the start of a subseason. Null before it.</summary>
    public double? SettledAge(Calendar calendar, int settlement, int age, int season, int subseason)
    {
        var (_, settlementAge, _, _, timeInYear) = Settlements[settlement];
        var inSeason = calendar.SeasonLengths[season] / calendar.YearLength() * subseason / calendar.Subseasons;
        var settled = age + calendar.StartOf(season) + inSeason - timeInYear - settlementAge;
        return age > settlementAge ? settled
            : age == settlementAge && settled > -1e-9 ? Math.Max(0, settled)
            : null;
    }
}
