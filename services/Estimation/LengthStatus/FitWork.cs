using Shoal.Contracts.Analyses;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Estimation.LengthStatus;

/// <summary>Fits one approach to every year.</summary>
internal sealed class FitWork : Work<LengthProblem, string, ApproachFit>
{
    public override ApproachFit Run(LengthProblem shared, string item, CancellationToken cancellation) =>
        LengthEstimator.Fit(shared, new(item) { MillimetresPerUnit = shared.MillimetresPerUnit }, start: null, cancellation);
}
