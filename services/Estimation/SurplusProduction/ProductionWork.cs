using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using static Shoal.Contracts.SurplusProduction.ProductionNames;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimation.SurplusProduction;

internal sealed record ProductionSettings(ProductionPriors Priors, int Peels);

internal sealed record ProductionOutcome(
    SurplusProductionResult Result, IReadOnlyList<Estimate> Estimates, IReadOnlyList<Warning> Warnings);

/// <summary>The fit from every start, its checks and its advice, which together take under a second for most stocks.</summary>
internal sealed class ProductionWork : Work<ProductionData, ProductionSettings, ProductionOutcome>
{
    private const int OtherStarts = 6, CurveSteps = 50;

    public override ProductionOutcome Run(ProductionData shared, ProductionSettings item, CancellationToken cancellation)
    {
        var priors = item.Priors;
        var starts = Enumerable.Range(1, OtherStarts)
            .Select(number => ProductionEstimator.OtherStart(shared, priors, number))
            .Prepend(ProductionEstimator.UsualStart(shared, priors));
        var fits = starts.Select(start => ProductionEstimator.Fit(shared, priors, start, cancellation))
            .OfType<ProductionFit>()
            .ToList();

        // Of the fits at the lowest minimum, the first is kept, so that rounding does not choose.
        var lowest = fits.OrderBy(each => !each.Converged).ThenBy(each => each.Objective).FirstOrDefault()
            ?? throw new AnalysisException(
                "No production model could be fitted to these catches and indices. Check their units and any fixed values.");
        var fit = fits.First(each => each.Converged == lowest.Converged && each.Objective < lowest.Objective + 1e-4);

        var checks = new ProductionChecks(fit, fits, item, cancellation);
        var result = new SurplusProductionResult(shared, priors, checks.HasAnswer, checks.All);
        Estimate[] estimates = [.. Parameters(fit), .. Series(fit), .. checks.Estimates];
        if (!checks.HasAnswer)
        {
            return new(
                result,
                [.. estimates, new(Estimate.All, shared.AdviceYear, AllowableCatch, double.NaN)],
                checks.Warnings());
        }

        result = result with
        {
            FittedCatch = [.. shared.Catch.Select((_, year) => fit.Catch(shared.FirstYear + year))],
            FittedIndices = [.. shared.Indices.Select((index, place) => Array.ConvertAll(index.Times, time => fit.Index(place, time).Value))],
            Production = [0, .. Enumerable.Range(1, CurveSteps).Select(step => fit.Parameters.Production(fit.Parameters.K * step / CurveSteps))],
            Residuals = checks.Residuals,
            Peels = checks.Peels,
            Options = Options(new(fit)),
        };
        return new(
            result,
            [.. estimates, new(Estimate.All, shared.AdviceYear, AllowableCatch, result.Options[0].Option.Catch)],
            checks.Warnings());
    }

    private static NamedOption[] Options(ProductionAdvice advice) =>
    [
        new("ices", advice.Taking(advice.Ices())),
        new("ices_every_percentile", advice.Taking(advice.EveryPercentile())),
        new("ramp_median", advice.Median()),
        new("f_msy", advice.AtShareOfFMsy(1)),
        new("half_f_msy", advice.AtShareOfFMsy(0.5)),
        new("current_f", advice.At(1)),
        new("no_fishing", advice.At(0)),
    ];

    private static Estimate Row(string quantity, LogEstimate estimate, int? year = null, string group = Estimate.All) =>
        estimate.LogSe > 0
            ? new(group, year, quantity, estimate.Value, estimate.Value * estimate.LogSe, estimate.Lower, estimate.Upper)
            : new(group, year, quantity, estimate.Value);

    private static IEnumerable<Estimate> Parameters(ProductionFit fit)
    {
        LogEstimate At(int place) => fit.Of(parameters => Math.Exp(parameters.Logs[place]));
        return
        [
            new(Estimate.All, null, "objective", fit.Objective),
            Row("r", At(OfR)),
            Row("k", At(OfK)),
            Row("shape", At(OfShape)),
            Row("msy", fit.Of(parameters => parameters.Msy)),
            Row("b_msy", fit.Of(parameters => parameters.BMsy)),
            Row("f_msy", fit.Of(parameters => parameters.FMsy)),
            Row("sd_biomass", At(OfBiomassSd)),
            Row("sd_f", At(OfFishingSd)),
            Row("sd_catch", At(OfCatchSd)),
            .. fit.Data.Indices.SelectMany((index, place) =>
                (Estimate[])[Row("q", At(OfQ(place)), null, index.Name), Row("sd_index", At(OfIndexSd(place)), null, index.Name)]),
            Row(LastBOverBMsy, fit.BOverBMsy(fit.LastTime)),
            Row(LastFOverFMsy, fit.FOverFMsy(fit.LastTime)),
        ];
    }

    /// <summary>On 1 January.</summary>
    private static IEnumerable<Estimate> Series(ProductionFit fit)
    {
        (string Quantity, Func<double, LogEstimate> At)[] series =
            [("biomass", fit.Biomass), ("f", fit.F), (BOverBMsy, fit.BOverBMsy), (FOverFMsy, fit.FOverFMsy)];
        var years = Enumerable.Range(fit.Data.FirstYear, fit.Data.AdviceYear - fit.Data.FirstYear + 1);
        return series.SelectMany(_ => years, (each, year) => Row(each.Quantity, each.At(year), year));
    }
}
