using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Growth;

/// <summary>Mean length at age, through one length at a first age and another at a second.</summary>
/// <param name="SecondLength">The asymptotic length, where the rules give no second age.</param>
public abstract record GrowthCurve(ParameterId FirstLength, ParameterId SecondLength, ParameterId Rate)
{
    public virtual IEnumerable<ParameterId> Parameters() => [FirstLength, SecondLength, Rate];

    internal virtual Term LengthAtFirstAge(GrowthYear year) => year[FirstLength];

    internal abstract Term Asymptote(GrowthYear year);

    /// <summary>Where every year is like this one.</summary>
    internal abstract Term LengthAt(GrowthYear year, Term yearsPastFirstAge);

    /// <summary>The length of fish that passed the first age within this season.</summary>
    /// <param name="time">Since they passed it, times the season's speed of growth.</param>
    internal abstract Term EarlyLength(GrowthYear year, Term firstLength, Term time);

    /// <summary>
    /// What fish of these lengths and ages gain in a time, which counts the season's speed of growth.
    /// </summary>
    internal abstract Term Gain(GrowthYear year, Term lengths, Term ages, Term time);

    /// <summary>The gain over a whole season, where a changed curve may lie under a cohort's length.</summary>
    internal virtual Term GainWithoutShrinking(GrowthYear year, Term lengths, Term ages, Term time) =>
        GrowthYear.NeverNegative(Gain(year, lengths, ages, time));

    /// <summary>
    /// The curve restarts from the first length at the first age, and not from the length of last season.
    /// </summary>
    internal virtual bool RestartsAtFirstAge() => true;
}

/// <summary>A year's parameters, with the rules that all curves share.</summary>
/// <param name="Speed">The year's sum of season lengths, each times its speed of growth.</param>
internal readonly record struct GrowthYear(YearValues Values, GrowthRules Rules, Term Speed)
{
    private static readonly SmoothFunction SoftPositivePart =
        Jet.Function(x => x * (200 * x / (1 + x.Abs())).Logistic());

    public Term this[ParameterId id] => Values[id];

    public static Term NeverNegative(Term x) => x.Map(SoftPositivePart);

    /// <summary>The limit of a von Bertalanffy curve through two values at the two ages.</summary>
    public Term Limit(Term first, Term second, Term rate) => Rules.SecondAge is { } secondAge
        ? first + (second - first) / (1 - ((Rules.FirstAge - secondAge) * rate * Speed).Exp())
        : second;
}
