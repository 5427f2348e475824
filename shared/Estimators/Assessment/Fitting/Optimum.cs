using Shoal.Estimators.Assessment.Model;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Assessment.Fitting;

/// <summary>The end of a search, with the normal approximation there unless standard errors are skipped.</summary>
internal sealed record Optimum(Solution Solution, double LargestGradient, Uncertainty? Uncertainty)
{
    public bool Converged => Fitter.IsFlat(LargestGradient) && Uncertainty is not { IsSaddle: true };

    /// <param name="start">Where standard errors are skipped, its Hessian is passed on to steer the next fit.</param>
    public static Optimum At(
        StockModel model, BoundedMinimum minimum, Solution? start, AssessmentOptions options, CancellationToken cancellation)
    {
        if (options.StandardErrors)
        {
            var (solution, largestGradient) = Fitter.Finish(model, minimum.X, cancellation);
            return new(solution, largestGradient, new(model, solution));
        }

        var hessian = start is null ? null : Fitter.HessianFor(model, start);
        QuantityKey[] keys = [.. model.Parameters.Select(parameter => parameter.Key)];
        return new(new(keys, minimum.X, hessian ?? [], minimum.Value), minimum.LargestGradient, Uncertainty: null);
    }

    public List<ParameterFit> Parameters(StockModel model) =>
        [.. model.Parameters.Select((_, i) => Describe(model, i))];

    private ParameterFit Describe(StockModel model, int i)
    {
        var (parameter, x) = (model.Parameters[i], Solution.Values[i]);
        var estimate = new QuantityEstimate(parameter.Key, parameter.FromSearch(x));
        if (Uncertainty?.HasError(i) == true)
        {
            var error = Uncertainty.SearchError(i);
            estimate = estimate with
            {
                StandardError = error * (parameter.Unit ?? estimate.Value),
                Lower = Math.Max(parameter.Lower, parameter.FromSearch(x - Intervals.Normal975 * error)),
                Upper = Math.Min(parameter.Upper, parameter.FromSearch(x + Intervals.Normal975 * error)),
            };
        }

        var onBound = Uncertainty.IsOnBound(model, Solution.Values, i);
        var onRidge = Uncertainty?.IsOnRidge(i) == true;
        int[] partners = onRidge ? [.. Uncertainty!.Partners(i)] : [];
        return new(parameter.Kind, estimate, parameter.Lower, parameter.Upper, onBound, onRidge, partners);
    }
}
