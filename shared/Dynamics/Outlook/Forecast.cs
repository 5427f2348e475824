using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Outlook;

/// <param name="OverfishingLimit">The dead catch at the F of the OFL, given the catches of the years before.</param>
public sealed record ForecastYear(LivedYear Lived, Term OverfishingLimit);

/// <summary>The years after the data, fished by a control rule whose managers know the stock.</summary>
public sealed class Forecast
{
    private readonly StockHistory _history;
    private readonly ForecastRules _rules;
    private readonly FleetShares _shares;
    private readonly Term _rate;

    public Forecast(StockHistory history, ForecastRules rules, Benchmarks? benchmarks)
    {
        (_history, _rules, _shares) = (history, rules, FleetShares.OfForecast(history, rules));
        var rate = rules.Basis switch
        {
            ForecastBasis.SprTarget => benchmarks!.SprTarget.Rate,
            ForecastBasis.Msy => benchmarks!.Msy.Rate,
            ForecastBasis.BiomassTarget => benchmarks!.BiomassTarget.Rate,
            ForecastBasis.Recent => FleetShares.Over(history, rules.RecentYears).Total,
            _ => Tape.Constant(rules.GivenRate),
        };
        _rate = SoftLimits.AtMost(rate, Stock.Fishing.HighestRate, Stock.Fishing.HighestRate);
        RuleAnchor = rules.Rule?.Anchor switch
        {
            Outlook.RuleAnchor.Msy => benchmarks!.Msy.Stock.SpawningOutput,
            Outlook.RuleAnchor.BenchmarkUnfished when benchmarks is not null => benchmarks.Unfished.SpawningOutput,
            _ => history.Unfished.SpawningOutput,
        };

        List<Term> overfishingLimits = [];
        var years = Run(rules.LastStage == ForecastStage.Overfishing ? rules.LastStage : ForecastStage.CatchLimits, (ahead, live) =>
        {
            var overfished = live(AtRate(_rate));
            overfishingLimits.Add(overfished.Stock.Yield(new(Fate.Dead)));
            return rules.LastStage == ForecastStage.Overfishing
                ? overfished
                : live(Taking(Limits(overfished, ahead, live)));
        });
        if (rules.LastStage == ForecastStage.Implementation)
        {
            var planned = years;
            years = Run(
                rules.LastStage,
                (ahead, live) => live(Taking(WithError(CatchLimits.Taken(planned[ahead].Stock, rules), ahead))));
        }

        Years = [.. years.Zip(overfishingLimits, (lived, limit) => new ForecastYear(lived, limit))];
    }

    private delegate LivedYear YearRunner(Func<YearConditions, Harvest> harvest);

    public IReadOnlyList<ForecastYear> Years { get; }

    /// <summary>The spawning output that the control rule's thresholds are shares of.</summary>
    public Term RuleAnchor { get; }

    private StockSpecification Stock => _history.Stock;

    private Tape Tape => _history.Values.Tape;

    /// <param name="manage">
    /// Given the years ahead and a way to try any fishing on that year, gives the one that holds.
    /// </param>
    private List<LivedYear> Run(ForecastStage stage, Func<int, YearRunner, LivedYear> manage)
    {
        List<LivedYear> years = [.. _history.Years];
        var means = new MeanConditions(_history);
        var isAverage = stage < _rules.FirstStageWithDeviations && Stock.Calendar.Spawning.Delay == 0;
        for (var ahead = 0; ahead < _rules.Years; ahead++)
        {
            var conditions = means.ForForecast(_history.ConditionsAfter(years), _rules);
            var recruit = _history.Recruit(years, conditions);
            YearClass Recruit(Term output)
            {
                var yearClass = recruit(output);
                return isAverage ? yearClass with { Recruits = yearClass.Expected } : yearClass;
            }

            var last = years[^1];
            years.Add(
                manage(
                    ahead,
                    harvest =>
                        SeasonalStep.LiveYear(last.Year + 1, last.Next, conditions, harvest(conditions), Recruit)));
        }

        return years[_history.Years.Count..];
    }

    private CatchLimits Limits(LivedYear overfished, int ahead, YearRunner live)
    {
        var rule = _rules.Rule;
        var rate = rule is null ? _rate : _rate * rule.Multiplier(overfished.SpawningOutput, RuleAnchor, ahead);
        var limits = CatchLimits.Taken(live(WithFixedCatches(rate, overfished.Year)).Stock, _rules);
        if (rule is { BuffersCatch: true })
        {
            limits =
                limits.Times(Tape.Constant(rule.Buffers[ahead]), fleet => Stock.Fleets[fleet].SteadyFishing is null);
        }

        return _rules.Sharing is { } sharing && overfished.Year >= sharing.FirstYear
            ? limits.Shared(sharing, Stock, ahead)
            : limits;
    }

    private CatchLimits WithError(CatchLimits limits, int ahead) => _rules.ImplementationErrors.Length == 0
        ? limits
        : limits.Times(_history.Values[_rules.ImplementationErrors[ahead]].Exp(), _ => true);

    private Func<YearConditions, Harvest> AtRate(Term rate) =>
        _ => (season, area, _) => FleetRates.Of(_shares.At(rate, season, area));

    private Func<YearConditions, Harvest> WithFixedCatches(Term rate, int year) =>
        conditions => (season, area, numbers) =>
    {
        List<(int, Term)> known = [];
        List<(int, Term, CatchMeasure)> targets = [];
        foreach (var (fleet, share) in _shares.At(rate, season, area))
        {
            var given = _rules.FixedCatches.LastOrDefault(
                each => (each.Year, each.Season, each.Fleet) == (year, season, fleet));
            if (given is { Fate: { } fate, Amount: > 0 })
            {
                targets.Add((fleet, Tape.Constant(given.Amount), new(fate, Stock.Fleets[fleet].CatchesNumbers)));
            }
            else
            {
                known.Add((fleet, given is null ? share : Tape.Constant(given.Amount)));
            }
        }

        return RatesFor(targets, FleetRates.Of(known), conditions, season, numbers);
    };

    private Func<YearConditions, Harvest> Taking(CatchLimits limits) => conditions => (season, area, numbers) =>
    {
        var fleets = _shares.At(_rate, season, area).ToLookup(each => limits.BySeason[season][each.Fleet].Value > 0);
        List<(int, Term, CatchMeasure)> targets =
            [.. fleets[true].Select(each => (each.Fleet, limits.BySeason[season][each.Fleet], _rules.LimitMeasure))];
        var free =
            from each in fleets[false]
            let rate = limits.FreeRate(season, each.Fleet)
            where rate is not null
            select (each.Fleet, rate.Value);
        return RatesFor(targets, FleetRates.Of(free), conditions, season, numbers);
    };

    private FleetRates RatesFor(
        List<(int Fleet, Term Amount, CatchMeasure Measure)> targets, FleetRates known, YearConditions conditions, int season, Term numbers)
    {
        if (targets.Count == 0)
        {
            return known;
        }

        int[] fleets = [.. targets.Select(target => target.Fleet)];
        var rates = Stock.Fishing.RatesForLimits(new(
            Amounts: targets.Select(target => target.Amount).Joined(),
            Counted: targets.Select(target => conditions.Selected(season, target.Fleet, target.Measure)).Joined(),
            Killed: conditions.Killed(season, fleets),
            numbers,
            conditions.Biology.Seasons[season].NaturalMortality,
            OtherMortality: known.Mortality(conditions, season),
            Duration: Stock.Calendar.SeasonLengths[season],
            Multipliers: Tape.Constant(1)));
        return new FleetRates(fleets, rates).With(known);
    }
}
