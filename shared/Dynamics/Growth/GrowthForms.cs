using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Growth;

/// <summary>L = Linf - (Linf - L1) e^(-K t), for t years past the first age.</summary>
public record VonBertalanffyGrowth(ParameterId FirstLength, ParameterId SecondLength, ParameterId Rate)
    : GrowthCurve(FirstLength, SecondLength, Rate)
{
    internal override Term Asymptote(GrowthYear year) =>
        year.Limit(LengthAtFirstAge(year), year[SecondLength], year[Rate]);

    internal override Term LengthAt(GrowthYear year, Term yearsPastFirstAge) =>
        EarlyLength(year, LengthAtFirstAge(year), year.Speed * yearsPastFirstAge);

    internal override Term EarlyLength(GrowthYear year, Term firstLength, Term time) =>
        firstLength + (Asymptote(year) - firstLength) * GapClosed(year, time);

    internal override Term Gain(GrowthYear year, Term lengths, Term ages, Term time) =>
        (Asymptote(year) - lengths) * GapClosed(year, time);

    internal override Term GainWithoutShrinking(GrowthYear year, Term lengths, Term ages, Term time) =>
        GrowthYear.NeverNegative(Asymptote(year) - lengths) * GapClosed(year, time);

    private Term GapClosed(GrowthYear year, Term time) => 1 - (-year[Rate] * time).Exp();
}

/// <summary>The same curve as Linf (1 - e^(-K (age - t0))). The rules give it no second age.</summary>
/// <param name="FirstLength">t0, which takes that length's place.</param>
public sealed record GrowthFromOrigin(ParameterId FirstLength, ParameterId SecondLength, ParameterId Rate)
    : VonBertalanffyGrowth(FirstLength, SecondLength, Rate)
{
    internal override Term LengthAtFirstAge(GrowthYear year) =>
        year[SecondLength] * (1 - (year[Rate] * (year[FirstLength] - year.Rules.FirstAge)).Exp());
}

/// <summary>Von Bertalanffy's curve in L^b, for a shape b.</summary>
public sealed record RichardsGrowth(
    ParameterId FirstLength, ParameterId SecondLength, ParameterId Rate, ParameterId Shape)
    : GrowthCurve(FirstLength, SecondLength, Rate)
{
    public override IEnumerable<ParameterId> Parameters() => [.. base.Parameters(), Shape];

    internal override Term Asymptote(GrowthYear year) => PoweredAsymptote(year).Pow(1 / year[Shape]);

    internal override Term LengthAt(GrowthYear year, Term yearsPastFirstAge) =>
        Grown(year, year[FirstLength], year.Speed * yearsPastFirstAge);

    internal override Term EarlyLength(GrowthYear year, Term firstLength, Term time) =>
        Grown(year, year[FirstLength], time);

    internal override Term Gain(GrowthYear year, Term lengths, Term ages, Term time) =>
        Grown(year, lengths, time) - lengths;

    private Term PoweredAsymptote(GrowthYear year) =>
        year.Limit(year[FirstLength].Pow(year[Shape]), year[SecondLength].Pow(year[Shape]), year[Rate]);

    private Term Grown(GrowthYear year, Term lengths, Term time)
    {
        var gap = PoweredAsymptote(year) - lengths.Pow(year[Shape]);
        return (PoweredAsymptote(year) - gap * (-year[Rate] * time).Exp()).Pow(1 / year[Shape]);
    }
}

/// <summary>
/// Maunder et al.'s (2018) growth cessation: a steady gain a year, which falls to nothing along a logistic curve of
/// age.
/// </summary>
public sealed record CessationGrowth(
    ParameterId FirstLength, ParameterId SecondLength, ParameterId Rate, ParameterId Steepness)
    : GrowthCurve(FirstLength, SecondLength, Rate)
{
    private static readonly SmoothFunction SoftPlus = Jet.Function(x => x.Value > 30 ? x : (x.Exp() + 1).Log());

    public override IEnumerable<ParameterId> Parameters() => [.. base.Parameters(), Steepness];

    internal override Term Asymptote(GrowthYear year) => year[SecondLength];

    internal override Term LengthAt(GrowthYear year, Term yearsPastFirstAge)
    {
        var lost = YearsLost(year, yearsPastFirstAge) - YearsLost(year, year.Values.Tape.Constant(0));
        return year[FirstLength] + year[Rate] * year.Speed * (yearsPastFirstAge - lost);
    }

    internal override Term EarlyLength(GrowthYear year, Term firstLength, Term time) => LengthAt(year, time);

    /// <summary>At the mean rate of the year that follows each age.</summary>
    internal override Term Gain(GrowthYear year, Term lengths, Term ages, Term time) =>
        year[Rate] * time * (1 - (YearsLost(year, ages + 1) - YearsLost(year, ages)));

    internal override Term GainWithoutShrinking(GrowthYear year, Term lengths, Term ages, Term time) =>
        Gain(year, lengths, ages, time);

    internal override bool RestartsAtFirstAge() => false;

    private Term YearsLost(GrowthYear year, Term ages)
    {
        var steepness = year[Steepness];
        var growingYears = (year[SecondLength] - year[FirstLength]) / (year[Rate] * year.Speed);
        var midpoint = ((growingYears * steepness).Exp() - 1).Log() / steepness;
        return (steepness * (ages - midpoint)).Map(SoftPlus) / steepness;
    }
}
