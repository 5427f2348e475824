using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Estimators.Assessment;

/// <summary>Fits a variation on a fitted model, without standard errors.</summary>
public static class AssessmentRefit
{
    public static Refitted Fit(FittedModel fitted, Variation variation, CancellationToken cancellation)
    {
        var search = new SearchModel(Vary(fitted.Model, variation), held: [.. variation.Held.Select(held => held.Place)]);
        var minimum = variation switch
        {
            { Jitter: var (run, spread) } => Fitter.FromScattered(
                fitted.Solution, search, spread, new(fitted.Seed, "assessment jitter", run), cancellation),
            { Held: not [] } or { Stock: not null } => Fitter.FromBoth(fitted.Solution, search, cancellation),
            _ => Fitter.From(fitted.Solution, search, cancellation),
        };

        var model = search.At(minimum.X);
        var reading = new Reading(model, free: []) { NeedsReferencePoints = variation.Stock is not null };
        var status = model.Status.Derive(reading);
        var stock = new StockReader(reading, status).Read();
        var history = stock.History;
        var summary = new RefitSummary(
            minimum.Converged && search.Supply.Shortfall().SuppliesCatch,
            minimum.Value,
            reading.Likelihood(),
            stock.Recruitment.UnfishedRecruits,
            history.TotalBiomass,
            history.SpawningOutput,
            history.Catch[^1] / history.TotalBiomass[^1],
            status.Series(status.SprName).Values[^1]);
        return new(summary, stock, minimum.X, [.. model.Stock.Parameters.Select(parameter => parameter.Value)])
        {
            Forecasts = variation.YearsPeeled is null ? [] : Forecast(fitted.Model, model),
            Curves = variation.Stock is null ? null : status.Curves(),
        };
    }

    /// <summary>The model that a variation fits. Start it at <see cref="Refitted.Parameters"/> for the refit itself.</summary>
    public static IntegratedModel Vary(IntegratedModel model, Variation variation)
    {
        model = variation switch
        {
            { YearsPeeled: { } years } => Peels.Of(model, years),
            { Stock: { } stock } => model with { Stock = stock },
            { Weight: { } change } => Reweighted(model, change),
            _ => model,
        };
        double[] values = [.. model.Stock.Parameters.Select(parameter => parameter.Value)];
        foreach (var (place, value) in variation.Held)
        {
            values[place] = value;
        }

        return model.StartingAt(values);
    }

    private static IntegratedModel Reweighted(IntegratedModel model, WeightChange change) => model with
    {
        Data =
        [
            .. model.Data.Select(set => (set.Kind, model.NameOf(set.Kind, set.Source)) == (change.Kind, change.Source)
                ? set with { Emphasis = new([.. set.Emphasis.ByPhase.Select(weight => weight * change.Multiplier)]) }
                : set),
        ],
    };

    private static List<IndexForecast> Forecast(IntegratedModel whole, IntegratedModel peel)
    {
        var ahead = Peels.YearAhead(whole, peel);
        return new DataFits(new(ahead, free: [])).Forecasts(ahead.Stock.Calendar.Years.Last);
    }
}
