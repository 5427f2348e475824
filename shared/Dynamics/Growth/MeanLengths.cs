using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Growth;

/// <summary>
/// The mean length at age, through one year, of fish of one sex, pattern and settlement. Once growth has begun to
/// change, each cohort carries its own length from year to year.
/// </summary>
internal sealed class MeanLengths
{
    private readonly StockSpecification _stock;
    private readonly Morph _morph;
    private readonly GrowthCurve _curve;
    private readonly GrowthYear _year;
    private readonly Term[] _speeds;
    private readonly Term[] _atSeasonStart;
    private readonly Term?[] _atSubseason;
    private readonly Term _firstLengths, _cohortEffects;
    private readonly bool _isChanging;

    /// <param name="start">Lengths at the start of the year. Null takes them from the curve.</param>
    /// <param name="before">The year before, for what each cohort keeps from its first year.</param>
    private MeanLengths(StockSpecification stock, Morph morph, YearValues values, Term? start, MeanLengths? before)
    {
        (_stock, _morph, _curve) = (stock, morph, stock.BiologyOf(morph).Growth);
        var (rules, lengths, tape) = (stock.GrowthRules, stock.Calendar.SeasonLengths, values.Tape);
        _speeds =
            [.. lengths.Select((_, i) => rules.SeasonEffects is { } ids ? values[ids[i]].Exp() : tape.Constant(1))];
        _year = new(values, rules, Term.Join(_speeds).Dot(tape.Constant(lengths)));
        _isChanging = before is not null || CanChange(stock, values.All, values.Year);

        var firstLength = _curve.LengthAtFirstAge(_year);
        var cohortEffect = rules.CohortEffect is { } effect ? values[effect] : tape.Constant(1);
        _firstLengths = ByCohort(firstLength, before?._firstLengths ?? firstLength.Repeat(Ages));
        _cohortEffects =
            ByCohort(cohortEffect, before?.CohortEffectsIn(values.Year - 1) ?? tape.Constant(1).Repeat(Ages));

        _atSubseason = new Term?[lengths.Length * stock.Calendar.Subseasons];
        _atSeasonStart = new Term[lengths.Length];
        _atSeasonStart[0] = start ?? Unchanging();
        for (var season = 1; season < lengths.Length; season++)
        {
            _atSeasonStart[season] = AtEndOf(season - 1);
        }
    }

    /// <summary>The asymptote and the yearly rate, from which mortality may follow.</summary>
    public (Term Asymptote, Term Rate) Shape => (_curve.Asymptote(_year), _year[_curve.Rate] * _year.Speed);

    public Term LengthAtFirstAge => _curve.LengthAtFirstAge(_year);

    private int Ages => _stock.Structure.Ages();

    private Tape Tape => _year.Values.Tape;

    public static MeanLengths InFirstYear(StockSpecification stock, Morph morph, ParameterValues values) =>
        new(stock, morph, values.In(stock.Calendar.Years.First), start: null, before: null);

    public static bool CanChange(StockSpecification stock, ParameterValues values, int year)
    {
        var ids = stock.Biology.SelectMany(sex => sex).SelectMany(biology => biology.Growth.Parameters());
        return values.CanChangeIn(stock.GrowthRules.CohortEffect is { } effect ? ids.Append(effect) : ids, year);
    }

    /// <summary>The first year in which growth changes starts from the first year's lengths.</summary>
    public MeanLengths FirstChanged(int year) => new(_stock, _morph, _year.Values.All.In(year), At(0, 0), this);

    /// <param name="oldest">The numbers at the two oldest ages, which the plus group's length is a mean over.</param>
    public MeanLengths Next(Term oldest)
    {
        var last = _atSeasonStart.Length - 1;
        var grown = AtEndOf(last);
        var plusGroup = _atSeasonStart[last][Ages - 1];
        if (_stock.GrowthRules.PlusGroup.Form != PlusGroupForm.Frozen)
        {
            var weights = oldest + 1e-9;
            plusGroup = weights.Dot(JoiningAndStaying(grown)) / weights.Sum();
        }

        // Only growth cessation reads the first element, which Stock Synthesis leaves as in the first year.
        var start = Term.Join(_atSeasonStart[0][0], grown.Slice(0, Ages - 2), plusGroup);
        return new(_stock, _morph, _year.Values.All.In(_year.Values.Year + 1), start, this);
    }

    /// <summary>At the start of a subseason.</summary>
    public Term At(int season, int subseason) =>
        _atSubseason[season * _stock.Calendar.Subseasons + subseason] ??= WithinSeason(season, subseason);

    public double[] SettledAges(int season, int subseason) =>
        [.. Enumerable.Range(0, Ages).Select(age => SettledAge(age, season, subseason))];

    /// <summary>The lengths, at the end of the year, of the fish that join the plus group and of those in it.</summary>
    private Term JoiningAndStaying(Term grown)
    {
        var last = _atSeasonStart.Length - 1;
        var (younger, plusGroup) = (_atSeasonStart[last][Ages - 2], _atSeasonStart[last][Ages - 1]);
        var (joining, staying) = (grown[Ages - 2], grown[Ages - 1]);
        if (_curve is not VonBertalanffyGrowth)
        {
            // On the other curves, Stock Synthesis raises those that join to the group's length, which itself can
            // shrink.
            var time = _stock.Calendar.SeasonLengths[last] * _speeds[last];
            joining = plusGroup + GrowthYear.NeverNegative(joining - plusGroup);
            staying = plusGroup + _curve.Gain(_year, plusGroup, Tape.Constant(SettledAge(Ages - 1, 0, 0)), time);
        }

        // Those already in the plus group do not grow while they are smaller than the fish that join them.
        var lead = staying - younger;
        var grows = GrowthYear.NeverNegative(lead) / lead;
        return Term.Join(joining, plusGroup + grows * (staying - plusGroup));
    }

