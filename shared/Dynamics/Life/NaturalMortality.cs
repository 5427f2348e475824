using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Life;

/// <summary>What the natural mortality of one morph in one year can depend on.</summary>
internal sealed record MortalityContext(
    StockSpecification Stock, int Morph, YearValues Values, LengthsAtAge Lengths, LengthsAtAge FirstYear)
{
    public Settlement Settlement => Stock.Structure.Settlements[Stock.Structure.Morphs[Morph].Settlement];

    public Term MidLengths(int season) => Lengths.CohortMean(Morph, season, Stock.Calendar.MidSeason());

    /// <summary>Years from settlement to the start of a season, for fish of age 0.</summary>
    public double SinceSettlement(int season) => Stock.Calendar.StartOf(season) - Settlement.TimeInYear;
}

public abstract record NaturalMortality
{
    /// <summary>Those whose change makes M be worked out again.</summary>
    public abstract IEnumerable<ParameterId> Parameters();

    /// <summary>A year's rate at each age, or one for all.</summary>
    internal abstract Term At(MortalityContext context, int season);

    /// <summary>It follows every change of growth too.</summary>
    internal virtual bool FollowsGrowth() => false;
}

public sealed record ConstantMortality(ParameterId Rate) : NaturalMortality
{
    public override IEnumerable<ParameterId> Parameters() => [Rate];

    internal override Term At(MortalityContext context, int season) => context.Values[Rate];
}

/// <summary>Straight lines between rates at some ages since settlement, and level beyond them.</summary>
public sealed record BreakpointMortality(double[] Ages, ParameterId[] Rates) : NaturalMortality
{
    public override IEnumerable<ParameterId> Parameters() => Rates;

    internal override Term At(MortalityContext context, int season)
    {
        var youngest = season < context.Settlement.Season ? 1 : 0;
        var ages = context.Stock.Structure.AgeValues().Select(age => Math.Max(age, youngest));
        double[] settled = [.. ages.Select(age => age + context.SinceSettlement(season))];
        return Interpolation.Linear(Ages, context.Values[Rates], settled);
    }
}

/// <param name="ChangesWithSeason">Each season takes the rate on a line towards that of the next age.</param>
public sealed record TabulatedMortality(double[] Rates, bool ChangesWithSeason) : NaturalMortality
{
    public override IEnumerable<ParameterId> Parameters() => [];

    internal override Term At(MortalityContext context, int season)
    {
        var isUnsettled = season < context.Settlement.Season;
        var time = context.SinceSettlement(season) + (isUnsettled ? 1 : 0);
        double InSeason(int age) =>
            age == Rates.Length - 1 ? Rates[age] : Rates[age] + time * (Rates[age + 1] - Rates[age]);
        var ages = Enumerable.Range(0, Rates.Length).Select(age => isUnsettled ? Math.Max(age, 1) : age);
        return context.Values.Tape.Constant(ChangesWithSeason ? [.. ages.Select(InSeason)] : Rates);
    }
}

/// <summary>Lorenzen's M, in inverse proportion to length, as a mean over a year of von Bertalanffy growth.</summary>
public abstract record LorenzenMortality(ParameterId Rate) : NaturalMortality
{
    public override IEnumerable<ParameterId> Parameters() => [Rate];

    internal sealed override Term At(MortalityContext context, int season)
    {
        var rates = InSeason(context, season);
        var settles = context.Settlement.Season;
        return season < settles ? Term.Join(InSeason(context, settles)[0], rates.From(1)) : rates;
    }

    /// <summary>
    /// log(L / (L + Linf (e^(K years) - 1))), to which the mortality over those years is proportional.
    /// </summary>
    private protected static Term Relative(MortalityContext context, Term lengths, double years)
    {
        var (asymptote, rate) = context.Lengths.Shape(context.Morph);
        return (lengths / (lengths + asymptote * ((years * rate).Exp() - 1))).Log();
    }

    private protected abstract Term InSeason(MortalityContext context, int season);
}

/// <summary>The rate is that of one age, at its length in the first year.</summary>
public sealed record LorenzenAtAge(ParameterId Rate, int Age) : LorenzenMortality(Rate)
{
    private protected override Term InSeason(MortalityContext context, int season)
    {
        var reference = context.FirstYear.CohortMean(context.Morph, 0, context.Stock.Calendar.MidSeason())[Age];
        return context.Values[Rate] / Relative(context, reference, 1) * Relative(
            context, context.MidLengths(season), 1);
    }
}

/// <summary>The rate is the mean over a range of ages, each for the year that led up to it.</summary>
public sealed record LorenzenOverAges(ParameterId Rate, int FirstAge, int LastAge) : LorenzenMortality(Rate)
{
    private protected override Term InSeason(MortalityContext context, int season)
    {
        var relative = Relative(context, context.MidLengths(season), -1);
        return context.Values[Rate] / relative.Slice(FirstAge, LastAge - FirstAge + 1).Mean() * relative;
    }
}

/// <summary>
/// Maunder et al.'s (2023) M: a power of length in juveniles, which gives way to one rate as fish mature.
/// </summary>
public sealed record MaturityMortality(
    ParameterId Juvenile, ParameterId Power, ParameterId ReferenceLength, ParameterId Mature, LogisticMaturity Maturity)
    : NaturalMortality
{
    public required int FirstMatureAge { get; init; }

    /// <summary>The maturity curve is the stock's own, and so M follows a change of growth.</summary>
    public required bool SharesMaturity { get; init; }

    public override IEnumerable<ParameterId> Parameters() =>
        [Juvenile, Power, ReferenceLength, Mature, Maturity.Midpoint, Maturity.Slope];

    internal override Term At(MortalityContext context, int season)
    {
        var (values, lengths) = (context.Values, context.MidLengths(season));
        var juvenile = values[Juvenile] * (lengths / values[ReferenceLength]).Pow(values[Power]);
        double[] canMature = [.. context.Stock.Structure.AgeValues().Select(age => age >= FirstMatureAge ? 1.0 : 0)];
        return juvenile + (values[Mature] - juvenile) * Maturity.At(lengths, values) * values.Tape.Constant(canMature);
    }

    internal override bool FollowsGrowth() => SharesMaturity;
}
