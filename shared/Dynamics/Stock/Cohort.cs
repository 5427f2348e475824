using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Stock;

/// <summary>The fish that one recruit a year gives, under the same rates and fishing for ever.</summary>
internal sealed class Cohort
{
    /// <summary>A cohort is followed to this many times the plus age, and a geometric series holds the rest.</summary>
    private const int Lifespans = 3;

    private readonly YearRates _year;
    private readonly SeasonMortality[][] _mortality;

    /// <param name="rates">By season and area. Null for no fishing.</param>
    public Cohort(YearRates year, Func<int, int, FleetRates>? rates)
    {
        _year = year;
        var fishing = BySeasonAndArea((season, area) => rates?.Invoke(season, area) ?? FleetRates.None);
        _mortality = BySeasonAndArea((season, area) => year.Mortality(season, fishing[season][area], numbers: null));
        var staysPut = year.Seasons is [{ Moves: null, SexChange: null }] && year.Calendar.YearLength() == 1;
        var numbers = staysPut ? BySeasonAndArea((_, area) => Survivors(area)) : Follow();
        Seasons = BySeasonAndArea((season, area) =>
            new FishedArea(numbers[season][area], fishing[season][area], _mortality[season][area]));
    }

    /// <summary>By season, and then by area.</summary>
    public FishedArea[][] Seasons { get; }

    private StockStructure Structure => _year.Structure;

    private T[][] BySeasonAndArea<T>(Func<int, int, T> value)
    {
        var areas = Enumerable.Range(0, Structure.Areas);
        return [.. _year.Seasons.Select((_, season) => areas.Select(area => value(season, area)).ToArray())];
    }

    /// <summary>In closed form, for a year of one season in which no fish changes its area or sex.</summary>
    private Term Survivors(int area) => Structure.AtAge((morph, index) =>
    {
        var settlers = Settlers.PerRecruit(_year, morph.Settlement, 0)[area][index];
        var firstAge = Structure.Settlements[morph.Settlement].Age;
        var total = Structure.OfMorph(_mortality[0][area].TotalMortality, index).From(firstAge);
        var last = total.Length - 1;
        var alive = settlers * (-total.SumsBefore()).Exp();
        var plusGroup = alive[last] / (1 - (-total[last]).Exp());
        return new[] { total.Tape.Constant(new double[firstAge]), alive.Slice(0, last), plusGroup }.Joined();
    });

    /// <summary>By season and area: the numbers at age.</summary>
    private Term[][] Follow()
    {
        var (seasons, morphs, plusAge) = (_year.Seasons.Count, Structure.Morphs.Length, Structure.PlusAge);
        var oldest = Lifespans * plusAge;
        var byAge = Enumerable.Range(0, Structure.Ages())
            .SelectMany(age => Structure.Morphs.Select((_, morph) => Structure.Cell(morph, age)));
        var survival = BySeasonAndArea((season, area) => _mortality[season][area].Survival.Pick(byAge));

        Term[] alive = [.. _year.RecruitShares.Select(_ => _year.Tape.Constant(0).Repeat(morphs))];
        var life = new List<Term[]>();
        for (var age = 0; age <= oldest; age++)
        {
            var ageClass = Math.Min(age, plusAge);
            alive = age == oldest ? WithAllOlder(alive) : alive;
            for (var season = 0; season < seasons; season++)
            {
                alive = Settle(alive, age, season);
                life.Add(alive);
                var surviving = survival[season];
                alive = [.. alive.Select((fish, area) => fish * surviving[area].Slice(ageClass * morphs, morphs))];
                alive = Exchange.AtOneAge(alive, _year, season, ageClass);
            }
        }

        Link[] toAgeClasses = [.. Enumerable.Range(0, (oldest + 1) * morphs)
            .Select(i => new Link(i, Structure.Cell(i % morphs, Math.Min(i / morphs, plusAge))))];
        return BySeasonAndArea((season, area) => life
            .Where((_, step) => step % seasons == season)
            .Select(byArea => byArea[area])
            .Joined()
            .Through(toAgeClasses, Structure.Cells()));
    }

    private Term[] WithAllOlder(Term[] alive)
    {
        Term Total(int area) => Exchange.ByMorph(_mortality[^1][area].TotalMortality, Structure, Structure.PlusAge);
        return [.. alive.Select((numbers, area) => numbers / (1 - (-Total(area)).Exp()))];
    }

    private Term[] Settle(Term[] alive, int age, int season)
    {
        for (var i = 0; i < Structure.Settlements.Length; i++)
        {
            if ((Structure.Settlements[i].Age, Structure.Settlements[i].Season) == (age, season))
            {
                var settlers = Settlers.PerRecruit(_year, i, season);
                alive = [.. alive.Select((numbers, area) => numbers + settlers[area])];
            }
        }

        return alive;
    }
}
