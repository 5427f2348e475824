using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Outlook;

/// <summary>Which F gives the OFL.</summary>
public enum ForecastBasis
{
    SprTarget,
    Msy,
    BiomassTarget,
    Recent,
    Given,
}

/// <summary>What the control rule's thresholds are shares of.</summary>
public enum RuleAnchor
{
    FirstUnfished,
    BenchmarkUnfished,
    Msy,
}

/// <summary>Fishing falls from its full rate at the upper threshold to nothing at the lower.</summary>
/// <param name="RampsCatch">Catch falls in a straight line, as in the 40-10 rule. Otherwise F does.</param>
/// <param name="BuffersCatch">The buffer multiplies the catch. Otherwise it multiplies F.</param>
/// <param name="Buffers">One for each year of the forecast.</param>
public sealed record ControlRule(
    bool RampsCatch, bool BuffersCatch, double Upper, double Lower, RuleAnchor Anchor, double[] Buffers)
{
    /// <summary>Under this, fishing stops at once.</summary>
    public double? Cutoff { get; init; }

    /// <summary>What multiplies the F of the OFL.</summary>
    internal Term Multiplier(Term output, Term anchor, int yearAhead)
    {
        const double Least = 1e-4;
        var (upper, lower) = (Upper * anchor, Lower * anchor);
        var ramp = (output - lower) / (upper - lower);
        ramp = Least + (1 - Least) * (RampsCatch ? upper / output * ramp : ramp);
        var closed = Lower > 0 ? Least * output / lower : ramp;
        var reduced = ramp + (100 * (lower - output)).Logistic() * (closed - ramp);
        var multiplier =
            (BuffersCatch ? 1 : Buffers[yearAhead]) * (1 + (100 * (upper - output)).Logistic() * (reduced - 1));
        if (Cutoff is not { } cutoff)
        {
            return multiplier;
        }

        var isOpen = (20 * (output - cutoff * anchor)).Logistic();
        return Least * (1 - isOpen) + (1 - Least) * isOpen * multiplier;
    }
}

/// <param name="Fate">What the amount is a catch of, in the fleet's own unit. Null where it is a rate.</param>
public sealed record FixedCatch(int Year, int Season, int Fleet, double Amount, Fate? Fate);

/// <summary>Limits on a year's catches, and their division between groups of fleets.</summary>
/// <param name="Groups">By fleet. Null for one in no group.</param>
/// <param name="Allocations">By year of the forecast, and then by group.</param>
public sealed record CatchSharing(
    int FirstYear, double?[] FleetCaps, double?[] AreaCaps, int?[] Groups, double[][] Allocations);

/// <summary>How far a forecast goes from fishing at one rate towards what would really be caught.</summary>
public enum ForecastStage
{
    /// <summary>Every year is fished at the F of the OFL.</summary>
    Overfishing = 1,

    /// <summary>The control rule, fixed catches, caps and allocations set each year's catch.</summary>
    CatchLimits,

    /// <summary>Those catches are taken, with error, from a stock that gets its own recruits.</summary>
    Implementation,
}

public sealed record ForecastRules(int Years, ForecastBasis Basis, ForecastStage LastStage)
{
    public double GivenRate { get; init; }

    /// <summary>The first stage whose recruits have deviations.</summary>
    public ForecastStage FirstStageWithDeviations { get; init; } = ForecastStage.Overfishing;

    public ControlRule? Rule { get; init; }

    /// <summary>The years that give the recent F, and the fleets' shares of it unless those are given.</summary>
    public required Period RecentYears { get; init; }

    /// <summary>By season and fleet.</summary>
    public double[][]? GivenFleetShares { get; init; }

    /// <summary>Each of these is a period whose mean holds through the forecast. Null follows the parameters.</summary>
    public Period? SelectivityYears { get; init; }

    public Period? MortalityYears { get; init; }

    public Period? SettlementYears { get; init; }

    public Period? MovementYears { get; init; }

    /// <summary>What catch limits, caps and allocations are measured in.</summary>
    public CatchMeasure LimitMeasure { get; init; } = new(Fate.Dead);

    public FixedCatch[] FixedCatches { get; init; } = [];

    public CatchSharing? Sharing { get; init; }

    /// <summary>For each year, the log of the catch over its limit.</summary>
    public ParameterId[] ImplementationErrors { get; init; } = [];

    public double ImplementationSd { get; init; }
}
