using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;

namespace Shoal.Contracts.Projection;

/// <summary>The stocks that Estimation makes ready for a projection.</summary>
/// <param name="MaxF">A catch that needs a higher F than this is capped.</param>
/// <param name="Draws">About the fit. Empty where the projection leaves parameter uncertainty out.</param>
/// <param name="Refits">The assessment at each other natural mortality of the decision table.</param>
/// <param name="Warnings">The doubts about these stocks, as the projection's own.</param>
public sealed record StartingStocks(
    FittedStock Fit, double MaxF, IReadOnlyList<FittedStock> Draws, IReadOnlyList<RefitAtMortality> Refits, IReadOnlyList<Warning> Warnings);

/// <param name="ObjectiveChange">The refit's negative log-likelihood, less the assessment's.</param>
/// <param name="Doubt">Why this refit should not be trusted, or null.</param>
public sealed record RefitAtMortality(FittedStock Stock, double ObjectiveChange, string? Doubt);
