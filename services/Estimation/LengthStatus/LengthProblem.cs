using Shoal.Estimators.LengthStatus;

namespace Shoal.Estimation.LengthStatus;

/// <summary>What every work item of the analysis needs.</summary>
internal sealed record LengthProblem(LengthStock Stock, LengthSource Lengths, int FishingBegan, long Seed, double MillimetresPerUnit)
    : LengthData(Stock, Lengths, FishingBegan)
{
    /// <summary>Growth groups times age steps in the paper's model of a long-lived fish, on which a year's refit takes about 0.2 ms.</summary>
    private const double UsualCells = 61 * 101;

    /// <summary>The cost of refitting one year, as a multiple of the usual.</summary>
    public double CostOfRefit(string approach) => Math.Max(0.5, Lengths.LowerEdges.Length / 100.0
        + (approach == LengthApproaches.Lbspr ? 0 : Stock.GrowthGroups * (Stock.MaxAge * Stock.StepsPerYear + 1.0) / UsualCells));

    /// <summary>Splits replicates, each a refit of so many years, into work items of about a third of a second.</summary>
    public IEnumerable<Replicates> Split(string approach, int replicates, int years)
    {
        var size = Math.Max(1, (int)(2000 / (years * CostOfRefit(approach))));
        for (var first = 0; first < replicates; first += size)
        {
            yield return new(first, Math.Min(size, replicates - first));
        }
    }
}

internal sealed record Replicates(int First, int Count);
