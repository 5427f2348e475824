using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation.Rules;

/// <summary>One of ICES's rfb, rb and chr, in one fishery. It fixes Lc, the trigger and H when it is first used.</summary>
/// <param name="lengths">Of each class.</param>
internal sealed class IcesRule(string rule, double multiplier, double linf, double[] lengths) : IEmpiricalRule
{
    private const int PooledYears = 5, CatchYears = 3;

    public int? FirstCapture { get; set; }

    public double? Trigger { get; set; }

    /// <summary>H: the catch for each unit of the index.</summary>
    public double? HarvestRate { get; set; }

    /// <summary>The first advice steps from the mean of the last three catches.</summary>
    public double Advise(in Indicators seen, double? lastAdvice)
    {
        var needsLengths = rule != RuleNames.Rb;
        if (seen.Index.Length < (rule == RuleNames.Chr ? 1 : 5) || (needsLengths && seen.Lengths.Length == 0))
        {
            return double.NaN;
        }

        Trigger ??= IcesRules.Trigger * seen.Index.ToArray().Min(year => year.Values[0]);
        FirstCapture ??= needsLengths ? IcesRules.FirstCapture(Pooled(seen)) : 0;
        var (last, index) = (lastAdvice ?? Indicators.Mean(seen.Catches, CatchYears), seen.Index[^1].Values[0]);
        var safeguard = IcesRules.Safeguard(index, Trigger.Value);
        var level = rule switch
        {
            RuleNames.Rfb => last * IcesRules.Trend(seen.LastIndices(5)) * LengthRatio(seen.Lengths[^1].Values),
            RuleNames.Rb => last * IcesRules.Trend(seen.LastIndices(5)),
            _ => index * (HarvestRate ??= PastHarvestRate(seen)) ?? double.NaN,
        };
        return IcesRules.Capped(level * safeguard * multiplier, last, safeguard);
    }

    private static double[] Pooled(in Indicators seen) => seen.Lengths.ToArray().TakeLast(PooledYears)
        .Select(year => year.Values)
        .Aggregate((sum, counts) => [.. sum.Zip(counts, (left, right) => left + right)]);

    /// <summary>f</summary>
    private double LengthRatio(double[] counts) =>
        IcesRules.MeanLength(lengths, counts, FirstCapture!.Value)
        / IcesRules.ReferenceLength(lengths[FirstCapture.Value], linf);

    /// <summary>Over the years with f above 1. Null until there has been one.</summary>
    private double? PastHarvestRate(in Indicators seen)
    {
        var light = seen.Lengths.ToArray().Where(year => LengthRatio(year.Values) > 1).Select(year => year.Year).ToHashSet();
        var (catches, lastYear) = (seen.Catches.ToArray(), seen.LastYear);
        return seen.Index.ToArray().Where(year => light.Contains(year.Year))
            .Average(year => (double?)catches[^(lastYear - year.Year + 1)] / year.Values[0]);
    }
}
