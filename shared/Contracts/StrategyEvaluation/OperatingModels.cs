using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.Monitoring;

namespace Shoal.Contracts.StrategyEvaluation;

/// <summary>The truths that Estimation makes ready for a strategy evaluation, and what its procedures know.</summary>
/// <param name="Stocks">The first is the base's. Variants that change no parameter share it.</param>
/// <param name="StockOfVariant">Its place among the stocks.</param>
/// <param name="Series">Those that go on being sampled.</param>
/// <param name="Warnings">The doubts about these truths, as the evaluation's own.</param>
public sealed record OperatingModels(
    IReadOnlyList<TrueModel> Stocks,
    int[] StockOfVariant,
    FutureRules Rules,
    IReadOnlyList<MonitoredSeries> Series,
    IReadOnlyList<Warning> Warnings)
{
    /// <summary>The model that is refitted in the loop, whatever the variant. Null where no procedure needs it.</summary>
    public FittedModel? Assessment { get; init; }

    /// <summary>The biology that length-based fits assume. Null where no procedure needs it.</summary>
    public LengthStock? LengthStock { get; init; }

    public int FishingBegan { get; init; }

    /// <summary>The base's best estimate.</summary>
    public double CurrentF { get; init; }

    /// <summary>Von Bertalanffy's, of the base's females, for ICES's rules.</summary>
    public double Linf { get; init; }

    public double K { get; init; }
}

/// <summary>A stock, and how its replicates differ as they start.</summary>
public sealed record TrueModel(FittedModel Fitted)
{
    /// <summary>How many draws about the fit the replicates take in turn.</summary>
    public int NormalDraws { get; init; }

    /// <summary>Or else these draws from its posterior.</summary>
    public IReadOnlyList<double[]> Points { get; init; } = [];

    /// <summary>Set for a stock that is known only by its life history, which starts steady at about this F.</summary>
    public double? SteadyF { get; init; }
}
