using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Sampling;

/// <param name="Share">Of the season that has passed. Null for a sample of the whole season's catch.</param>
public sealed record SampleTime(int Year, int Season, int Subseason, double? Share);

public enum Partition
{
    All,
    Discarded,
    Retained,
}

/// <summary>Which fish are looked at.</summary>
public sealed record Sample(int Fleet, SampleTime Time, Partition Partition = Partition.All)
{
    /// <summary>The fleet's selectivity by size is left out, as for an index of recruitment.</summary>
    public bool IgnoresSize { get; init; }
}

/// <summary>The fish that a fleet would see, in proportion to their numbers.</summary>
public sealed class Sampler
{
    private readonly StockSpecification _stock;
    private readonly YearConditions _conditions;
    private readonly Sample _sample;
    private readonly Term _present;

    public Sampler(StockHistory history, Sample sample)
    {
        var (time, stock) = (sample.Time, history.Stock);
        var area = history[time.Year].Stock.Seasons[time.Season][stock.Fleets[sample.Fleet].Area];
        (_stock, _conditions, _sample) = (stock, area.Conditions, sample);
        var numbers = time.Share is { } share
            ? area.NumbersAfter(share * stock.Calendar.SeasonLengths[time.Season])
            : area.Exposed;
        var settled = stock.Structure.Weights((morph, age) =>
            age > stock.Structure.Settlements[morph.Settlement].Age
            || stock.Structure.SettledAge(
                stock.Calendar, morph.Settlement, age, time.Season, time.Subseason) is not null ? 1 : 0);
        _present = settled.Contains(0) ? numbers * numbers.Tape.Constant(settled) : numbers;
    }

    /// <summary>The first growth pattern's weight in each bin of length, which all samples are weighed by.</summary>
    public Term WeightAtLength(int sex) => _conditions.Biology.Seasons[_sample.Time.Season].WeightAtLength[sex][0];

    /// <summary>One sex's numbers in each bin of length.</summary>
    public Term Lengths(int sex) => OfPartition(sex, (byAge, bySize) =>
        bySize * _stock.Structure.MorphsOf(sex).Select(morph => Key(morph).Times(Selected(morph, byAge))).Total());

    /// <summary>One sex's numbers at each true age.</summary>
    /// <param name="lengths">Only fish in these bins. Null for all.</param>
    /// <param name="atLength">What each fish counts for, by its length. Null for 1.</param>
    public Term Ages(int sex, Bins? lengths = null, Term? atLength = null) => OfPartition(sex, (byAge, bySize) =>
    {
        var (bins, ages) = (lengths ?? new(0, bySize.Length - 1), _stock.Structure.Ages());
        var counted = bins.Of(atLength is { } weights ? bySize * weights : bySize);
        Term OfMorph(int morph) =>
            Selected(morph, byAge) * counted.Through(Key(morph).Slice(bins.First * ages, counted.Length * ages));
        return _stock.Structure.MorphsOf(sex).Select(OfMorph).Total();
    });

    public Term Numbers() => BySex(sex => Ages(sex).Sum());

    public Term Biomass() => _conditions.Biology.Seasons[_sample.Time.Season].CatchWeights is { } measured
        ? BySex(sex => Ages(sex).Dot(_stock.Structure.OfMorph(measured[_sample.Fleet], sex)))
        : BySex(sex => Ages(sex, null, WeightAtLength(sex)).Sum());

    /// <summary>The mean over all fish of something that depends on their sex and length.</summary>
    public Term Mean(Func<int, Term> atLength) => BySex(sex => Ages(sex, null, atLength(sex)).Sum()) / Numbers();

    private Term BySex(Func<int, Term> total) => Enumerable.Range(0, _stock.Structure.Sexes).Select(total).Total();

    private Term Key(int morph) => _conditions.Biology.Lengths.Key(morph, _sample.Time.Season, _sample.Time.Subseason);

    private Term Selected(int morph, Term byAge) => _stock.Structure.OfMorph(_present, morph) * byAge;

    private Term OfPartition(int sex, Func<Term, Term, Term> count)
    {
        var (fleet, curves) = (_stock.Fleets[_sample.Fleet], _conditions.Fleets[_sample.Fleet]);
        var (byAge, bySize) = (curves.ByAge[sex], curves.BySize[sex]);
        var flat = _conditions.Tape.Constant(1).Repeat(bySize.Caught.Length);
        var (caught, retained) = _sample.IgnoresSize ? (flat, bySize.Retention) : (bySize.Caught, bySize.Retained);
        return _sample.Partition switch
        {
            Partition.All => count(byAge.Caught, caught),
            Partition.Retained => count(byAge.Retained, retained),
            _ when fleet.ByAge.Retention is null => count(byAge.Caught, caught - retained),
            _ => count(byAge.Caught, caught) - count(byAge.Retained, retained),
        };
    }
}
