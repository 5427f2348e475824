using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Stock;

/// <summary>A stock from its unfished state to the end of its data, at one set of parameters.</summary>
public sealed class StockHistory
{
    private readonly List<LivedYear> _years = [];

    /// <param name="phase">The stage of a fit that this is for. The default is after the last.</param>
    public StockHistory(StockSpecification stock, ParameterValues values, int phase = int.MaxValue)
    {
        values = stock.Continuation is { } held ? values.HeldAfter(held.LastYear) : values;
        (Stock, Values, Recruiter) = (stock, values, new(stock.Recruitment, values));
        Landed = values.Tape.Data(stock.LandedAmounts());
        var (firstYear, landings) = (stock.Calendar.Years.First, new LandedCatches(stock, values, Landed, phase));
        var biology = YearBiology.Of(stock, values.In(firstYear), LengthsAtAge.InFirstYear(stock, values), null, null);
        var conditions = new YearConditions(stock, biology, FleetCurves.OfYear(stock, values.In(firstYear)));
        Unfished = conditions.UnfishedPerRecruit.With(stock.Recruitment.UnfishedRecruits(values));
        Initial = BeforeFirstYear(Equilibrium.PerRecruit(conditions, landings.BeforeFirstYear));

        var state = FirstState();
        foreach (var year in stock.Calendar.Years.Years())
        {
            conditions = year == firstYear || year > stock.Continuation?.LastYear + 1 ? conditions
                : year > stock.Continuation?.LastYear ? conditions.Under(stock.Continuation!.Limit)
                : ConditionsAfter(_years);
            var harvest = landings.In(year, conditions);
            _years.Add(SeasonalStep.LiveYear(year, state, conditions, harvest, Recruit(_years, conditions)));
            state = _years[^1].Next;
        }
    }

    /// <summary>A history and one more year, in which every parameter is as in the last.</summary>
    public StockHistory(StockHistory past, LivedYear next)
    {
        (Stock, Recruiter, Landed) = (past.Stock, past.Recruiter, past.Landed);
        (Values, Unfished, Initial) = (past.Values.HeldAfter(next.Year - 1), past.Unfished, past.Initial);
        _years = [.. past._years, next];
    }

    public StockSpecification Stock { get; }

    public ParameterValues Values { get; }

    public Recruiter Recruiter { get; }

    /// <summary>The specification's landed amounts, as data that can be replaced.</summary>
    public Term Landed { get; }

    public Equilibrium Unfished { get; }

    /// <summary>The steady state, fished or not, that the first year starts from.</summary>
    public Equilibrium Initial { get; }

    public IReadOnlyList<LivedYear> Years => _years;

    public LivedYear this[int year] => _years[year - Stock.Calendar.Years.First];

    /// <summary>The log of what a regime multiplies recruitment by before the first year.</summary>
    public Term InitialRegime => Values.Parameters[Stock.Recruitment.Regime.Index].Variation is null
        ? Values.Tape.Constant(0)
        : Values.In(Stock.Calendar.Years.First - 1)[Stock.Recruitment.Regime];

    /// <summary>The catch as it would be reported.</summary>
    public Term Reported(int fleet, int year, int season) =>
        LandedCatches.Multiplier(Stock.Fleets[fleet], Values.In(year))
        * this[year].Stock.Catch(fleet, season, Stock.Fleets[fleet].Landed());

    /// <summary>The conditions, by the parameters, of the year that follows these.</summary>
    public YearConditions ConditionsAfter(IReadOnlyList<LivedYear> years)
    {
        var (before, values) = (years[^1].Stock, Values.In(years[^1].Year + 1));

        // The plus group's length is weighted by the numbers of the first area, as they last stood in that season.
        var weighted = Stock.Calendar.Seasons() == 1 || years.Count == 1 ? before : years[^2].Stock;
        var lengths = before.Conditions.Biology.Lengths.Next(values.Year, weighted.Seasons[^1][0].Numbers);
        var first = Unfished.Year.Conditions.Biology;
        var biology = YearBiology.Of(Stock, values, lengths, first, before.Conditions.Biology);
        return new(Stock, biology, FleetCurves.OfYear(Stock, values));
    }

    /// <summary>What gives the year class of the year that follows these.</summary>
    public Func<Term, YearClass> Recruit(IReadOnlyList<LivedYear> years, YearConditions conditions)
    {
        var (firstYear, unfished) = (Stock.Calendar.Years.First, CurveAnchor(years, conditions));
        var year = firstYear + years.Count;
        Term Earlier(int earlier) => years[earlier - firstYear].YearClass.Recruits;
        return output => Recruiter.Recruit(year, output, unfished, Earlier);
    }

    /// <summary>The curve's unfished point in the year that follows these.</summary>
    internal SpawnersAndRecruits CurveAnchor(IReadOnlyList<LivedYear> years, YearConditions conditions)
    {
        var firstYear = Stock.Calendar.Years.First;
        var year = firstYear + years.Count;
        if (Stock.Recruitment.AnchorYears.Where(each => each <= year).ToList() is not [.., var changed])
        {
            return new(Unfished.SpawningOutput, Unfished.Recruits);
        }

        var recruits = Stock.Recruitment.UnfishedRecruits(Values.In(changed));
        var atChange = changed == year ? conditions : years[changed - firstYear].Stock.Conditions;
        return new(recruits * atChange.UnfishedPerRecruit.SpawningOutput, recruits);
    }

    private Equilibrium BeforeFirstYear(Equilibrium perRecruit)
    {
        var (recruitment, values) = (Stock.Recruitment, Values.In(Stock.Calendar.Years.First - 1));
        var unfished = new SpawnersAndRecruits(Unfished.SpawningOutput, Unfished.Recruits);
        var recruits = recruitment.StartsOnCurve
            ? recruitment.Curve.Equilibrium(perRecruit.SpawningOutput, unfished, values).Recruits
            : recruitment.UnfishedRecruits(values);
        return perRecruit.With(recruits * InitialRegime.Exp());
    }

    private StockState FirstState()
    {
        var (structure, firstYear) = (Stock.Structure, Stock.Calendar.Years.First);
        Term Strength(int age) => age == 0 ? Values.Tape.Constant(1) : Recruiter.EarlyStrength(firstYear - age);
        var byAge = Enumerable.Range(0, structure.Ages()).Select(Strength).Joined();
        var strength = structure.AtAge((_, _) => byAge);

        // Settlers of later seasons in the first year were spawned by the steady stock, unless that year spawns them.
        var coming =
            from i in Enumerable.Range(0, structure.Settlements.Length)
            let season = structure.Settlements[i].Season
            where season > 0
            let perRecruit = Settlers.PerRecruit(Initial.Year.Conditions, i, season)
            select new Settlers(season, i, [.. perRecruit.Select(shares => Initial.Recruits * shares)]);
        return new([.. Initial.Year.NextNumbers.Select(numbers => numbers * strength)], [.. coming]);
    }
}
