using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Growth;

/// <summary>What all of a stock's growth curves share. Ages are in years since settlement.</summary>
/// <param name="FirstAge">Younger fish grow in a straight line from the smallest length of the bins.</param>
/// <param name="SecondAge">Null where the second length is the asymptote.</param>
public sealed record GrowthRules(double FirstAge, double? SecondAge, PlusGroupGrowth PlusGroup)
{
    /// <summary>The length at birth, where the bins start lower. A length of 0 would have no spread.</summary>
    public double LeastLength { get; init; }

    /// <summary>Otherwise the tails of length at age are those of Stock Synthesis's approximation.</summary>
    public bool IsExactlyNormal { get; init; }

    /// <summary>Multiplies the gains of each year's cohort, for life.</summary>
    public ParameterId? CohortEffect { get; init; }

    /// <summary>The log of the speed of growth in each season.</summary>
    public ParameterId[]? SeasonEffects { get; init; }

    /// <summary>The SD of length within a platoon, over that between platoons.</summary>
    public double PlatoonRatio { get; init; } = 1;

    public ParameterId? FittedPlatoonRatio { get; init; }
}

public enum PlusGroupForm
{
    /// <summary>The length at the plus age, which then stays as it is even where growth changes.</summary>
    Frozen,

    /// <summary>The length at the plus age.</summary>
    Youngest,

    /// <summary>The mean over twice as many older ages, on the growth curve.</summary>
    Growing,

    /// <summary>The mean over as many older ages, on a straight line to the asymptote.</summary>
    Linear,
}

/// <param name="Mortality">The Z that weights the older ages.</param>
public sealed record PlusGroupGrowth(PlusGroupForm Form, double Mortality)
{
    /// <summary>The share of the way from the length at the plus age to the asymptote.</summary>
    internal Term ShareOfGap(Term yearlyRate, int plusAge)
    {
        var tape = yearlyRate.Tape;
        if (Form is PlusGroupForm.Frozen or PlusGroupForm.Youngest)
        {
            return tape.Constant(0);
        }

        var olderAges = Form == PlusGroupForm.Growing ? 2 * plusAge : plusAge;
        var years = tape.Constant([.. Enumerable.Range(0, olderAges + 1).Select(year => (double)year)]);
        var alive = (-Mortality * years).Exp();
        var closed = Form == PlusGroupForm.Growing ? 1 - (-yearlyRate * years).Exp() : years / plusAge;
        return alive.Dot(closed) / alive.Sum();
    }
}

public enum SpreadForm
{
    Cv,
    Sd,

    /// <summary>The SD of log length, with lengths lognormal.</summary>
    LogSd,
}

/// <summary>The spread of length at age, which moves in a line from the first age of growth to the second.</summary>
/// <param name="FollowsAge">The line is in age. Otherwise it is in mean length.</param>
/// <param name="AddedSd">Added to every SD.</param>
public sealed record LengthSpread(SpreadForm Form, bool FollowsAge, ParameterId Young, ParameterId Old, double AddedSd);

/// <summary>W = a L^b.</summary>
public sealed record WeightCurve(ParameterId Scale, ParameterId Power)
{
    /// <summary>The log of what multiplies the scale in each season.</summary>
    public ParameterId[]? ScaleBySeason { get; init; }

    public ParameterId[]? PowerBySeason { get; init; }

    public Term At(Term lengths, YearValues values, int season)
    {
        Term InSeason(ParameterId id, ParameterId[]? effects) =>
            effects is null ? values[id] : values[id] * values[effects[season]].Exp();

        return InSeason(Scale, ScaleBySeason) * lengths.Pow(InSeason(Power, PowerBySeason));
    }
}
