using Shoal.Dynamics.Life;

namespace Shoal.Dynamics.Stock;

/// <summary>A stock at the start of a season.</summary>
/// <param name="Numbers">By area, at age.</param>
/// <param name="Coming">Recruits that were spawned and have not settled.</param>
public sealed record StockState(Term[] Numbers, Settlers[] Coming);

/// <summary>A year that has been lived through.</summary>
/// <param name="SpawningByArea">The spawning output of each area.</param>
public sealed record LivedYear(int Year, StockYear Stock, Term[] SpawningByArea, YearClass YearClass, StockState Next)
{
    public Term SpawningOutput => SpawningByArea.Total();
}

/// <summary>The same, with nothing of the parameters that gave its rates.</summary>
/// <param name="Seasons">By season, and then by area.</param>
internal sealed record SteppedYear(FishedArea[][] Seasons, Term[] SpawningByArea, YearClass YearClass, StockState Next);

/// <summary>The rates at which an area is fished in a season, given its numbers at age.</summary>
public delegate FleetRates Harvest(int season, int area, Term numbers);

/// <summary>
/// The one step through time that fits, forecasts and projections all take. In a season, fish spawn, settle, die, grow
/// older, change sex and move, in that order.
/// </summary>
public static class SeasonalStep
{
    /// <param name="recruit">Gives the year class from the spawning output.</param>
    public static LivedYear LiveYear(
        int year, StockState state, YearConditions conditions, Harvest harvest, Func<Term, YearClass> recruit)
    {
        var (seasons, spawning, yearClass, next) = Through(year, state, conditions, harvest, recruit);
        return new(year, new(AreaSeason.All(conditions, seasons), next.Numbers), spawning, yearClass, next);
    }

    internal static SteppedYear Through(
        int year, StockState state, YearRates rates, Harvest harvest, Func<Term, YearClass> recruit)
    {
        var calendar = rates.Calendar;
        var seasons = new FishedArea[calendar.Seasons()][];
        var (numbers, coming) = (state.Numbers, state.Coming);
        Term[] spawning = [];
        YearClass? yearClass = null;
        void Spawn(IEnumerable<Term> spawners, int step)
        {
            spawning = [.. spawners.Select(atAge => atAge.Dot(rates.Fecundity))];
            yearClass = recruit(spawning.Total());
            coming = [.. coming, .. Offspring(yearClass.Recruits, rates, step)];
        }

        void Settle(int step)
        {
            foreach (var settlers in coming.Where(settlers => settlers.Step == step))
            {
                numbers = settlers.Join(numbers, rates.Structure);
            }

            coming = [.. coming.Where(settlers => settlers.Step > step)];
        }

        for (var season = 0; season < seasons.Length; season++)
        {
            var step = calendar.Step(year, season);
            var spawns = season == calendar.Spawning.Season;
            if (spawns && calendar.Spawning.Delay == 0)
            {
                Spawn(numbers, step);
                Settle(step);
            }

            var areas = seasons[season] = Fish(rates, season, numbers, harvest);
            if (spawns && calendar.Spawning.Delay > 0)
            {
                Spawn(areas.Select(area => area.NumbersAfter(calendar.Spawning.Delay)), step);
            }

            var ageing = Ageing(rates, season);
            numbers = [.. areas.Select(area => area.Survivors.Through(ageing, area.Numbers.Length))];
            Settle(step + 1);
            numbers = ChangeSexAndMove(numbers, rates, season);
        }

        return new(seasons, spawning, yearClass!, new(numbers, coming));
    }

    private static FishedArea[] Fish(YearRates rates, int season, Term[] numbers, Harvest harvest) =>
    [
        .. numbers.Select((atAge, area) =>
        {
            var fishing = harvest(season, area, atAge);
            return new FishedArea(atAge, fishing, rates.Mortality(season, fishing, atAge));
        }),
    ];

    private static IEnumerable<Settlers> Offspring(Term recruits, YearRates rates, int step) =>
        rates.Structure.Settlements.Select((settlement, i) => new Settlers(
            step + settlement.SeasonsAfterSpawning,
            i,
            [.. Settlers.PerRecruit(rates, i, rates.Calendar.Spawning.Season).Select(shares => recruits * shares)]));

    /// <summary>Where each settled age goes next season. Fish are a year older after the last.</summary>
    private static Link[] Ageing(YearRates rates, int season)
    {
        var structure = rates.Structure;
        var older = season == rates.Calendar.Seasons() - 1 ? 1 : 0;
        List<Link> links = [];
        for (var morph = 0; morph < structure.Morphs.Length; morph++)
        {
            var settlement = structure.Settlements[structure.Morphs[morph].Settlement];
            for (var age = settlement.Age + (season < settlement.Season ? 1 : 0); age <= structure.PlusAge; age++)
            {
                var nextAge = Math.Min(age + older, structure.PlusAge);
                links.Add(new(structure.Cell(morph, age), structure.Cell(morph, nextAge)));
            }
        }

        return [.. links];
    }

    private static Term[] ChangeSexAndMove(Term[] numbers, YearRates rates, int season)
    {
        var (structure, (_, moves, sexChange)) = (rates.Structure, rates.Seasons[season]);
        if (sexChange is { } byAge)
        {
            // Fish have just aged, and so take the chance of the age before. The plus group does not change.
            var zero = byAge.Tape.Constant(0);
            var afterAgeing = Term.Join(zero, byAge.Slice(0, structure.PlusAge - 1), zero);
            var chance = structure.MorphsOf(0).Select(_ => afterAgeing).Joined();
            numbers = [.. numbers.Select(atAge => Exchange.ChangeSex(atAge, chance, rates.IsFemaleFirst))];
        }

        return moves is null ? numbers : Exchange.Move(numbers, (from, to) => moves[from][to]);
    }
}
