using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <summary>The log odds of a move at the end of a season, on a line between two ages and level beyond them.</summary>
public sealed record Route(int Season, int Pattern, int From, int To)
{
    public required double YoungAge { get; init; }

    public required double OldAge { get; init; }

    public required ParameterId Young { get; init; }

    public required ParameterId Old { get; init; }
}

/// <summary>Staying has odds of 1, unless a route gives others. The odds of leaving are for a whole year.</summary>
/// <param name="FirstAges">By season and growth pattern: the youngest age that moves.</param>
public sealed record Movement(Route[] Routes, int[][] FirstAges)
{
    /// <summary>By the area reached: the share of each age. Null where none goes there.</summary>
    internal Term?[] Shares(StockSpecification stock, YearValues values, int season, int pattern, int from)
    {
        var (ages, seasonLengths) = (stock.Structure.AgeValues(), stock.Calendar.SeasonLengths);
        var odds = new Term?[stock.Structure.Areas];
        odds[from] = values.Tape.Constant(1).Repeat(ages.Length);
        foreach (var route in Routes.Where(route => (route.Season, route.Pattern, route.From) == (season, pattern, from)))
        {
            var logOdds = Interpolation.Linear([route.YoungAge, route.OldAge], values[[route.Young, route.Old]], ages);
            odds[route.To] = (route.To != from && seasonLengths.Length > 1 ? seasonLengths[season] : 1) * logOdds.Exp();
        }

        var total = odds.OfType<Term>().Total();
        var moves = values.Tape.Constant([.. ages.Select(age => age >= FirstAges[season][pattern] ? 1.0 : 0)]);
        return [.. odds.Select((each, to) => to == from ? each / total * moves + (1 - moves) : each / total * moves)];
    }
}
