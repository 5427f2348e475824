using Shoal.Dynamics.Fishing;

namespace Shoal.Dynamics.Stock;

/// <summary>A stock through the seasons of one year, which may repeat for ever, and the sums over it.</summary>
/// <param name="Seasons">By season, and then by area.</param>
/// <param name="NextNumbers">By area, at the start of the year after.</param>
public sealed record StockYear(AreaSeason[][] Seasons, Term[] NextNumbers)
{
    public YearConditions Conditions => Seasons[0][0].Conditions;

    private StockSpecification Stock => Conditions.Stock;

    private Tape Tape => Conditions.Tape;

    private IEnumerable<int> AllFleets => Enumerable.Range(0, Stock.Fleets.Length);

    public Term Biomass(int firstAge) => Sum(firstAge, Conditions.Biology.Seasons[0].StartWeight);

    public Term Abundance(int firstAge) => Sum(firstAge, Tape.Constant(1));

    /// <summary>A fleet's rate in a season, which is 0 where it does not fish.</summary>
    public Term Rate(int fleet, int season) =>
        Seasons[season][Stock.Fleets[fleet].Area].Fishing[fleet] ?? Tape.Constant(0);

    public Term Catch(int fleet, int season, CatchMeasure measure) =>
        Seasons[season][Stock.Fleets[fleet].Area].Catch(fleet, measure);

    public Term Catch(int fleet, CatchMeasure measure) =>
        Seasons.Select((_, season) => Catch(fleet, season, measure)).Total();

    public Term TotalCatch(CatchMeasure measure) => AllFleets.Select(fleet => Catch(fleet, measure)).Total(Tape);

    /// <summary>The catch of the fleets that count towards yield.</summary>
    public Term Yield(CatchMeasure measure) =>
        AllFleets.Where(fleet => Stock.Fleets[fleet].CountsAsYield).Select(fleet => Catch(fleet, measure)).Total(Tape);

    /// <summary>SPR: a recruit's spawning output if every year were like this one, over that with no fishing.</summary>
    public Term SpawningPotentialRatio() =>
        Equilibrium.PerRecruit(Conditions, (season, area) => Seasons[season][area].Fishing).SpawningOutput
        / Conditions.UnfishedPerRecruit.SpawningOutput;

    public Term FishingIntensity(FishingMeasure measure)
    {
        var (firstAge, _, firstFished, lastFished) = Stock.Summary;
        var ages = Enumerable.Range(firstFished, lastFished - firstFished + 1);
        return measure switch
        {
            FishingMeasure.BiomassShare => TotalCatch(new(Fate.Dead)) / Biomass(firstAge),
            FishingMeasure.NumbersShare => TotalCatch(new(Fate.Dead, InNumbers: true)) / Abundance(firstAge),
            FishingMeasure.SumOfRates => Seasons.Select(SumOfRates).Total(),
            FishingMeasure.WeightedMean => FishingMortality(firstFished, lastFished),
            _ => ages.Select(age => FishingMortality(age, age)).Average(),
        };
    }

    private Term SumOfRates(AreaSeason[] areas, int season)
    {
        var rates = areas.Select(area => area.Fishing.Rates).OfType<Term>().Total(Tape);
        return Stock.Fishing.ShareOfYear(Stock.Calendar.SeasonLengths[season]) * rates;
    }

    /// <summary>The log of the fish of these ages that would have lived with no fishing, over those that did.</summary>
    private Term FishingMortality(int firstAge, int lastAge)
    {
        bool IsCounted(int age) => age >= firstAge && age <= lastAge;
        Term Ages(int shift) => Tape.Constant(Stock.Structure.Weights((_, age) => IsCounted(age - shift) ? 1 : 0));

        var lengths = Stock.Calendar.SeasonLengths;
        var natural = Conditions.Biology.Seasons.Select((season, i) => lengths[i] * season.NaturalMortality).Total();
        var unfished = Seasons[0].Select(area => area.Numbers).Total() * (-natural).Exp();
        return (unfished.Dot(Ages(0)) / NextNumbers.Total().Dot(Ages(1))).Log();
    }

    private Term Sum(int firstAge, Term weights)
    {
        var counted = Tape.Constant(Stock.Structure.Weights((_, age) => age >= firstAge ? 1 : 0));
        return Seasons[0].Select(area => area.Numbers).Total().Dot(counted * weights);
    }
}
