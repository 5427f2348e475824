using Shoal.Estimators.Assessment.Fitting;
using Shoal.Estimators.Assessment.Model;
using Shoal.Estimators.Assessment.Results;

namespace Shoal.Estimators.Assessment;

/// <summary>Fits a variation on a fitted model, without standard errors.</summary>
public static class AssessmentRefit
{
    /// <exception cref="CrossedBoundsException">An estimated value has no room between its bounds.</exception>
    public static Refitted Fit(FittedModel fitted, Variation variation, CancellationToken cancellation)
    {
        var model = new StockModel(Vary(fitted.Input, variation), variation.Held);
        var minimum = variation switch
        {
            { JitterRun: { } run } => Fitter.FromScattered(
                fitted.Solution, model, fitted.Input.Diagnostics.JitterSpread,
                new(fitted.Seed, "assessment jitter", run), cancellation),
            { Held: not null } or { LifeHistory: not null } => Fitter.FromBoth(fitted.Solution, model, cancellation),
            _ => Fitter.From(fitted.Solution, model, cancellation),
        };
        var stock = StockReader.Read(model);
        var history = stock.History;
        var summary = new RefitSummary(
            minimum.Converged && model.Shortfall().SuppliesCatch,
            minimum.Value,
            model.Likelihood(),
            stock.Recruitment.UnfishedRecruits,
            history.TotalBiomass,
            history.SpawningOutput,
            history.Catch[^1] / history.TotalBiomass[^1],
            history.SprMature[^1]);
        return new(
            summary, stock, minimum.X, variation.YearsPeeled is null ? [] : Forecast(fitted.Input, model, minimum.X));
    }

    /// <summary>
    /// The study as it would have stood some years earlier. Its last recruitment deviation moves back as far.
    /// </summary>
    public static AssessmentInput Peel(AssessmentInput input, int years)
    {
        var last = input.LastYear - years;
        return input with
        {
            LastYear = last,
            Fleets = [.. input.Fleets.Select(fleet => fleet with { Catch = fleet.Catch[..^years] })],
            Surveys = [.. input.Surveys.Select(
                survey => survey with { Index = [.. survey.Index.Where(point => point.Year <= last)] })],
            Compositions = [.. input.Compositions.Select(
                set => set with { Samples = [.. set.Samples.Where(sample => sample.Year <= last)] })],
            RecruitmentDeviations = input.RecruitmentDeviations is { } deviations
                ? deviations with { To = deviations.To - years }
                : null,
        };
    }

    private static AssessmentInput Vary(AssessmentInput input, Variation variation) => variation switch
    {
        { YearsPeeled: { } years } => Peel(input, years),
        { LifeHistory: { } set } => LifeHistorySets.Apply(input, set),
        { Weight: { Kind: LikelihoodKind.Index } change } => input with
        {
            Surveys = [.. input.Surveys.Select(survey =>
                survey.Name == change.Source ? survey with { Weight = survey.Weight * change.Multiplier } : survey)],
        },
        { Weight: { } change } => input with
        {
            Compositions =
                [.. input.Compositions.Select(set =>
                    set.Source == change.Source && set.Kind == change.Kind
                        ? set with { Weight = set.Weight * change.Multiplier }
                        : set)],
        },
        _ => input,
    };

    /// <summary>Runs a peel on by a year, under that year's real catch, and predicts each index in it.</summary>
    private static List<IndexForecast> Forecast(AssessmentInput whole, StockModel peel, double[] x)
    {
        var year = peel.Input.LastYear + 1;
        var ahead = new StockModel(peel.Input with { LastYear = year, Fleets = whole.Fleets });
        ahead.MoveTo(x);
        return
        [
            .. from index in ahead.Indices
               let survey = ahead.Input.Surveys[index.Place]
               from point in whole.Surveys[index.Place].Index
               where point.Year == year
               let forecast = Math.Exp(index.LogCatchability.Value) * ahead.Observations.Abundance(survey, year).Value
               select new IndexForecast(survey.Name, point.Value, forecast, survey.Index[^1].Value),
        ];
    }
}
