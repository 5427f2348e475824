using Shoal.Estimators.Assessment;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>The end of a search, with the normal approximation there unless standard errors are skipped.</summary>
internal sealed record Optimum(Solution Solution, double LargestGradient, bool Converged, Uncertainty? Uncertainty)
{
    /// <summary>Values that were given are at a minimum where a Newton step would gain less than this.</summary>
    private const double SlightGain = 0.01;

    /// <param name="start">Where standard errors are skipped, its Hessian is passed on to steer the next fit.</param>
    public static Optimum At(
        SearchModel search, BoundedMinimum minimum, Solution? start, bool standardErrors, CancellationToken cancellation)
    {
        var hessian = start is null ? [] : Fitter.HessianFor(search, start) ?? [];
        if (standardErrors)
        {
            (minimum, hessian) = Fitter.Finish(search, minimum.X, cancellation);
        }

        var solution = new Solution(search.Keys, minimum.X, hessian, minimum.Value);
        var uncertainty = standardErrors ? new Uncertainty(search.Parameters, solution) : null;
        var converged = Fitter.IsFlat(minimum.LargestGradient) && uncertainty is not { IsSaddle: true };
        return new(solution, minimum.LargestGradient, converged, uncertainty);
    }

    /// <summary>At the model's own values, with no search. Away from a minimum there are no standard errors.</summary>
    public static Optimum AtStart(SearchModel search, bool standardErrors, CancellationToken cancellation)
    {
        var (x, gradient) = (search.Start, new double[search.Free.Length]);
        var largest = Fitter.LargestGradient(search, x);
        var solution = new Solution(search.Keys, x, [], search.Function.Evaluate(x, gradient));
        if (!standardErrors || !double.IsFinite(solution.Objective + largest))
        {
            return new(solution, largest, Fitter.IsFlat(largest), null);
        }

        solution = solution with { Hessian = search.Function.Hessian(x, cancellation) };
        var uncertainty = new Uncertainty(search.Parameters, solution);
        var isMinimum = !uncertainty.IsSaddle && uncertainty.GainOfNewtonStep(gradient) < SlightGain;
        return new(solution, largest, isMinimum, isMinimum ? uncertainty : null);
    }

    public List<ParameterFit> Parameters(SearchModel search) => [.. search.Free.Select((_, i) => Describe(search, i))];

    private ParameterFit Describe(SearchModel search, int i)
    {
        var (parameter, x) = (search.Parameters[i], Solution.Values[i]);
        var estimate = new QuantityEstimate(Solution.Keys[i], parameter.FromSearch(x));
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

        var onBound = Uncertainty.IsOnBound(search, Solution.Values, i);
        var onRidge = Uncertainty?.IsOnRidge(i) == true;
        int[] partners = onRidge ? [.. Uncertainty!.Partners(i)] : [];
        var kind = SearchModel.KindOf(parameter);
        return new(search.Free[i], kind, estimate, parameter.Lower, parameter.Upper, onBound, onRidge, partners);
    }
}
