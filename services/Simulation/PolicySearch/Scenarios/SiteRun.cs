using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>One site under one rule: medians in the last year, and the risk under each limit.</summary>
/// <param name="Yields">Of each replicate.</param>
internal sealed record SiteRun(float[] Yields, double Yield, double[] Risks)
{
    /// <summary>One over the density of the yields at their median, which scales the median's sampling error.</summary>
    public double Sparsity { get; init; }

    public double DeadDiscards { get; init; }

    /// <summary>In the order of <see cref="StockMeasure"/>.</summary>
    public double[] Ratios { get; init; } = [];

    /// <summary>The last year's egg ratio in each replicate.</summary>
    public float[] Eggs { get; init; } = [];

    public double Spr { get; init; }

    public Trajectory? Trajectory { get; init; }

    public double[]? TransitionYields { get; init; }
}
