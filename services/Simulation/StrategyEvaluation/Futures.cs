namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>Some replicates of one procedure under one variant. A yearly array has each replicate's years in turn.</summary>
/// <param name="DepletionAtMsy">By replicate.</param>
/// <param name="FOverFMsy">It is 0 in a closed year.</param>
internal sealed record Futures(float[] Depletion, float[] Catch, float[] FOverFMsy, float[] DepletionAtMsy)
{
    /// <summary>By year of advice: the estimated status. NaN in a year with none, and empty with no estimator.</summary>
    public float[] Estimated { get; init; } = [];

    public float[] Actual { get; init; } = [];

    /// <summary>The estimated biomass over the true one.</summary>
    public float[] BiomassRatio { get; init; } = [];

    /// <summary>By replicate, as are the next two.</summary>
    public int[] Fits { get; init; } = [];

    public int[] Failures { get; init; } = [];

    /// <summary>The years in which the stock could not supply the catch.</summary>
    public int[] Capped { get; init; } = [];

    public static Futures Blank(int replicates, int years, bool estimates)
    {
        float[] Yearly() => new float[replicates * years];
        float[] None() => estimates ? [.. Enumerable.Repeat(float.NaN, replicates * years)] : [];
        return new(Yearly(), Yearly(), Yearly(), new float[replicates])
        {
            Estimated = None(),
            Actual = None(),
            BiomassRatio = None(),
            Fits = new int[replicates],
            Failures = new int[replicates],
            Capped = new int[replicates],
        };
    }

    public static Futures Joined(IReadOnlyList<Futures> parts)
    {
        T[] All<T>(Func<Futures, T[]> of) => [.. parts.SelectMany(of)];
        return new(
            All(part => part.Depletion),
            All(part => part.Catch),
            All(part => part.FOverFMsy),
            All(part => part.DepletionAtMsy))
        {
            Estimated = All(part => part.Estimated),
            Actual = All(part => part.Actual),
            BiomassRatio = All(part => part.BiomassRatio),
            Fits = All(part => part.Fits),
            Failures = All(part => part.Failures),
            Capped = All(part => part.Capped),
        };
    }
}
