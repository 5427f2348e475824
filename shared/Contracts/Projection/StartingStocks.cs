using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Future;

namespace Shoal.Contracts.Projection;

/// <summary>The stocks that Estimation makes ready for a projection.</summary>
/// <param name="Draws">About the fit. Empty where the projection leaves parameter uncertainty out.</param>
/// <param name="Refits">The assessment at each other natural mortality of the decision table.</param>
/// <param name="Warnings">The doubts about these stocks, as the projection's own.</param>
public sealed record StartingStocks(
    FutureFrame Frame,
    AssessedStock Fit,
    IReadOnlyList<FutureStock<double[]>> Draws,
    IReadOnlyList<RefitAtMortality> Refits,
    IReadOnlyList<Warning> Warnings)
{
    public bool ChangesSex { get; init; }

    /// <summary>The biomass of mature fish is the model's spawning output, and the catch is all that die.</summary>
    public bool IsStockSynthesis { get; init; }
}

/// <param name="NaturalMortality">What the decision table knows this fit by. NaN where M is no parameter.</param>
public sealed record AssessedStock(FutureStock<double[]> Future, PastStock Past, double NaturalMortality);

/// <param name="ObjectiveChange">The refit's negative log-likelihood, less the assessment's.</param>
/// <param name="Doubt">Why this refit should not be trusted, or null.</param>
public sealed record RefitAtMortality(AssessedStock Stock, double ObjectiveChange, string? Doubt);
