using Shoal.Biology;

namespace Shoal.Dynamics.Fishing;

/// <summary>What a season of fishing does to each fish that starts it.</summary>
/// <param name="TotalMortality">Z, as a rate a year.</param>
/// <param name="Exposure">Times a fleet's rate and selectivity, the chance of being caught by it.</param>
public sealed record SeasonMortality(Term TotalMortality, Term Survival, Term Exposure, Term? Penalty = null);

/// <summary>
/// Catches that some fleets must take from one area in one season. A matrix has a row at age for each fleet.
/// </summary>
/// <param name="Counted">What a caught fish adds to the catch, times its selectivity.</param>
/// <param name="Killed">The selectivity for fish that die.</param>
/// <param name="OtherMortality">At age, from the fleets whose rates are known. Null where there is none.</param>
/// <param name="Multipliers">The reported catch over the true one.</param>
public sealed record CatchTargets(
    Term Amounts, Term Counted, Term Killed, Term Numbers, Term NaturalMortality, Term? OtherMortality, double Duration, Term Multipliers)
{
    public Term FishingMortality(Term rates) =>
        OtherMortality is { } other ? other + rates.Through(Killed) : rates.Through(Killed);

    /// <summary>What each fleet could take in mid-season, before any fishing.</summary>
    public Term AvailableMidSeason() => Counted.Times(Numbers * (-Duration / 2 * NaturalMortality).Exp());
}

/// <summary>How a fleet's rate turns into deaths and catch, and how a catch turns into a rate.</summary>
/// <param name="HighestRate">Which no fleet's rate goes over.</param>
public abstract record FishingMethod(double HighestRate)
{
    /// <param name="fishing">At age: the sum of each fleet's rate times its selectivity for dead fish.</param>
    /// <param name="numbers">Null in an equilibrium, which holds for any numbers.</param>
    public abstract SeasonMortality Apply(Term natural, Term? fishing, double duration, Term? numbers);

    /// <summary>The rates that give the reported catches, and how far the stock falls short of them.</summary>
    public abstract (Term Rates, Term? Penalty) RatesForLandings(CatchTargets targets);

    /// <summary>The rates that take a forecast's catches, or as much as they can.</summary>
    public abstract Term RatesForLimits(CatchTargets targets);

    /// <summary>What a season's rate adds to the year's.</summary>
    public abstract double ShareOfYear(double duration);
}

/// <summary>Baranov's equation, with rates that are instantaneous F.</summary>
public abstract record BaranovFishing(double HighestRate) : FishingMethod(HighestRate)
{
    public sealed override SeasonMortality Apply(Term natural, Term? fishing, double duration, Term? numbers)
    {
        var total = fishing is { } added ? natural + added : natural;
        var survival = (-duration * total).Exp();
        return new(total, survival, Baranov.MeanNumbers(total.Tape.Constant(1), survival, 1 / total));
    }

    public sealed override double ShareOfYear(double duration) => duration;
}

/// <summary>
/// Methot and Wetzel's (2013) hybrid method finds the F for a catch: it starts from Pope's approximation and takes a
/// fixed number of steps, so that it has derivatives.
/// </summary>
public sealed record HybridFishing(double HighestRate, int Steps) : BaranovFishing(HighestRate)
{
    private const int ForecastSteps = 12;
    private const double LeastCatch = 1e-4;

    public override (Term Rates, Term? Penalty) RatesForLandings(CatchTargets targets) => (Solve(targets, Steps), null);

    public override Term RatesForLimits(CatchTargets targets) => Solve(targets, ForecastSteps);

    private Term Solve(CatchTargets targets, int steps)
    {
        Term Available(Term fishing)
        {
            var exposure = (targets.NaturalMortality + fishing).DecayIntegral(targets.Duration);
            return targets.Multipliers * targets.Counted.Times(targets.Numbers * exposure);
        }

        var amounts = targets.Amounts;
        var harvested = SoftLimits.AtMost(amounts / (targets.AvailableMidSeason() + 0.1 * amounts + 1e-30), 0.95, 0.95);
        var rates = -1 / targets.Duration * (1 - harvested).Log();
        for (var step = 0; step < steps; step++)
        {
            // Scaling all fishing by the shortfall of the total catch foresees how Z will move.
            var fishing = targets.FishingMortality(rates);
            var shortfall = amounts.Sum() / (rates.Dot(Available(fishing)) + LeastCatch);
            var needed = amounts / (Available(shortfall * fishing) + LeastCatch);
            rates = SoftLimits.AtMost(needed, HighestRate, 0.95 * HighestRate);
        }

        return rates;
    }
}

/// <summary>
/// Pope's approximation: each catch is taken at once in mid-season, and a rate is the share that is taken.
/// </summary>
public sealed record MidSeasonFishing(double HighestRate) : FishingMethod(HighestRate)
{
    private const double LeastNumbers = 1e-7, LeastRoom = 1e-6;

    public override SeasonMortality Apply(Term natural, Term? fishing, double duration, Term? numbers)
    {
        var halfSurvival = (-duration / 2 * natural).Exp();
        if (fishing is not { } taken)
        {
            return new(natural, halfSurvival.Square(), halfSurvival);
        }

        var exposure = halfSurvival;
        Term? penalty = null;
        if (numbers is { } alive)
        {
            var midSeason = alive * halfSurvival;
            (taken, penalty) = Limit(taken * midSeason / (midSeason + LeastNumbers));
        }
        else
        {
            var restraint = taken.Map(Jet.Function(Restraint));
            (taken, exposure) = (taken * restraint, exposure * restraint);
        }

        var escaped = 1 - taken;
        return new(natural - escaped.Log() / duration, halfSurvival.Square() * escaped, exposure, penalty);
    }

    public override (Term Rates, Term? Penalty) RatesForLandings(CatchTargets targets) =>
        Limit(targets.Amounts / (targets.Multipliers * targets.AvailableMidSeason() + LeastNumbers));

    public override Term RatesForLimits(CatchTargets targets) =>
        SoftLimits.AtMost(targets.Amounts / (targets.AvailableMidSeason() + LeastNumbers), HighestRate, HighestRate);

    public override double ShareOfYear(double duration) => 1;

    private (Term Share, Term? Penalty) Limit(Term share)
    {
        var room = HighestRate - share;
        return (HighestRate - SoftLimits.AtLeast(room, LeastRoom), SoftLimits.Shortfall(room, LeastRoom));
    }

    /// <summary>
    /// What scales an equilibrium's harvest down as it nears the highest rate, so that some fish escape.
    /// </summary>
    private Jet Restraint(Jet share)
    {
        const double Free = 0.2;
        if (share.Value <= Free)
        {
            return 1;
        }

        var steepness = Math.Log(HighestRate / (1 - HighestRate)) / (HighestRate - Free);
        var limited = (steepness * (share - Free)).Logistic();
        var isOver = (40 * (share - HighestRate)).Logistic();
        return 1 - isOver + isOver * limited / share;
    }
}
