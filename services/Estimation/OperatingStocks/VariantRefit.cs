using Shoal.Contracts.Analyses;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Estimation.ProjectionStocks;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.OperatingStocks;

internal sealed record RefittedVariant(FittedModel Fitted, bool HasErrors);

/// <summary>The assessment fitted again, with standard errors, with its M or steepness held at another value.</summary>
internal sealed class VariantRefit : Work<FittedModel, BiologyChange, RefittedVariant>
{
    public override RefittedVariant Run(FittedModel shared, BiologyChange item, CancellationToken cancellation)
    {
        var stock = shared.AtSolution().Stock;
        List<HeldValue> held = [.. item.NaturalMortality is { } m ? MortalityRates.ScaledTo(stock, m) : []];
        if (item.NaturalMortality is not null && held.Count == 0)
        {
            throw new AnalysisException(
                "This model's natural mortality is a table and no parameter, so no variant can change it.");
        }

        if (item.Steepness is { } steepness)
        {
            var curve = stock.Recruitment.Curve as BevertonHoltCurve
                ?? throw new AnalysisException("This model's curve is not Beverton and Holt's, so no variant can change its steepness.");
            held.Add(new(curve.Steepness.Index, steepness));
        }

        // The refit's search starts twice, and the second fit only adds the Hessian.
        var model = shared.Model.StartingAt(AssessmentRefit.Fit(shared, new() { Held = held }, cancellation).Parameters);
        Parameter Fixed(Parameter parameter, int place) =>
            held.Exists(each => each.Place == place) ? parameter with { Phase = null } : parameter;
        model = model with { Stock = model.Stock with { Parameters = [.. model.Stock.Parameters.Select(Fixed)] } };
        var fit = new AssessmentEstimator().Fit(model, new(), start: new([], [], [], double.NaN), cancellation);
        return fit is { Converged: true, Shortfall.SuppliesCatch: true }
            ? new(shared with { Model = model, Solution = fit.Solution }, fit.HasErrors)
            : throw new AnalysisException(
                $"The assessment refitted with {item} did not converge, or could not supply the catch, so it is no account of "
                + "the truth. Bring that variant nearer to the assessment, or delete it.");
    }
}
