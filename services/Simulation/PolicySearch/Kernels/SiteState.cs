using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>The memory of one site in a <see cref="StockKernel"/>.</summary>
internal sealed class SiteState
{
    public SiteState(SearchModel model, SiteStock site, int rowWidth, int blockWidth, int extraRows)
    {
        Stock = new(site, model.Resolution, model.Replicates, rowWidth);
        (Rule, LaterRule) = (RuleSchedule.For(model, Stock), RuleSchedule.For(model, Stock));
        Deviations = Deviations.For(model, site.Biology.RecruitmentSigma, blockWidth);
        Schedule = new(3 * RuleSchedule.RunLength(Stock.Ages) * Stock.Width);
        State = new((extraRows + Stock.Ages * Stock.Groups) * blockWidth);
    }

    public StockTable Stock { get; }

    public RuleSchedule Rule { get; }

    public RuleSchedule LaterRule { get; }

    public Deviations Deviations { get; }

    public LaneBuffer<float> Schedule { get; }

    public LaneBuffer<float> State { get; }
}
