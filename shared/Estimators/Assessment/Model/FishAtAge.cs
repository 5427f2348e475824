using Shoal.Biology;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>
/// What a fish of each age is like: its spread of lengths, and the weight, eggs and sex that follow from them.
/// </summary>
internal sealed class FishAtAge
{
    private readonly Tape _tape;
    private readonly Term _female, _male, _maleShare, _matureFemaleShare, _matureMaleShare;
    private readonly SexChangeDirection? _sexChange;

    public FishAtAge(AssessmentInput input, StockValues values, Tape tape)
    {
        var (biology, bins) = (input.Biology.ToStock(), input.PopulationBins!);
        _tape = tape;
        Ages = [.. Enumerable.Range(0, biology.PlusAge + 1).Select(age => (double)age)];
        var binCount = (int)Math.Round((bins.To - bins.From) / bins.Width) + 1;
        LowerEdges = [.. Enumerable.Range(0, binCount).Select(bin => bins.From + bin * bins.Width)];
        Lengths = [.. LowerEdges.Select(edge => edge + bins.Width / 2)];
        SpawningTime = (input.SpawningMonth - 1) / 12;
        Present = tape.Constant([.. Ages.Select(age => age > 0 || SpawningTime == 0 ? 1.0 : 0)]);

        var meanLength = MeanLength(input, values);
        var cv = values.Of(BiologyField.GrowthCv);
        var januaryKey = Key(meanLength(0), cv);
        MidyearKey = Key(meanLength(0.5), cv);

        var weight = biology.Weight with { A = biology.Weight.A * input.WeightToCatchUnit };
        var (maturity, sexChange) = (biology.Maturity, biology.SexChange);
        _sexChange = sexChange?.Direction;
        WeightAtLength = ByLength(weight.At);
        Weight = januaryKey.Times(WeightAtLength) * Present;

        // As in Stock Synthesis, spawners have the lengths of the start of the half-year in which they spawn.
        var spawningKey = SpawningTime < 0.5 ? januaryKey : MidyearKey;
        var adult = tape.Constant([.. Ages.Select(age => Math.Min(age, 1))]);
        var females = ByLength(length => maturity.At(length) * (sexChange?.FemaleShare(length) ?? 0.5));
        var males = ByLength(length => maturity.At(length) * (sexChange?.MaleShare(length) ?? 0.5));
        Term AmongAdults(Term byLength) => spawningKey.Times(byLength) * adult;
        (_female, _male) = (AmongAdults(females * WeightAtLength), AmongAdults(males * WeightAtLength));
        (_matureFemaleShare, _matureMaleShare) = (AmongAdults(females), AmongAdults(males));
        _maleShare = spawningKey.Times(ByLength(length => sexChange?.MaleShare(length) ?? 0.5));
        Eggs = sexChange is null ? _female + _male : _female;
    }

    public double[] Ages { get; }

    public double[] LowerEdges { get; }

    /// <summary>The population bins' midpoints.</summary>
    public double[] Lengths { get; }

    public double SpawningTime { get; }

    /// <summary>1 at each age, but 0 at age 0 where those fish are not yet born on 1 January.</summary>
    public Term Present { get; }

    /// <summary>A row for each age: the share of its fish in each population bin.</summary>
    public Term MidyearKey { get; }

    public Term WeightAtLength { get; }

    public Term Weight { get; }

    public Term Eggs { get; }

    public AgeSchedules Schedules()
    {
        double[] female = [.. _female.Values], male = [.. _male.Values];
        double[] mature = [.. female.Zip(male, (f, m) => f + m)], maleShare = [.. _maleShare.Values];
        return new(SpawningTime, [.. Weight.Values], [.. Eggs.Values], female, male, mature, maleShare, _sexChange)
        {
            MatureFemaleShare = [.. _matureFemaleShare.Values],
            MatureMaleShare = [.. _matureMaleShare.Values],
        };
    }

    private Term ByLength(Func<double, double> value) => _tape.Constant([.. Lengths.Select(value)]);

    /// <summary>Mean length at each age, at a given share of the year.</summary>
    private Func<double, Term> MeanLength(AssessmentInput input, StockValues values)
    {
        var k = values.Of(BiologyField.K);
        Func<Term, Term> curve;
        if (input.Biology.GrowthAnchors is { } anchors)
        {
            Term length1 = values.Of(BiologyField.Length1), length2 = values.Of(BiologyField.Length2);
            curve = ages => Curves.LengthAtAge(ages, anchors.Age1, length1, anchors.Age2, length2, k);
        }
        else
        {
            Term linf = values.Of(BiologyField.Linf), t0 = values.Of(BiologyField.T0);
            curve = ages => Curves.LengthAtAge(ages, linf, k, t0);
        }

        // A length of zero would have no spread.
        var atBirth = Math.Max(LowerEdges[0], input.PopulationBins!.Width / 100);
        var firstAge = StockValues.FirstCurveAge(input);
        return season =>
        {
            var grown = curve(_tape.Constant([.. Ages.Select(age => Math.Max(age + season, firstAge))]));
            double[] share = [.. Ages.Select(age => age + season < firstAge ? (age + season) / firstAge : 1)];
            return (grown - atBirth) * _tape.Constant(share) + atBirth;
        };
    }

    private Term Key(Term meanLength, Term cv)
    {
        Term edges = _tape.Constant(LowerEdges), sd = meanLength * cv;
        return Term.Join(
            [.. Enumerable.Range(0, Ages.Length).Select(age => Curves.NormalShares(edges, meanLength[age], sd[age]))]);
    }
}