    private Term WithinSeason(int season, int subseason)
    {
        var ages = SettledAges(season, subseason);
        var time = _stock.Calendar.SeasonLengths[season] * subseason / _stock.Calendar.Subseasons;
        var (young, grownOn) = Stages(season, ages);
        var lengths =
            (subseason > 0 && !_curve.RestartsAtFirstAge() ? At(season, 0) : _atSeasonStart[season]).From(grownOn);
        if (subseason > 0 && lengths.Length > 0)
        {
            var gain = _curve.Gain(_year, lengths, Tape.Constant(ages.AsSpan(grownOn)), time * _speeds[season]);
            lengths += _isChanging ? GrowthYear.NeverNegative(gain * _cohortEffects.From(grownOn)) : gain;
        }

        return Young(season, ages, young, grownOn).Append(lengths).Joined();
    }

    /// <summary>By the age that fish have during the season.</summary>
    private Term AtEndOf(int season)
    {
        var calendar = _stock.Calendar;
        var (young, grownOn) = Stages(season, SettledAges(season, calendar.Subseasons - 1));
        (young, grownOn) = _curve.RestartsAtFirstAge() ? (young, grownOn) : (0, 0);
        var isLast = season == calendar.Seasons() - 1;
        double[] agesAtEnd =
            [
                .. Enumerable.Range(0, Ages).Select(
                    age => isLast ? SettledAge(age + 1, 0, 0) : SettledAge(age, season + 1, 0)),
            ];
        var lengths = _atSeasonStart[season].From(grownOn);
        if (lengths.Length > 0)
        {
            var ages = Tape.Constant(SettledAges(0, 0).AsSpan(grownOn));
            var time = calendar.SeasonLengths[season] * _speeds[season];
            lengths += _isChanging
                ? _curve.GainWithoutShrinking(_year, lengths, ages, time) * _cohortEffects.From(grownOn)
                : _curve.Gain(_year, lengths, ages, time);
        }

        return Young(season, agesAtEnd, young, grownOn).Append(lengths).Joined();
    }

    /// <summary>How many ages are under the first age of growth, and how many were so when the season began.</summary>
    private (int Young, int GrownOn) Stages(int season, double[] ages)
    {
        var (firstAge, calendar) = (_stock.GrowthRules.FirstAge, _stock.Calendar);
        double LastSeason(int age) =>
            season > 0 ? SettledAge(age, season - 1, calendar.Subseasons - 1)
            : age > 0 ? SettledAge(age - 1, calendar.Seasons() - 1, calendar.Subseasons - 1)
            : double.NegativeInfinity;

        var young = ages.Count(age => age <= firstAge);
        var restarted = Enumerable.Range(0, Ages).TakeWhile(age => LastSeason(age) <= firstAge).Count();
        return (young, _curve.RestartsAtFirstAge() ? Math.Max(young, restarted) : young);
    }

    private IEnumerable<Term> Young(int season, double[] ages, int young, int grownOn)
    {
        var firstAge = _stock.GrowthRules.FirstAge;
        var smallest = Math.Max(_stock.Structure.LengthEdges[0], _stock.GrowthRules.LeastLength);
        if (young > 0)
        {
            var shares = Tape.Constant([.. ages[..young].Select(age => age < firstAge ? age / firstAge : 1)]);
            yield return smallest + shares * (_firstLengths.Slice(0, young) - smallest);
        }

        for (var age = young; age < grownOn; age++)
        {
            var time = (ages[age] - firstAge) * _stock.Calendar.YearLength() * _speeds[season];
            var gain = _curve.EarlyLength(_year, _firstLengths[age], time) - _firstLengths[age];
            yield return _firstLengths[age] + gain * _cohortEffects[age];
        }
    }

    private Term Unchanging()
    {
        var firstAge = _stock.GrowthRules.FirstAge;
        var pastFirstAge = Tape.Constant([.. SettledAges(0, 0).Select(age => Math.Max(0, age - firstAge))]);
        var lengths = _curve.LengthAt(_year, pastFirstAge);
        var (asymptote, rate) = Shape;
        var oldest = lengths[Ages - 1];
        var plusGroup = oldest + (asymptote - oldest) * _stock.GrowthRules.PlusGroup.ShareOfGap(rate, Ages - 1);
        return Term.Join(lengths.Slice(0, Ages - 1), plusGroup);
    }

    /// <summary>In this year or a later one, where the cohorts that are born between have none.</summary>
    private Term CohortEffectsIn(int year)
    {
        var later = Math.Min(year - _year.Values.Year, Ages);
        return new[] { Tape.Constant([.. Enumerable.Repeat(1.0, later)]), _cohortEffects.Slice(0, Ages - later) }.Joined();
    }

    private Term ByCohort(Term ofNewborn, Term lastYear) => Term.Join(ofNewborn, lastYear.Slice(0, Ages - 1));

    private double SettledAge(int age, int season, int subseason) =>
        _stock.Structure.SettledAge(_stock.Calendar, _morph.Settlement, age, season, subseason) ?? 0;
}
