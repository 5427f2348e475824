namespace Shoal.Estimators.Assessment;

public static class DefaultBins
{
    /// <summary>
    /// About 50 bins that reach three SDs past the oldest fish and past the data, with edges on the finest data's where
    /// they can be.
    /// </summary>
    public static PopulationBins For(AssessmentInput input)
    {
        var edges = input.Compositions.Where(set => set.Kind == LikelihoodKind.Lengths).Select(set => set.LowerEdges)
            .ToList();
        var oldest = PlusGroup.OldestAge(input) + 0.5;
        var longest = input.Diagnostics.LifeHistories.Select(set => LifeHistorySets.Apply(input, set).Biology)
            .Concat([input.Biology, input.MaleBiology() ?? input.Biology])
            .Max(each => each.ToStock().Growth.LengthAtAge(oldest) * (1 + 3 * (input.OldGrowthCv ?? each.GrowthCv!.Value)));
        longest = edges.Select(each => each[^1]).Append(longest).Max();

        var finest = edges.MinBy(each => each[1] - each[0]);
        var step = finest is null ? longest / 50 : finest[1] - finest[0];
        var width = step > longest / 50
            ? step / Math.Round(step / (longest / 50))
            : step * Math.Max(1, Math.Floor(longest / 50 / step));
        var anchor = finest?[0] ?? 0;
        var from = anchor - width * (Math.Ceiling(anchor / width - 1e-6) - 1);
        return new(from, from + width * Math.Ceiling((longest - from) / width - 1e-6), width);
    }
}
