using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Future;

/// <param name="Catch">The fish that count as catch.</param>
/// <param name="CountsSpawningOutput">The spawning output stands for the biomass of mature fish, all female.</param>
/// <param name="GrowthSd">Of the log of each year's K.</param>
public sealed record FutureRules(Fate Catch, bool CountsSpawningOutput, double GrowthSd = 0)
{
    /// <summary>A new size limit. F is then the effort that gave that F without it.</summary>
    public SizeRule? Limit { get; init; }
}

/// <summary>
/// Where a history leaves its stock. With a forecast, the future keeps the conditions and the mix of fleets of its
/// first year. Without one, it keeps the last year's conditions, and the mix of the last year that had a catch.
/// </summary>
public sealed class FutureStart
{
    private readonly StockHistory _history;
    private readonly FutureRules _rules;
    private readonly YearValues _values;
    private readonly YearConditions _conditions;

    /// <summary>By season.</summary>
    private readonly (int Fleet, Term Rate)[][] _mix, _steady;

    /// <param name="uncertain">
    /// Stands in for each term that the course of the history decided: numbers, recruits and the fleets' rates.
    /// </param>
    public FutureStart(StockHistory history, FutureRules rules, Func<Term, Term>? uncertain = null)
    {
        (_history, _rules, uncertain) = (history, rules, uncertain ?? (term => term));
        var (stock, last) = (history.Stock, history.Years[^1]);
        var conditions = stock.Forecast is { } forecast
            ? new MeanConditions(history).ForForecast(history.ConditionsAfter(history.Years), forecast)
            : last.Stock.Conditions;
        _values = history.Values.In(stock.Forecast is null ? last.Year : last.Year + 1);

        (int Fleet, Term Rate)[][] rates =
            [.. Rates().Select(season => season.Select(each => (each.Fleet, uncertain(each.Rate))).ToArray())];
        _mix = [.. rates.Select(season => season.Where(each => !IsSteady(stock, each.Fleet)).ToArray())];
        _steady = [.. rates.Select(season => season.Where(each => IsSteady(stock, each.Fleet)).ToArray())];
        var highest = HighestF(conditions, _mix) + 1e-300;
        _mix = [.. _mix.Select(season => season.Select(each => (each.Fleet, each.Rate / highest)).ToArray())];

        var (form, curve) = Curve(conditions);
        _conditions = conditions = conditions.Under(rules.Limit);
        var firstStep = stock.Calendar.Step(last.Year + 1, 0);
        Frame = new(stock.Calendar, stock.Structure with { LengthEdges = [] }, form, stock.Fishing.HighestRate)
        {
            FishesMidSeason = stock.Fishing is MidSeasonFishing,
            IsFemaleFirst = conditions.IsFemaleFirst,
            Coming = [.. last.Next.Coming.Select(each => new ComingRecruits(each.Step - firstStep, each.Settlement))],
            LengthRatios = GrowthResponses.Ratios(rules.GrowthSd),
        };
        SizedValues<Term>[] atRatios = [.. Frame.LengthRatios.Select(ratio => AtAge(Resized(conditions, ratio)))];
        Stock = new(
            uncertain(FutureYear.Packed(last.Next.Numbers, last.Next.Coming)),
            [.. conditions.Seasons.Select(Season)],
            conditions.RecruitShares.Joined(),
            AtAge(conditions),
            curve,
            uncertain(history.Years.Select(year => year.YearClass.Recruits).Joined()),
            atRatios.Length == 0 ? null : GrowthResponses.Of(conditions, atRatios));
    }

    public FutureFrame Frame { get; }

    public FutureStock<Term> Stock { get; }

    private Tape Tape => _history.Values.Tape;

    /// <summary>At the tape's present inputs.</summary>
    public FutureStock<double[]> Read() => Stock.Select(term => term.Values.ToArray());

