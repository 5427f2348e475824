using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.SurplusProduction;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>The production model, fitted to the whole catch and one index, with ICES's rule. It has no acceptance checks.</summary>
internal sealed class ProductionAdviser(
    EvaluationPlan plan, Procedure procedure, SamplingPlan sampling, CancellationToken cancellation)
    : IAdviser
{
    /// <summary>Of the highest catch. A closed year counts as this, since a catch of 0 would be taken as unknown.</summary>
    private const double LeastCatch = 0.01;

    private ProductionStart? _last;

    public bool Fits => true;

    public Advice? Advise(Cycle cycle)
    {
        var (priors, data) = (plan.Settings.ProductionPriors, DataOf(cycle));
        if (data.Indices[0].Times.Length < 2)
        {
            return null;
        }

        var fit = _last is null ? null : ProductionEstimator.Fit(data, priors, _last, cancellation);
        fit = fit is { Converged: true }
            ? fit
            : ProductionEstimator.Fit(data, priors, ProductionEstimator.UsualStart(data, priors), cancellation);
        if (fit is not { Converged: true })
        {
            return null;
        }

        _last = fit.AsStart();
        var depletion = fit.Biomass(cycle.SeenYear + 1).Value / fit.Parameters.K;
        return new((procedure.Multiplier ?? 1) * new ProductionAdvice(fit).Ices()) { Estimate = new(cycle.SeenYear + 1, depletion, Biomass: null) };
    }

    private ProductionData DataOf(Cycle cycle)
    {
        var (series, catches) = (sampling.Index!.Value, cycle.Data.CatchesUntil(cycle.SeenYear).ToArray());
        var (firstYear, least) = (cycle.SeenYear + 1 - catches.Length, LeastCatch * catches.Max());
        var samples = Array.FindAll(
            cycle.Data.SamplesUntil(series, cycle.SeenYear).ToArray(), each => each.Year >= firstYear);
        var (calendar, time) = (plan.Model().Stock.Calendar, sampling.Series[series].Blanks[0].Sample.Time);
        var inYear = (calendar.StartOf(time.Season) + (time.Share ?? 0.5) * calendar.SeasonLengths[time.Season]) / calendar.YearLength();
        var index = new ProductionIndex(
            procedure.Index!,
            [.. samples.Select(each => each.Year + inYear)],
            [.. samples.Select(each => each.Values[0])],
            [.. samples.Select(_ => 1.0)]);
        double[] known = [.. catches.Select((amount, year) => firstYear + year < plan.FirstYear() ? amount : Math.Max(amount, least))];
        return new(firstYear, known, [index], cycle.Year);
    }
}
