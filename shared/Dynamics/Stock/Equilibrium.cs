using Shoal.Dynamics.Fishing;

namespace Shoal.Dynamics.Stock;

/// <summary>A stock under the same conditions, fishing and recruitment for ever.</summary>
public sealed record Equilibrium(StockYear Year, Term Recruits, Term SpawningOutput)
{
    /// <summary>A cohort is followed to this many times the plus age, and a geometric series holds the rest.</summary>
    private const int Lifespans = 3;

    /// <param name="rates">By season and area. Null for no fishing.</param>
    public static Equilibrium PerRecruit(YearConditions conditions, Func<int, int, FleetRates>? rates)
    {
        var stock = conditions.Stock;
        (FleetRates Fishing, SeasonMortality Mortality) InArea(int season, int area)
        {
            var fishing = rates?.Invoke(season, area) ?? FleetRates.None;
            var natural = conditions.Biology.Seasons[season].NaturalMortality;
            var duration = stock.Calendar.SeasonLengths[season];
            return (fishing, stock.Fishing.Apply(natural, fishing.Mortality(conditions, season), duration, numbers: null));
        }

        var areas = Enumerable.Range(0, stock.Structure.Areas);
        var deaths = conditions.Biology.Seasons.Select((_, season) => areas.Select(area => InArea(season, area)).ToArray()).ToArray();
        var staysPut = conditions.Biology.Seasons is [{ Moves: null, SexChange: null }]
            && stock.Calendar.YearLength() == 1;
        Term[][] numbers = staysPut
            ? [[.. areas.Select(area => Survivors(conditions, area, deaths[0][area].Mortality))]]
            : FollowCohort(conditions, (season, area) => deaths[season][area].Mortality);
        AreaSeason Result(int season, int area) =>
            new(conditions, season, numbers[season][area], deaths[season][area].Fishing, deaths[season][area].Mortality);

        AreaSeason[][] seasons = [.. deaths.Select((_, season) => areas.Select(area => Result(season, area)).ToArray())];
        var spawning = stock.Calendar.Spawning;
        var spawners = seasons[spawning.Season].Select(area => area.NumbersAfter(spawning.Delay)).Total();
        return new(new(seasons, numbers[0]), conditions.Tape.Constant(1), spawners.Dot(conditions.Biology.Fecundity));
    }

    public Equilibrium With(Term recruits)
    {
        var scale = recruits / Recruits;
        AreaSeason[][] seasons =
            [.. Year.Seasons.Select(areas => areas.Select(area => area with { Numbers = scale * area.Numbers }).ToArray())];
        return new(new(seasons, [.. seasons[0].Select(area => area.Numbers)]), recruits, scale * SpawningOutput);
    }

    /// <summary>The same in closed form, for a year of one season in which no fish changes its area or sex.</summary>
    private static Term Survivors(YearConditions conditions, int area, SeasonMortality mortality)
    {
        var structure = conditions.Stock.Structure;
        return structure.AtAge((morph, index) =>
        {
            var settlers = Settlers.PerRecruit(conditions, morph.Settlement, 0)[area][index];
            var firstAge = structure.Settlements[morph.Settlement].Age;
            var total = structure.OfMorph(mortality.TotalMortality, index).From(firstAge);
            var last = total.Length - 1;
            var alive = settlers * (-total.SumsBefore()).Exp();
            var plusGroup = alive[last] / (1 - (-total[last]).Exp());
            return new[] { total.Tape.Constant(new double[firstAge]), alive.Slice(0, last), plusGroup }.Joined();
        });
    }

    /// <summary>By season and area: the numbers at age that one recruit a year gives.</summary>
    private static Term[][] FollowCohort(YearConditions conditions, Func<int, int, SeasonMortality> mortality)
    {
        var (stock, biology) = (conditions.Stock, conditions.Biology);
        var (structure, seasons) = (stock.Structure, biology.Seasons.Length);
        var (morphs, oldest) = (structure.Morphs.Length, Lifespans * structure.PlusAge);
        var byAge = Enumerable.Range(0, structure.Ages()).SelectMany(age => structure.Morphs.Select((_, i) => structure.Cell(i, age)));
        Term[][] survival = [.. biology.Seasons.Select((_, season) =>
            biology.RecruitShares.Select((_, area) => mortality(season, area).Survival.Pick(byAge)).ToArray())];

        Term[] alive = [.. biology.RecruitShares.Select(_ => conditions.Tape.Constant(0).Repeat(morphs))];
        var life = new List<Term[]>();
        for (var age = 0; age <= oldest; age++)
        {
            var ageClass = Math.Min(age, structure.PlusAge);
            if (age == oldest)
            {
                Term Dying(int area) => 1 - (-Exchange.ByMorph(mortality(seasons - 1, area).TotalMortality, stock, ageClass)).Exp();
                alive = [.. alive.Select((numbers, area) => numbers / Dying(area))];
            }

            for (var season = 0; season < seasons; season++)
            {
                alive = Settle(alive, conditions, age, season);
                life.Add(alive);
                alive = [.. alive.Select((numbers, area) => numbers * survival[season][area].Slice(ageClass * morphs, morphs))];
                alive = Exchange.AtOneAge(alive, stock, biology.Seasons[season], ageClass);
            }
        }

        Link[] toAgeClasses = [.. Enumerable.Range(0, (oldest + 1) * morphs)
            .Select(i => new Link(i, structure.Cell(i % morphs, Math.Min(i / morphs, structure.PlusAge))))];
        Term AtAge(int season, int area) =>
            life.Where((_, step) => step % seasons == season).Select(byArea => byArea[area]).Joined().Through(toAgeClasses, structure.Cells());
        return [.. biology.Seasons.Select((_, season) => alive.Select((_, area) => AtAge(season, area)).ToArray())];
    }

    private static Term[] Settle(Term[] alive, YearConditions conditions, int age, int season)
    {
        var structure = conditions.Stock.Structure;
        for (var i = 0; i < structure.Settlements.Length; i++)
        {
            if ((structure.Settlements[i].Age, structure.Settlements[i].Season) == (age, season))
            {
                var settlers = Settlers.PerRecruit(conditions, i, season);
                alive = [.. alive.Select((numbers, area) => numbers + settlers[area])];
            }
        }

        return alive;
    }
}
