using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Growth;

/// <summary>Every morph's lengths through one year: their means, their spread and their shares in each bin.</summary>
public sealed class LengthsAtAge
{
    private readonly StockSpecification _stock;
    private readonly ParameterValues _values;
    private readonly double[] _edges;
    private readonly Dictionary<(int Morph, int Season, int Subseason), Term> _keys = [];

    /// <summary>By year and then by morph. There are several years where these lengths are a mean over them.</summary>
    private readonly MeanLengths[][] _years;

    /// <summary>The spread is a share or an amount that the first year's lengths settle for good.</summary>
    private readonly MeanLengths[] _firstYear;

    /// <summary>
    /// All of a pattern's settlements take the last one's spread at each age. Stock Synthesis keeps that one alone, and
    /// uses it for benchmarks, forecasts and the years after growth has changed.
    /// </summary>
    private readonly bool _sharesSpread;

    private LengthsAtAge(
        StockSpecification stock, ParameterValues values, MeanLengths[][] years, LengthsAtAge? first, bool sharesSpread)
    {
        _sharesSpread = sharesSpread;
        (_stock, _values, _years, _firstYear) = (stock, values, years, first?._firstYear ?? years[0]);
        var edges = stock.Structure.LengthEdges;
        _edges = first?._edges ?? (stock.Biology[0][0].Spread.Form == SpreadForm.LogSd ? [.. edges.Select(edge => Math.Log(edge))] : edges);
    }

    private double Scale { get; init; } = 1;

    private bool HasChanged => _years[0] != _firstYear;

    public static LengthsAtAge InFirstYear(StockSpecification stock, ParameterValues values)
    {
        MeanLengths[] morphs =
            [.. stock.Structure.Morphs.Select(morph => MeanLengths.InFirstYear(stock, morph, values))];
        return new(stock, values, [morphs], first: null, sharesSpread: false);
    }

    public static LengthsAtAge Average(IReadOnlyList<LengthsAtAge> years) =>
        years.All(year => year._years == years[0]._years)
            ? years[0].SharingSpread()
            : new(
                years[0]._stock,
                years[0]._values,
                [.. years.Select(year => year._years[0])],
                years[0],
                sharesSpread: true);

    /// <summary>The same fish, with every mean length this many times as great.</summary>
    internal LengthsAtAge Scaled(double ratio) => new(_stock, _values, _years, this, _sharesSpread) { Scale = ratio };

    /// <summary>The lengths of the year after this one.</summary>
    /// <param name="numbers">At age, by which the plus group's length is weighted.</param>
    public LengthsAtAge Next(int year, Term numbers)
    {
        if (!HasChanged && !MeanLengths.CanChange(_stock, _values, year))
        {
            return year > _stock.Calendar.Years.Last ? SharingSpread() : this;
        }

        var structure = _stock.Structure;
        MeanLengths Follow(MeanLengths lengths, int morph)
        {
            var middlePlatoon = morph - structure.Morphs[morph].Platoon + structure.Platoons.Length / 2;
            var oldest = numbers.Slice(structure.Cell(middlePlatoon, structure.PlusAge - 1), 2);
            return HasChanged ? lengths.Next(oldest) : lengths.FirstChanged(year);
        }

        return new(_stock, _values, [[.. _years[0].Select(Follow)]], this, sharesSpread: true);
    }

    /// <summary>The mean of the morph's whole cohort, over its platoons.</summary>
    public Term CohortMean(int morph, int season, int subseason) =>
        Scale * _years.Select(year => year[morph].At(season, subseason)).Average();

    public (Term Asymptote, Term Rate) Shape(int morph) => _years[^1][morph].Shape;

    /// <summary>The morph's own mean and SD. For lognormal lengths, the SD is that of the logarithm.</summary>
    public (Term Mean, Term Sd) Distribution(int morph, int season, int subseason)
    {
        var structure = _stock.Structure;
        var spread = _stock.BiologyOf(structure.Morphs[morph]).Spread;
        var mean = CohortMean(morph, season, subseason);
        var sd = Spread(morph, spread, season, subseason);
        sd = (spread.Form == SpreadForm.Cv ? sd * mean : sd) + spread.AddedSd;
        if (structure.Platoons.Length == 1)
        {
            return (mean, sd);
        }

        var rules = _stock.GrowthRules;
        var ratio = rules.FittedPlatoonRatio is { } id ? _values[id] : _values.Tape.Constant(rules.PlatoonRatio);
        var between = sd / (1 + ratio.Square()).Sqrt();
        return (mean + structure.Platoons[structure.Morphs[morph].Platoon].Distance * between, ratio * between);
    }

    /// <summary>The age-length key: the share of each age in each bin, with a row for each bin.</summary>
    public Term Key(int morph, int season, int subseason)
    {
        if (!_keys.TryGetValue((morph, season, subseason), out var key))
        {
            var (mean, sd) = Distribution(morph, season, subseason);
            var isLogNormal = _stock.BiologyOf(_stock.Structure.Morphs[morph]).Spread.Form == SpreadForm.LogSd;
            var centre = isLogNormal ? mean.Log() - 0.5 * sd.Square() : mean;
            key =
                _keys[(morph, season, subseason)] = centre.NormalShares(sd, _edges, _stock.GrowthRules.IsExactlyNormal);
        }

        return key;
    }

    private static int LastOfPattern(StockStructure structure, int morph)
    {
        var (sex, pattern, _, _) = structure.Morphs[morph];
        return Array.FindLastIndex(structure.Morphs, each => each.Sex == sex && each.Pattern == pattern);
    }

    private LengthsAtAge SharingSpread() => _sharesSpread || _stock.Structure.Settlements.Length == 1
        ? this
        : new(_stock, _values, _years, this, sharesSpread: true);

    private Term Spread(int morph, LengthSpread spread, int season, int subseason)
    {
        var (structure, rules, tape) = (_stock.Structure, _stock.GrowthRules, _values.Tape);
        var values = _values.In(_stock.Calendar.Years.First);
        if (spread.Young == spread.Old)
        {
            return values[spread.Young].Repeat(structure.Ages());
        }

        morph = _sharesSpread ? LastOfPattern(structure, morph) : morph;
        var secondAge = Math.Min(rules.SecondAge ?? structure.PlusAge, structure.PlusAge);
        var ages = _firstYear[morph].SettledAges(season, subseason);
        var isBetween = tape.Constant([.. ages.Select(age => age >= rules.FirstAge && age < secondAge ? 1.0 : 0)]);
        var isOld = tape.Constant([.. ages.Select(age => age >= rules.FirstAge && age >= secondAge ? 1.0 : 0)]);
        var curve = _stock.BiologyOf(structure.Morphs[morph]).Growth;
        var firstLength = _firstYear[morph].LengthAtFirstAge;
        var progress = spread.FollowsAge
            ? (tape.Constant(ages) - rules.FirstAge) / (secondAge - rules.FirstAge)
            : (_firstYear[morph].At(season, subseason) - firstLength) / (values[curve.SecondLength] - firstLength);
        return values[spread.Young] + (values[spread.Old] - values[spread.Young]) * (isBetween * progress + isOld);
    }
}
