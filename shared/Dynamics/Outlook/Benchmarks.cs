using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <summary>The stock that one overall rate of fishing leads to.</summary>
/// <param name="Rate">The sum of the fleets' rates over the seasons.</param>
/// <param name="IsAtLimit">No rate in the range searched meets the aim, and this is the nearest.</param>
public sealed record ReferencePoint(Term Rate, Term Spr, Equilibrium Stock, bool IsAtLimit);

/// <summary>A stock's reference points, under the mean conditions of its benchmark years.</summary>
public sealed class Benchmarks
{
    private const double HighestRate = 40, FirstGuess = 0.2;

    private readonly StockHistory _history;
    private readonly YearConditions _conditions;
    private readonly FleetShares _shares;
    private readonly Term _unfishedPerRecruit;

    public Benchmarks(StockHistory history, BenchmarkRules rules)
    {
        (_history, _conditions) = (history, new MeanConditions(history).ForBenchmarks(rules));
        _shares = rules.FleetShareYears is { } years
            ? FleetShares.Over(history, years)
            : FleetShares.OfForecast(history, history.Stock.Forecast!);
        var perRecruit = _conditions.UnfishedPerRecruit;
        _unfishedPerRecruit = perRecruit.SpawningOutput;
        CurveAnchor = Anchor(rules);
        Unfished = perRecruit.With(Settled(perRecruit).Recruits);

        SprTarget = Point(Search(rate => Spr(PerRecruit(rate)) - rules.SprTarget));
        var unfished = rules.TargetsFirstUnfished ? history.Unfished.SpawningOutput : Unfished.SpawningOutput;
        BiomassTarget = Point(rules.BiomassTarget is { } share ? RateForOutput(share * unfished) : TenthOfFirstSlope());
        Msy = rules.Msy switch
        {
            MsyBasis.SprTarget => SprTarget,
            MsyBasis.BiomassTarget => BiomassTarget,
            MsyBasis.UnitRate => Point(new(Tape.Constant(1), false)),
            _ => Point(HighestYield()),
        };
        if (rules.BiomassLimit is { } limit)
        {
            BiomassLimit = Point(RateForOutput(limit > 0 ? limit * Msy.Stock.SpawningOutput : -limit * unfished));
        }
    }

    /// <summary>The unfished point of the recruitment curve that these use.</summary>
    public SpawnersAndRecruits CurveAnchor { get; }

    public Equilibrium Unfished { get; }

    public ReferencePoint SprTarget { get; }

    /// <summary>F0.1, where the rules give no target.</summary>
    public ReferencePoint BiomassTarget { get; }

    public ReferencePoint Msy { get; }

    public ReferencePoint? BiomassLimit { get; }

    private Tape Tape => _history.Values.Tape;

    /// <summary>The stock that any overall rate leads to.</summary>
    public ReferencePoint At(double rate) => Point(new(Tape.Constant(rate), false));

    private SpawnersAndRecruits Anchor(BenchmarkRules rules)
    {
        var (recruitment, values) = (_history.Stock.Recruitment, _history.Values);
        var curveChanges = recruitment.Curve.Parameters().Append(recruitment.Unfished).Append(recruitment.Regime)
            .Any(id => values.Parameters[id.Index].Variation is not null);
        var recruits = recruitment.UnfishedRecruits(values.In(_history.Years[^1].Year));
        return new(
            rules.KeepsFirstCurve && !curveChanges ? _history.Unfished.SpawningOutput : recruits * _unfishedPerRecruit,
            recruits);
    }

    private FoundRate Search(Func<Term, Term> excess) => RateSearch.Root(excess, Tape, FirstGuess, HighestRate);

    private FoundRate RateForOutput(Term target) =>
        Search(rate => Settled(PerRecruit(rate)).SpawningOutput / target - 1);

    private FoundRate TenthOfFirstSlope()
    {
        const double Slight = 0.001;
        Term Yield(Term rate) => PerRecruit(rate).Year.Yield(new(Fate.Dead));
        var firstSlope = Yield(Tape.Constant(Slight)) / Slight;
        return Search(rate => RateSearch.Elasticity(Yield, rate) / rate / firstSlope - 0.1);
    }

    /// <summary>It looks no further than three times the F of the biomass target, or a harvest of every fish.</summary>
    private FoundRate HighestYield()
    {
        Term Yield(Term rate) => Point(new(rate, false)).Stock.Year.Yield(new(Fate.Dead));
        var target = BiomassTarget.Rate.Value;
        var scale = Math.Max(Yield(BiomassTarget.Rate).Value, double.Epsilon);
        var highest = _history.Stock.Fishing is MidSeasonFishing ? HighestRate : 3 * target;

        // A stock that has died out keeps a trace of spawners, whose yield rises with F.
        Term Slope(Term rate) => Settled(PerRecruit(rate)).SpawningOutput.Value <= RecruitmentCurve.LeastOutput
            ? Tape.Constant(-1)
            : RateSearch.Elasticity(Yield, rate) / rate * (target / scale);
        var found = RateSearch.Root(Slope, Tape, target, highest);
        return found.IsAtLimit && found.Rate.Value == 3 * target ? new(3 * BiomassTarget.Rate, true) : found;
    }

    private Equilibrium PerRecruit(Term rate) =>
        Equilibrium.PerRecruit(_conditions, (season, area) => FleetRates.Of(_shares.At(rate, season, area)));

    private Term Spr(Equilibrium perRecruit) => perRecruit.SpawningOutput / _unfishedPerRecruit;

    private SpawnersAndRecruits Settled(Equilibrium perRecruit) =>
        _history.Stock.Recruitment.Curve.Equilibrium(
            perRecruit.SpawningOutput, CurveAnchor, _history.Values.In(_history.Years[^1].Year));

    private ReferencePoint Point(FoundRate found)
    {
        var perRecruit = PerRecruit(found.Rate);
        return new(found.Rate, Spr(perRecruit), perRecruit.With(Settled(perRecruit).Recruits), found.IsAtLimit);
    }
}
