using Shoal.Estimators.SurplusProduction;

namespace Shoal.Contracts.SurplusProduction;

/// <param name="Catch">Of all fleets, for each year from the first.</param>
public sealed record SurplusProductionInput(
    int FirstYear, double[] Catch, IReadOnlyList<ProductionIndex> Indices, ProductionPriors Priors)
{
    /// <summary>Further indices, which the study's abundance_index supplies.</summary>
    public IReadOnlyList<StandardisedIndex> Standardised { get; init; } = [];

    /// <summary>Null is the first year that starts when every observation is in.</summary>
    public int? AdviceYear { get; init; }

    /// <summary>Of the retrospective and the hindcast.</summary>
    public int Peels { get; init; } = 5;
}

/// <param name="ShareOfYear">That has passed when it is measured.</param>
public sealed record StandardisedIndex(string Name, double ShareOfYear);