    /// <summary>The fisheries that land fish, each with a season in which it does.</summary>
    public IEnumerable<(int Fleet, int Season)> Fisheries() =>
        from season in _mix.Index()
        from each in season.Item
        where each.Rate.Value > 0 && _history.Stock.Fleets[each.Fleet].Role == FleetRole.Fishery
        select (each.Fleet, season.Index);

    /// <summary>The history, and then a future year in which each fleet's catch is that for each unit of F.</summary>
    public StockHistory With(FutureYear year)
    {
        var (seasons, spawning, yearClass, next) = year.Step;
        AreaSeason In(int season, int area) => new(
            _conditions,
            season,
            seasons[season][area].Numbers,
            FleetRates.Of(_mix[season].Where(each => _history.Stock.Fleets[each.Fleet].Area == area)),
            seasons[season][area].Mortality);
        AreaSeason[][] fished = [.. seasons.Select((areas, i) => areas.Select((_, area) => In(i, area)).ToArray())];
        return new(_history, new(_history.Years[^1].Year + 1, new(fished, next.Numbers), spawning, yearClass, next));
    }

    /// <summary>The last year's highest total at any age.</summary>
    public Term LastF()
    {
        var (stock, last) = (_history.Stock, _history.Years[^1].Stock);
        (int, Term)[][] fished =
            [.. RatesIn(last).Select(season => season.Where(each => !IsSteady(stock, each.Fleet)).ToArray())];
        return HighestF(last.Conditions, fished);
    }

    /// <summary>The years of the data, measured as the future is.</summary>
    public PastStock Past()
    {
        double[] Each(Func<LivedYear, Term> value) => [.. _history.Years.Select(year => value(year).Value)];
        var stock = _history.Stock;
        var mature = _history.Years.ToDictionary(year => year.Year, MatureBiomass);
        var counted = Enumerable.Range(0, stock.Fleets.Length)
            .Where(fleet => stock.Fleets[fleet].CountsAsYield && !IsSteady(stock, fleet));
        return new(
            Each(year => year.Stock.Biomass(0)),
            Each(year => year.SpawningOutput),
            Each(year => mature[year.Year].Female),
            Each(year => mature[year.Year].Male),
            Each(year => counted.Select(fleet => year.Stock.Catch(fleet, new(_rules.Catch))).Total(Tape)),
            LastF().Value);
    }

    private static bool IsSteady(StockSpecification stock, int fleet) =>
        stock.Forecast is not null && stock.Fleets[fleet].SteadyFishing is not null;

    private static IEnumerable<IEnumerable<(int Fleet, Term Rate)>> RatesIn(StockYear year) =>
        year.Seasons.Select(areas =>
            from area in areas
            from fleet in area.Fishing.Fleets
            select (fleet, area.Fishing[fleet]!.Value));

    /// <summary>A row at age for each season and then each area: the sum over its fleets.</summary>
    private static Term Merged(YearConditions conditions, (int Fleet, Term Rate)[][] rates, CatchMeasure measure)
    {
        var (stock, none) = (conditions.Stock, conditions.Tape.Constant(new double[conditions.Structure.Cells()]));
        Term Row(int season, int area) => rates[season]
            .Where(each => stock.Fleets[each.Fleet].Area == area)
            .Where(each => measure.InNumbers || stock.Fleets[each.Fleet].CountsAsYield)
            .Select(each => each.Rate * conditions.Selected(season, each.Fleet, measure))
            .DefaultIfEmpty(none)
            .Total();

        var areas = Enumerable.Range(0, stock.Structure.Areas);
        return rates.SelectMany((_, season) => areas.Select(area => Row(season, area))).Joined();
    }

    private static Term HighestF(YearConditions conditions, (int Fleet, Term Rate)[][] rates)
    {
        var shares = conditions.Calendar.SeasonLengths.Select(conditions.Fishing.ShareOfYear);
        return conditions.Tape.Constant([.. shares]).Through(Merged(conditions, rates, new(Fate.Dead, true))).Max();
    }

