using Shoal.Simulation.StrategyEvaluation.Management;

namespace Shoal.Simulation.StrategyEvaluation.Rules;

/// <summary>A rule that turns indicators into a catch limit, with no model.</summary>
internal interface IEmpiricalRule
{
    /// <returns>NaN where the data are too few.</returns>
    double Advise(in Indicators seen, double? lastAdvice);
}

/// <summary>What a rule sees. Each series is in the order of its years.</summary>
internal readonly ref struct Indicators
{
    /// <summary>Of the catches, which have no gaps.</summary>
    public required int LastYear { get; init; }

    /// <summary>The last year before the rule.</summary>
    public required int LastPastYear { get; init; }

    public required ReadOnlySpan<double> Catches { get; init; }

    public ReadOnlySpan<YearlyValues> Index { get; init; }

    /// <summary>The fish in each class.</summary>
    public ReadOnlySpan<YearlyValues> Lengths { get; init; }

    public ReadOnlySpan<double> PastCatches => Catches[..^(LastYear - LastPastYear)];

    /// <summary>Of the last so many, or of all where there are fewer.</summary>
    public static double Mean(ReadOnlySpan<double> values, int last)
    {
        var (recent, total) = (values.Length - Math.Min(last, values.Length), 0.0);
        foreach (var value in values[recent..])
        {
            total += value;
        }

        return total / (values.Length - recent);
    }

    public double[] LastIndices(int count) =>
        Array.ConvertAll(Index[^Math.Min(count, Index.Length)..].ToArray(), year => year.Values[0]);
}
