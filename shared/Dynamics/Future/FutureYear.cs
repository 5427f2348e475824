using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Future;

/// <summary>What differs from one future year to the next. Each is one number.</summary>
/// <param name="Recruitment">What multiplies the curve, or else the recruits themselves.</param>
/// <param name="Mortality">What multiplies natural mortality.</param>
/// <param name="GrowthSpeed">What multiplies K.</param>
public sealed record YearEvents(Term F, Term Recruitment, bool FollowsCurve, Term Mortality, Term GrowthSpeed)
{
    /// <summary>The share of eggs that are fertilised, from the males' share of mature fish. Null for all.</summary>
    public Func<Term, Term>? Fertilised { get; init; }
}

/// <param name="Total">At the start of the year.</param>
/// <param name="Female">Of mature fish, as is the male.</param>
public sealed record Biomasses(Term Total, Term Female, Term Male)
{
    public Term Mature { get; } = Female + Male;
}

/// <summary>The sums over a year of a <see cref="FutureStock{T}"/>.</summary>
/// <param name="Opening">With the mature fish counted at the start of the year, which no fishing in it changes.</param>
/// <param name="MaleShare">Of mature fish, by number. Zero where none is left.</param>
public sealed record YearTotals(
    Biomasses Opening, Biomasses AtSpawning, Term SpawningOutput, Term MaleShare, Term CatchPerF);

/// <summary>One year of a <see cref="FutureStock{T}"/>, by the seasonal step.</summary>
/// <param name="Next">The state at the start of the year after.</param>
public sealed record FutureYear(YearTotals Totals, Term Next)
{
    internal SteppedYear Step { get; private init; } = null!;

    /// <summary>The stock's fish and then, where growth varies, each age's lead in length, which starts at 0.</summary>
    public static double[] FirstState(FutureStock<double[]> stock) =>
        [.. stock.Fish, .. new double[stock.Growth?.Lengths.Length ?? 0]];

    /// <param name="state">Laid out as <see cref="FirstState"/> is.</param>
    public static FutureYear Live(FutureFrame frame, FutureStock<Term> stock, Term state, YearEvents events)
    {
        var (structure, leads) = (frame.Structure, state.From(stock.Fish.Length));
        var atAge = stock.Growth?.ValuesAt(frame.LengthRatios, leads) ?? stock.AtAge;
        var rates = new FutureRates(frame, stock, atAge, events.Mortality);
        var opening = Unpacked(frame, state);
        var fertilised = events.Fertilised?.Invoke(MaleShare(opening.Numbers.Total(), atAge));
        Term Recruits(Term output) => events.FollowsCurve
            ? events.Recruitment * stock.Recruitment.Recruits(frame.Curve, fertilised * output ?? output)
            : events.Recruitment;

        var year = SeasonalStep.Through(
            frame.Calendar.Years.First,
            opening,
            rates,
            (_, area, _) => rates.At(events.F, area),
            output => new(Recruits(output), Recruits(output), Recruits(output)));
        var next = Packed(year.Next.Numbers, frame.Coming.Select(each => ComingAgain(each, year.Next, frame)));
        if (stock.Growth is { } growth)
        {
            var survivors = year.Seasons[^1].Select(area => area.Survivors).Total();
            next = Term.Join(next, growth.NextLeads(structure, leads, events.GrowthSpeed, survivors));
        }

        var totals = Sums(year.Seasons, rates, atAge) with { SpawningOutput = year.SpawningByArea.Total() };
        return new(totals, next) { Step = year };
    }

    /// <summary>For one recruit a year, at this F for ever.</summary>
    /// <param name="f">Null for no fishing, not even by the steady fleets.</param>
    public static YearTotals PerRecruit(FutureFrame frame, FutureStock<Term> stock, Term? f)
    {
        var rates = new FutureRates(frame, stock, stock.AtAge, stock.Fish.Tape.Constant(1));
        var cohort = new Cohort(rates, (_, area) => f is { } rate ? rates.At(rate, area) : FleetRates.None);
        return Sums(cohort.Seasons, rates, stock.AtAge);
    }

    /// <summary>The state that one recruit a year leaves at this F, where fish spawn and settle on 1 January.</summary>
    public static Term SteadyState(FutureFrame frame, FutureStock<Term> stock, Term f)
    {
        var rates = new FutureRates(frame, stock, stock.AtAge, f.Tape.Constant(1));
        var born = f.Tape.Constant(frame.Structure.Weights((_, age) => age > 0 ? 1 : 0));
        return new Cohort(rates, (_, area) => rates.At(f, area)).Seasons[0].Select(area => born * area.Numbers).Joined();
    }

    internal static Term Packed(IEnumerable<Term> numbers, IEnumerable<Settlers> coming) =>
        numbers.Concat(coming.SelectMany(settlers => settlers.ByArea)).Joined();

    private static StockState Unpacked(FutureFrame frame, Term state)
    {
        var (areas, cells, morphs) = (frame.Structure.Areas, frame.Structure.Cells(), frame.Structure.Morphs.Length);
        Term[] ByArea(int place) =>
            FutureRates.Rows(state.Slice(areas * (cells + place * morphs), areas * morphs), morphs);

        return new(
            FutureRates.Rows(state.Slice(0, areas * cells), cells),
            [.. frame.Coming.Select((each, place) => new Settlers(each.Step, each.Settlement, ByArea(place)))]);
    }

    /// <summary>The recruits that stand to the next year as these did to this one.</summary>
    private static Settlers ComingAgain(ComingRecruits coming, StockState next, FutureFrame frame) => next.Coming
        .Single(each => each.Step == coming.Step + frame.Calendar.Seasons() && each.Settlement == coming.Settlement);

    private static YearTotals Sums(FishedArea[][] seasons, FutureRates rates, SizedValues<Term> atAge)
    {
        var opening = seasons[0].Select(area => area.Numbers).Total();
        var spawners = FishedArea.Spawners(seasons, rates.Calendar);
        var total = opening.Dot(atAge.Weight);
        Biomasses Among(Term fish) => new(total, fish.Dot(atAge.FemaleBiomass), fish.Dot(atAge.MaleBiomass));
        return new(
            Among(opening),
            Among(spawners),
            spawners.Dot(atAge.Fecundity),
            MaleShare(spawners, atAge),
            rates.CatchPerF(seasons));
    }

    private static Term MaleShare(Term fish, SizedValues<Term> atAge)
    {
        var males = fish.Dot(atAge.Males);
        return males / (males + fish.Dot(atAge.Females) + 1e-300);
    }
}