    private IEnumerable<IEnumerable<(int Fleet, Term Rate)>> Rates()
    {
        var stock = _history.Stock;
        if (stock.Forecast is not { } forecast)
        {
            bool IsFished(LivedYear year) => RatesIn(year.Stock).Any(season => season.Any(each => each.Rate.Value > 0));
            return RatesIn((_history.Years.LastOrDefault(IsFished) ?? _history.Years[^1]).Stock);
        }

        var (shares, areas) = (FleetShares.OfForecast(_history, forecast), Enumerable.Range(0, stock.Structure.Areas));
        return stock.Calendar.SeasonLengths.Select((_, season) =>
            areas.SelectMany(area => shares.At(Tape.Constant(1), season, area)));
    }

    private FutureSeason<Term> Season(SeasonRates season) => new(
        season.NaturalMortality,
        season.Moves?.SelectMany(from => from).Joined() ?? Tape.Constant(),
        season.SexChange ?? Tape.Constant());

    private SizedValues<Term> AtAge(YearConditions conditions)
    {
        var mature = Mature(conditions, _values);
        return new(
            conditions.Biology.Seasons[0].StartWeight,
            conditions.Fecundity,
            mature.FemaleBiomass,
            mature.MaleBiomass,
            mature.Females,
            mature.Males,
            Merged(conditions, _mix, new(Fate.Dead, InNumbers: true)),
            Merged(conditions, _mix, new(_rules.Catch)),
            Merged(conditions, _steady, new(Fate.Dead, InNumbers: true)));
    }

    private MatureFish Mature(YearConditions conditions, YearValues values)
    {
        var mature = MatureFish.Of(conditions.Stock, values, conditions.Biology);
        var none = Tape.Constant(new double[conditions.Structure.Cells()]);
        return _rules.CountsSpawningOutput
            ? mature with { FemaleBiomass = conditions.Fecundity, MaleBiomass = none }
            : mature;
    }

    private (Term Female, Term Male) MatureBiomass(LivedYear year)
    {
        if (_rules.CountsSpawningOutput)
        {
            return (year.SpawningOutput, Tape.Constant(0));
        }

        var mature = Mature(year.Stock.Conditions, _history.Values.In(year.Year));
        var spawners = FishedArea.Spawners(year.Stock.Seasons, _history.Stock.Calendar);
        return (spawners.Dot(mature.FemaleBiomass), spawners.Dot(mature.MaleBiomass));
    }

    private YearConditions Resized(YearConditions conditions, double ratio)
    {
        var (stock, usual) = (conditions.Stock, conditions.Biology);
        var biology = YearBiology.Of(stock, _values, usual.Lengths.Scaled(ratio), usual, before: null);
        return new(stock, biology, [.. conditions.Fleets]);
    }

    private (CurveForm Form, FutureCurve<Term> Values) Curve(YearConditions conditions)
    {
        var (recruitment, values) = (_history.Stock.Recruitment, _history.Values.In(_history.Years[^1].Year + 1));
        var isLevel = recruitment.Late.Basis != LateBasis.Curve && recruitment.Curve is not SurvivalCurve;
        var curve = isLevel ? new ConstantRecruitment() : recruitment.Curve;
        var unfished = _history.CurveAnchor(_history.Years, conditions);

        // Every curve passes through its unfished point, so what is expected there shows what multiplies it.
        var output = unfished.SpawningOutput - recruitment.LeastOutput;
        var expected = _history.Recruit(_history.Years, conditions)(output).Expected;
        return (FutureCurves.FormOf(curve), new(
            curve.Parameters().Any() ? values[curve.Parameters()] : Tape.Constant(),
            unfished.SpawningOutput,
            unfished.Recruits,
            expected / unfished.Recruits,
            _history.Values[recruitment.Sd]));
    }
}
