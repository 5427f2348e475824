using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <summary>How many fish each spawning gives, and which morphs and areas they go to.</summary>
public sealed record Recruitment
{
    public required RecruitmentCurve Curve { get; init; }

    /// <summary>R0, or its logarithm.</summary>
    public required ParameterId Unfished { get; init; }

    public bool IsUnfishedLog { get; init; }

    /// <summary>Added to the spawning output, so that a stock that a trial has killed off still has recruits.</summary>
    public double LeastOutput { get; init; }

    /// <summary>The years, in order, in which the curve's unfished point is worked out again.</summary>
    public int[] AnchorYears { get; init; } = [];

    /// <summary>The SD of log recruitment about the curve.</summary>
    public required ParameterId Sd { get; init; }

    public required ParameterId Autocorrelation { get; init; }

    /// <summary>The log of what multiplies the curve.</summary>
    public required ParameterId Regime { get; init; }

    public required RecruitmentDeviations Deviations { get; init; }

    public required RecruitShare[] Shares { get; init; }

    /// <summary>By growth pattern.</summary>
    public required ParameterId[] FemaleShares { get; init; }

    /// <summary>A model of one sex counts only the female share of its fish as spawners.</summary>
    public bool CountsFemaleShare { get; init; }

    /// <summary>Fishing before the first year lowered recruitment along the curve.</summary>
    public bool StartsOnCurve { get; init; }

    /// <summary>What takes the curve's place after the main deviations.</summary>
    public LateRecruitment Late { get; init; } = new(LateBasis.Curve, 1, default);

    public Term UnfishedRecruits(YearValues values) => AsRecruits(values[Unfished]);

    /// <summary>Before any change through time.</summary>
    public Term UnfishedRecruits(ParameterValues values) => AsRecruits(values[Unfished]);

    private Term AsRecruits(Term unfished) => IsUnfishedLog ? unfished.Exp() : unfished;
}

/// <summary>One destination of recruits. Its share is in proportion to e^(the sum of its effects).</summary>
public sealed record RecruitShare(int Pattern, int Settlement, int Area, ParameterId[] Effects);

public enum LateBasis
{
    Curve,
    Unfished,
    RecentMean,
}

public sealed record LateRecruitment(LateBasis Basis, double Multiplier, Period RecentYears);

/// <param name="BiasAdjustment">The share of SD^2 / 2 that is taken off the year's log recruitment.</param>
public sealed record RecruitmentDeviation(int Year, ParameterId? Value, double BiasAdjustment);

public enum DeviationBasis
{
    /// <summary>From the curve, and free.</summary>
    Curve,

    /// <summary>From the curve, with the main deviations summing to 0.</summary>
    CentredOnCurve,

    /// <summary>From unfished recruitment. The likelihood is still of departures from the curve.</summary>
    Unfished,

    /// <summary>As <see cref="Unfished"/>, with a penalty on the sum of those departures.</summary>
    UnfishedWithPenalty,
}

/// <param name="Years">Every year from the first that has a deviation, in order.</param>
/// <param name="Main">The years that the data inform. Those after them are late or forecast years.</param>
public sealed record RecruitmentDeviations(DeviationBasis Basis, RecruitmentDeviation[] Years, Period Main)
{
    public RecruitmentDeviation In(int year) =>
        Years.Length > 0 && year >= Years[0].Year && year <= Years[^1].Year
            ? Years[year - Years[0].Year]
            : new(year, null, 0);
}
