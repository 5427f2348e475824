using Shoal.Biology;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus;

/// <summary>The biology and the grid that the models run on.</summary>
/// <param name="Biology">Its growth CV is that of Linf among fish, and eggs are in proportion to weight.</param>
public sealed record LengthStock(StockBiology Biology)
{
    public int MaxAge { get; init; }

    public int StepsPerYear { get; init; } = 2;

    public int GrowthGroups { get; init; } = 61;

    /// <summary>Only M/K is known, so there is an F/M but no F.</summary>
    public bool RatesAreRelative { get; init; }
}

/// <param name="FishingBegan">The first year of fishing, which only a since-onset approach heeds.</param>
public record LengthData(LengthStock Stock, LengthSource Lengths, int FishingBegan)
{
    public CatchModel Model(string approach) => CatchModel.For(approach, Stock, Lengths);

    public Observed[] Observe(CatchModel model) =>
        [.. Lengths.Samples.Select(sample => new Observed(model.Observe(sample), sample.Year - FishingBegan + 1))];
}
