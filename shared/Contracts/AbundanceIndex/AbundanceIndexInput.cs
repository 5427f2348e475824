using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Contracts.AbundanceIndex;

public sealed record AbundanceIndexInput(IReadOnlyList<SurveyLogbook> Surveys);

/// <summary>The logbook rows of one index.</summary>
/// <param name="Areas">One unnamed area, or those that are fitted apart and then combined.</param>
/// <param name="MinPositives">A level of a factor with fewer positive catches than this is left out.</param>
public sealed record SurveyLogbook(string Name, PositiveCatches Positives, bool PerEffort, int MinPositives, IReadOnlyList<AreaLogbook> Areas);
