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
        var (stock, calendar) = (conditions.Stock, conditions.Stock.Calendar);
        var seasons = new AreaSeason[calendar.Seasons()][];
        var (numbers, coming) = (state.Numbers, state.Coming);
        Term[] spawning = [];
        YearClass? yearClass = null;
        void Spawn(IEnumerable<Term> spawners, int season)
        {
            spawning = [.. spawners.Select(atAge => atAge.Dot(conditions.Biology.Fecundity))];
            yearClass = recruit(spawning.Total());
            coming = [.. coming, .. Offspring(yearClass.Recruits, conditions, calendar.Step(year, season))];
        }

        void Settle(int step)
        {
            numbers = coming.Where(settlers => settlers.Step == step).Aggregate(numbers, (all, settlers) => settlers.Join(all, stock));
            coming = [.. coming.Where(settlers => settlers.Step > step)];
        }

        for (var season = 0; season < seasons.Length; season++)
        {
            var step = calendar.Step(year, season);
            var spawns = season == calendar.Spawning.Season;
            if (spawns && calendar.Spawning.Delay == 0)
            {
                Spawn(numbers, season);
                Settle(step);
            }

            var areas = seasons[season] = [.. numbers.Select((atAge, area) => Fish(conditions, season, atAge, harvest(season, area, atAge)))];
            if (spawns && calendar.Spawning.Delay > 0)
            {
                Spawn(areas.Select(area => area.NumbersAfter(calendar.Spawning.Delay)), season);
            }

            var ageing = Ageing(stock, season);
            numbers = [.. areas.Select(area => (area.Numbers * area.Mortality.Survival).Through(ageing, area.Numbers.Length))];
            Settle(step + 1);
            numbers = ChangeSexAndMove(numbers, stock, conditions.Biology.Seasons[season]);
        }

        return new(year, new(seasons, numbers), spawning, yearClass!, new(numbers, coming));
    }

    private static AreaSeason Fish(YearConditions conditions, int season, Term numbers, FleetRates rates)
    {
        var stock = conditions.Stock;
        var natural = conditions.Biology.Seasons[season].NaturalMortality;
        var mortality = stock.Fishing.Apply(natural, rates.Mortality(conditions, season), stock.Calendar.SeasonLengths[season], numbers);
        return new(conditions, season, numbers, rates, mortality);
    }

    private static IEnumerable<Settlers> Offspring(Term recruits, YearConditions conditions, int step)
    {
        var stock = conditions.Stock;
        return stock.Structure.Settlements.Select((settlement, i) => new Settlers(
            step + settlement.SeasonsAfterSpawning,
            i,
            [.. Settlers.PerRecruit(conditions, i, stock.Calendar.Spawning.Season).Select(shares => recruits * shares)]));
    }

    /// <summary>Where each settled age goes next season. Fish are a year older after the last.</summary>
    private static Link[] Ageing(StockSpecification stock, int season)
    {
        var structure = stock.Structure;
        var older = season == stock.Calendar.Seasons() - 1 ? 1 : 0;
        List<Link> links = [];
        for (var morph = 0; morph < structure.Morphs.Length; morph++)
        {
            var settlement = structure.Settlements[structure.Morphs[morph].Settlement];
            for (var age = settlement.Age + (season < settlement.Season ? 1 : 0); age <= structure.PlusAge; age++)
            {
                links.Add(new(structure.Cell(morph, age), structure.Cell(morph, Math.Min(age + older, structure.PlusAge))));
            }
        }

        return [.. links];
    }

    private static Term[] ChangeSexAndMove(Term[] numbers, StockSpecification stock, SeasonBiology season)
    {
        var structure = stock.Structure;
        if (season.SexChange is { } byAge)
        {
            // Fish have just aged, and so take the chance of the age before. The plus group does not change.
            var zero = byAge.Tape.Constant(0);
            var afterAgeing = Term.Join(zero, byAge.Slice(0, structure.PlusAge - 1), zero);
            var chance = structure.MorphsOf(0).Select(_ => afterAgeing).Joined();
            numbers = [.. numbers.Select(atAge => Exchange.ChangeSex(atAge, chance, stock.SexChange!))];
        }

        return season.Moves is { } moves ? Exchange.Move(numbers, (from, to) => moves[from][to]) : numbers;
    }
}
