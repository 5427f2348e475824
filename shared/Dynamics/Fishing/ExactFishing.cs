namespace Shoal.Dynamics.Fishing;

/// <summary>
/// Baranov's equation in a year of one season, solved exactly for all fleets at once. Past the highest rate, F levels
/// off at a quarter more, and the catch that is not taken is penalised.
/// </summary>
public sealed record ExactFishing(double HighestRate) : BaranovFishing(HighestRate)
{
    /// <summary>The SD of log catch: small, so that the catch is as good as known.</summary>
    public const double CatchSd = 0.01;

    public override (Term Rates, Term? Penalty) RatesForLandings(CatchTargets targets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Duration, 1);
        var ceiling = new FCeiling(HighestRate);
        var mortality = targets.NaturalMortality + targets.OtherMortality ?? targets.NaturalMortality;
        var needed = CatchEquation.Record(
            targets.Amounts / targets.Multipliers, targets.Numbers, mortality, targets.Killed, targets.Counted, ceiling);
        return (needed.Map(ceiling.Allowed), needed.Map(ceiling.Shortfall));
    }

    public override Term RatesForLimits(CatchTargets targets) => RatesForLandings(targets).Rates;
}
