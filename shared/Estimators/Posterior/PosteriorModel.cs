using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Estimators.Integrated.Results;
using Shoal.Numerics.Chains;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Posterior;

/// <summary>
/// A fitted model's objective as a negative log posterior. A parameter with no prior is uniform between its bounds, on
/// its scale of search. A draw is a point on that scale.
/// </summary>
public sealed class PosteriorModel(FittedModel fitted)
{
    /// <summary>The model that a draw is a point of.</summary>
    public FittedModel Sampled { get; } = fitted with { Model = WithFullBiasAdjustment(fitted.Model) };

    /// <summary>Those that are drawn, in a draw's order.</summary>
    public Parameter[] Parameters { get; } = [.. fitted.Free().Select(place => fitted.Model.Stock.Parameters[place])];

    /// <summary>It holds a tape of its own, and so serves one thread.</summary>
    public NoUTurnSampler Sampler()
    {
        var model = Sampled.AtSolution();
        var recorded = new RecordedModel(model, model.LastPhase(), Sampled.Free());

        // A prior on a value that is searched by its logarithm needs the Jacobian.
        var jacobians = Sampled.Free().Where(place => PriorDensity.NeedsJacobian(model.Stock.Parameters[place]))
            .Select(place => recorded.History.Values[new ParameterId(place)].Log());
        var density = jacobians.Aggregate(recorded.Objective, (sum, jacobian) => sum - jacobian);
        recorded.Tape.KeepOnly(density);
        return new(
            new RecordedObjective(density),
            [.. Parameters.Select(each => each.ToSearch(each.Lower))],
            [.. Parameters.Select(each => each.ToSearch(each.Upper))]);
    }

    public IntegratedModel At(double[] draw) =>
        (Sampled with { Solution = Sampled.Solution with { Values = draw } }).AtSolution();

    /// <summary>The yearly series and the reference points, which are found anew for each draw.</summary>
    public List<QuantityEstimate> Derive(double[] draw, CancellationToken cancellation)
    {
        // Of the data, only the indices give a derived quantity, which is their catchability.
        var model = At(draw);
        model = model with { Data = [.. model.Data.OfType<IndexSeries>()] };
        return model.Status.Derive(new Reading(model, free: [])).Estimates(uncertainty: null, cancellation);
    }

    /// <summary>
    /// A ramp allows for estimates that shrink to 0 where the data are weak. Draws do not shrink, so each year takes the
    /// whole adjustment (Methot and Taylor 2011). A study that asks for none keeps none.
    /// </summary>
    private static IntegratedModel WithFullBiasAdjustment(IntegratedModel model)
    {
        var recruitment = model.Stock.Recruitment;
        var deviations = recruitment.Deviations;
        var isAdjusted = model.IsStockSynthesis()
            ? recruitment.Curve is not ConstantRecruitment && deviations.In(deviations.Main.Last).Value is not null
            : deviations.Years.Any(year => year.BiasAdjustment > 0);
        deviations = deviations with
        {
            Years = [.. deviations.Years.Select(year => isAdjusted && year.Value is not null ? year with { BiasAdjustment = 1 } : year)],
        };
        return model with { Stock = model.Stock with { Recruitment = recruitment with { Deviations = deviations } } };
    }
}
