using Shoal.Contracts.Analyses;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Estimation.LengthStatus.Checks;

/// <summary>The KL surface of one year.</summary>
internal sealed class SurfaceWork : Work<FittedProblem, int, KlSurface>
{
    public override KlSurface Run(FittedProblem shared, int item, CancellationToken cancellation) =>
        KlSurfaces.Of(shared.Problem, new(shared.Approach), shared.Minima, item, cancellation);
}
