using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Contracts.AbundanceIndex;

public sealed record AbundanceIndexResult(IReadOnlyList<SurveyIndex> Surveys);

/// <summary>One standardised index. Its name is the group of its estimates and warnings.</summary>
/// <param name="Years">Every year that has rows, in order.</param>
/// <param name="Fits">The model of all rows, or one for each area where areas are fitted apart.</param>
public sealed record SurveyIndex(
    string Name, PositiveCatches Positives, bool PerEffort, IReadOnlyList<IndexYear> Years, IReadOnlyList<AreaFit> Fits);
