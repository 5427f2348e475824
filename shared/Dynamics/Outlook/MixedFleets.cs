using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>
/// The steady states of a stock of one season and area, under its last year's conditions and the mix of fleets of its
/// last year with a catch. F is the highest at any age, and yield is what is landed.
/// </summary>
public sealed class MixedFleets
{
    /// <summary>Reference points are sought up to this F.</summary>
    public const double HighestF = 5;

    private readonly StockHistory _history;
    private readonly YearConditions _conditions;
    private readonly FleetRates _mix;

    public MixedFleets(StockHistory history)
    {
        (_history, _conditions) = (history, history.Years[^1].Stock.Conditions);
        var fishing = history.Years.Select(year => year.Stock.Seasons[0][0].Fishing);
        var last = fishing.LastOrDefault(year => year.Rates is not null) ?? FleetRates.None;
        _mix = new(last.Fleets, last.Rates / last.Mortality(_conditions, 0)?.Max());
    }

    private Tape Tape => _conditions.Tape;

    public static Term YieldOf(Equilibrium state) => state.Year.TotalCatch(new(Fate.Retained));

    public Equilibrium PerRecruit(Term f) =>
        Equilibrium.PerRecruit(_conditions, (_, _) => new(_mix.Fleets, f * _mix.Rates));

    /// <summary>From the stock-recruit curve. They are 0 where the stock cannot replace itself.</summary>
    public Term Recruits(Equilibrium perRecruit)
    {
        var (unfished, values) = (_history.Unfished, _history.Values.In(_history.Years[^1].Year));
        var settled = _history.Stock.Recruitment.Curve.Equilibrium(
            perRecruit.SpawningOutput, new(unfished.SpawningOutput, unfished.Recruits), values);

        // Under this, the curve gives a token stock.
        return settled.SpawningOutput.Value <= 1e-4 ? Tape.Constant(0) : settled.Recruits;
    }

    public Term Yield(Term f)
    {
        var perRecruit = PerRecruit(f);
        return Recruits(perRecruit) * YieldOf(perRecruit);
    }

    /// <summary>NaN where no F up to the highest brings this measure of the stock so low.</summary>
    public Term FAtSpr(double spr, Func<StockYear, Term> measure)
    {
        var unfished = measure(_conditions.UnfishedPerRecruit.Year);
        return Root(f => measure(PerRecruit(f).Year) / unfished - spr, guess: 0.2);
    }

    /// <summary>NaN where yield is highest at the highest F.</summary>
    public Term FAtMsy()
    {
        const double Ratio = 1.3;
        var trials = Enumerable.Range(0, 36).Select(step => HighestF / Math.Pow(Ratio, step));
        var best = trials.MaxBy(f => Yield(Tape.Constant(f)).Value);
        var scale = Yield(Tape.Constant(best)).Value;

        // The slope's root is found more exactly than the flat top of the curve. Past collapse there is no slope.
        Term Slope(Term f) => Yield(f).Value > 0 ? RateSearch.Elasticity(Yield, f) / f * (best / scale) : -f;
        return Root(Slope, guess: best / Ratio);
    }

    private Term Root(Func<Term, Term> excess, double guess) =>
        RateSearch.Root(excess, Tape, guess, HighestF) is { IsAtLimit: false } found
            ? found.Rate
            : Tape.Constant(double.NaN);
}
