namespace Shoal.Dynamics.Stock;

/// <summary>A stock under the same conditions, fishing and recruitment for ever.</summary>
public sealed record Equilibrium(StockYear Year, Term Recruits, Term SpawningOutput)
{
    /// <param name="rates">By season and area. Null for no fishing.</param>
    public static Equilibrium PerRecruit(YearConditions conditions, Func<int, int, FleetRates>? rates)
    {
        var seasons = new Cohort(conditions, rates).Seasons;
        var output = FishedArea.Spawners(seasons, conditions.Calendar).Dot(conditions.Fecundity);
        return new(Repeating(AreaSeason.All(conditions, seasons)), conditions.Tape.Constant(1), output);
    }

    public Equilibrium With(Term recruits)
    {
        var scale = recruits / Recruits;
        AreaSeason Scaled(AreaSeason area) => area with { Numbers = scale * area.Numbers };
        var year = Repeating([.. Year.Seasons.Select(areas => areas.Select(Scaled).ToArray())]);
        return new(year, recruits, scale * SpawningOutput);
    }

    private static StockYear Repeating(AreaSeason[][] seasons) =>
        new(seasons, [.. seasons[0].Select(area => area.Numbers)]);
}
