using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Posterior;
using Shoal.Numerics.Chains;

namespace Shoal.Estimation.Posterior;

/// <summary>Finds where the chains start from. Its item is the best fit.</summary>
internal sealed class ModeWork : Work<FittedModel, double[], Mode>
{
    public override Mode Run(FittedModel shared, double[] item, CancellationToken cancellation) =>
        new PosteriorModel(shared).Sampler().FindMode(item, cancellation);
}

internal sealed record ChainPlan(FittedModel Fitted, Mode Mode, ChainSettings Settings);

/// <summary>Its item is the chain's number, which with the study's seed fixes every draw.</summary>
internal sealed class ChainWork : LongWork<ChainPlan, int, Chain>
{
    public override Chain Run(ChainPlan shared, int item, IProgress<double> progress, CancellationToken cancellation) =>
        new PosteriorModel(shared.Fitted).Sampler()
            .Run(shared.Mode, shared.Settings, new(shared.Fitted.Seed, "posterior", item), progress, cancellation);
}

/// <summary>Its item is the greatest depth that was allowed.</summary>
internal sealed class HealthWork : Work<IReadOnlyList<Chain>, int, ChainHealth>
{
    public override ChainHealth Run(IReadOnlyList<Chain> shared, int item, CancellationToken cancellation) =>
        ChainHealth.Of(shared, item, cancellation);
}

/// <param name="Values">For each draw, in the order of the keys.</param>
internal sealed record DerivedDraws(IReadOnlyList<QuantityKey> Keys, IReadOnlyList<double[]> Values);

/// <summary>Runs the stock, its reference points and its forecast for each of some draws.</summary>
internal sealed class DerivedWork : Work<FittedModel, IReadOnlyList<double[]>, DerivedDraws>
{
    public override DerivedDraws Run(FittedModel shared, IReadOnlyList<double[]> item, CancellationToken cancellation)
    {
        var (model, keys) = (new PosteriorModel(shared), new List<QuantityKey>());
        double[] Derive(double[] draw)
        {
            cancellation.ThrowIfCancellationRequested();
            var derived = model.Derive(draw, cancellation);
            keys = derived.ConvertAll(each => each.Key);
            return [.. derived.Select(each => each.Value)];
        }

        List<double[]> values = [.. item.Select(Derive)];
        return new(keys, values);
    }
}
