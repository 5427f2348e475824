using Shoal.Biology;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>One year of the stock. Each term is by age, except F, which is by fleet.</summary>
/// <param name="Numbers">On 1 January.</param>
/// <param name="NeededF">Above F where the ceiling holds a fleet back.</param>
/// <param name="Survivors">At the year's end.</param>
internal sealed record StockYear(Term Numbers, Term NeededF, Term F, Term Z, Term Survivors, Term Eggs)
{
    /// <summary>The mean over the year, which is what a fleet meets: N (1 - e^-Z) / Z.</summary>
    public Term MeanNumbers() => Baranov.MeanNumbers(Numbers, Survivors, 1 / Z);
}

/// <summary>A fleet's steady catch before the first year: as given, and as the model takes it.</summary>
internal sealed record InitialCatch(string Fleet, double Observed, Term Expected);

/// <summary>Numbers at age through the years, from an equilibrium under the initial catch.</summary>
internal sealed class Population
{
    private const double WidestDeviation = 10;

    private readonly AssessmentInput _input;
    private readonly FishAtAge _fish;
    private readonly ModelInputs _inputs;
    private readonly Term _mortalityAtAge, _selectivity, _yield;
    private readonly List<StockYear> _years = [];
    private readonly List<InitialCatch> _initialCatches = [];
    private readonly List<Term> _deviations = [];

    public Population(AssessmentInput input, FishAtAge fish, Dictionary<string, Selectivity> curves, StockValues values,
        ModelInputs inputs)
    {
        (_input, _fish, _inputs) = (input, fish, inputs);
        var ages = fish.Ages.Length;
        Ceiling = new(input.MaxF);
        NaturalMortality = values.Of(BiologyField.NaturalMortality);
        Steepness = values.Of(BiologyField.Steepness);
        UnfishedRecruits = values.Of(BiologyField.UnfishedRecruits);
        _mortalityAtAge = NaturalMortality.Repeat(ages);
        _selectivity = Term.Join([.. input.Fleets.Select(fleet => curves[fleet.Name].AtAge)]);
        _yield = Term.Join(
            [.. input.Fleets.Select(fleet => fleet.InNumbers ? curves[fleet.Name].AtAge : curves[fleet.Name].Weight)]);
        UnfishedEggs = UnfishedRecruits * Eggs(Curves.Survivors(_mortalityAtAge), _mortalityAtAge);

        var recruitment = Curves.Recruitment(Steepness, UnfishedRecruits, UnfishedEggs);
        Link[] birthday = [.. Enumerable.Range(0, ages).Select(age => new Link(age, Math.Min(age + 1, ages - 1)))];
        var numbers = InitialNumbers();
        for (var year = input.FirstYear; year <= input.LastYear; year++)
        {
            _years.Add(Advance(year, numbers, recruitment));
            numbers = _years[^1].Survivors.Through(birthday, ages);
        }

        NextNumbers = numbers;
    }

    public FCeiling Ceiling { get; }

    public Term NaturalMortality { get; }

    public Term Steepness { get; }

    public Term UnfishedRecruits { get; }

    public Term UnfishedEggs { get; }

    public Term NextNumbers { get; }

    public IReadOnlyList<StockYear> Years => _years;

    public IReadOnlyList<InitialCatch> InitialCatches => _initialCatches;

    public IReadOnlyList<Term> Deviations => _deviations;

    public StockYear In(int year) => _years[year - _input.FirstYear];

    /// <summary>The fish still alive when a share of the year has gone.</summary>
    public static Term After(double time, Term numbers, Term totalMortality) =>
        time == 0 ? numbers : numbers * (-time * totalMortality).Exp();

    private Term Eggs(Term numbers, Term totalMortality) =>
        After(_fish.SpawningTime, numbers, totalMortality).Dot(_fish.Eggs);

    // As in Stock Synthesis by default, recruitment before the first year is R0 whatever the initial catch.
    private Term InitialNumbers()
    {
        Term InitialF(Fleet fleet)
        {
            var key = new QuantityKey(fleet.Name, AssessmentQuantities.InitialF);
            var parameter = new Parameter(ParameterKind.InitialF, key, Start: 0.1, Lower: 1e-9, Upper: _input.MaxF);
            return _inputs.FixedOr(fleet.InitialCatch > 0 ? null : 0, _ => parameter);
        }

        var f = Term.Join([.. _input.Fleets.Select(InitialF)]);
        var z = _mortalityAtAge + f.Through(_selectivity);
        var numbers = UnfishedRecruits * Curves.Survivors(z);
        var catches = f * _yield.Times(Baranov.MeanNumbers(numbers, After(1, numbers, z), 1 / z));
        var byFleet = _input.Fleets.Select((fleet, i) => new InitialCatch(fleet.Name, fleet.InitialCatch, catches[i]));
        _initialCatches.AddRange(byFleet.Where(each => each.Observed > 0));
        return numbers;
    }

    private StockYear Advance(int year, Term carried, Func<Term, Term> recruitment)
    {
        var catches =
            _inputs.Data(current => [.. current.Fleets.Select(fleet => fleet.Catch[year - current.FirstYear])]);
        Term WithRecruits(Term eggs) =>
            Term.Join(Deviate(year, recruitment(eggs)), carried.Slice(1, carried.Length - 1));

        // Recruits born on 1 January meet that year's fishing. Later ones do not, and depend on it instead.
        Term? januaryEggs = _fish.SpawningTime == 0 ? carried.Dot(_fish.Eggs) : null;
        var fished = januaryEggs is { } early ? WithRecruits(early) : carried;
        var needed = CatchEquation.Record(catches, fished, NaturalMortality, _selectivity, _yield, Ceiling);
        var f = needed.Map(Ceiling.Allowed);
        var z = _mortalityAtAge + f.Through(_selectivity);
        var eggs = januaryEggs ?? Eggs(carried, z);
        var numbers = januaryEggs is null ? WithRecruits(eggs) : fished;
        return new(numbers, needed, f, z, After(1, numbers, z), eggs);
    }

    private Term Deviate(int year, Term recruits)
    {
        if (_input.RecruitmentDeviations is not { } settings || year < settings.From || year > settings.To)
        {
            return recruits;
        }

        var sigma = _input.Biology.RecruitmentSigma!.Value;
        var key = new QuantityKey(QuantityKey.WholeStock, AssessmentQuantities.RecruitmentDeviation, year);
        var deviation = _inputs.Add(
            _ => new(ParameterKind.RecruitmentDeviation, key, Start: 0, -WidestDeviation, WidestDeviation, Unit: 1));
        _deviations.Add(deviation);
        return recruits * (deviation - settings.BiasAdjustment * sigma * sigma / 2).Exp();
    }
}
