namespace Shoal.Estimators.AbundanceIndex;

/// <summary>A test of whether the levels of a factor share one trend, as the index assumes.</summary>
/// <param name="PValue">Of the hypothesis that they do.</param>
/// <param name="Falling">The level whose catch rate most clearly loses on the others'.</param>
/// <param name="Rising">The level whose catch rate most clearly gains.</param>
/// <param name="Ratio">Roughly how many times the rising level gains on the falling one, over the years.</param>
/// <param name="Years">From first to last, of whichever of the two was fished for less time.</param>
public sealed record TrendDifference(
    string Factor, double PValue, string Falling, string Rising, double Ratio, int Years);
