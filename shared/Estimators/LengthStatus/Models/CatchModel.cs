namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// Predicts the lengths of a catch, and the spawning that the fishing leaves. It keeps working memory, so it serves one
/// thread.
/// </summary>
public abstract class CatchModel(LengthStock stock)
{
    /// <summary>The years of fishing of a stock at equilibrium.</summary>
    public const int Always = int.MaxValue;

    public LengthStock Stock { get; } = stock;

    /// <summary>The model's own bins, which need not be the table's.</summary>
    public abstract BinMap Bins { get; }

    /// <summary>Added to the observed and the predicted share of every bin.</summary>
    public virtual double ShareFloor => 0;

    public virtual double LargestL50 => 1.25 * Stock.Biology.Growth.Linf;

    public static CatchModel For(string approach, LengthStock stock, LengthSource lengths) =>
        approach == LengthApproaches.Lbspr ? new LbsprModel(stock, lengths) : new AgeModel(stock, lengths);

    /// <summary>The result is overwritten by the next call.</summary>
    public abstract PredictedCatch Predict(Fishing fishing, int yearsFished);

    /// <summary>At equilibrium.</summary>
    public abstract SpawningRatios Spr(Fishing fishing);

    public virtual double[] Observe(LengthSample sample) => Bins.Pool(sample.Counts);

    /// <summary>What the divergence is multiplied by, and its derivative.</summary>
    public virtual (double Factor, double ByL50) Penalty(double l50) => (1, 0);
}
