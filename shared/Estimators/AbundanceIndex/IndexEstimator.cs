using MathNet.Numerics.Distributions;

namespace Shoal.Estimators.AbundanceIndex;

/// <param name="MinPositives">A level of a factor with fewer positive catches than this is left out.</param>
public sealed record IndexOptions(PositiveCatches Positives, int MinPositives)
{
    /// <summary>False leaves every error NaN, and skips the jackknife (most of the work) and the trend test.</summary>
    public bool StandardErrors { get; init; } = true;
}

/// <summary>The coefficients of both parts, on the scale of their links.</summary>
/// <param name="Presence">Null where every row has a catch.</param>
public sealed record IndexCoefficients(double[]? Presence, double[] Positives);

/// <summary>Standardises one area's catch rates by a delta-GLM.</summary>
public static class IndexEstimator
{
    private const int ResidualPoints = 200;

    /// <param name="start">From like rows. A part whose design has another size starts afresh.</param>
    /// <exception cref="IndexModelException">The rows do not determine the model.</exception>
    public static (AreaFit Fit, IndexCoefficients Coefficients) Fit(
        AreaLogbook area, IndexOptions options, IndexCoefficients? start, CancellationToken cancellation)
    {
        var model = new DeltaModel(area, options, start, cancellation);
        var jackknife = options.StandardErrors ? new Jackknife(model, cancellation) : null;
        var standardErrors = jackknife?.StandardErrors(cancellation) ?? [.. model.Years.Select(_ => double.NaN)];
        var residuals = model.Positives.ResidualQuantiles(ResidualPoints);
        var fit = new AreaFit(
            area.Area,
            area.Weight,
            Years(model, standardErrors),
            [.. area.Factors.SelectMany((factor, place) => Effects(model, factor, place + 1))],
            model.Positives.Dispersion,
            model.Presence?.DevianceExplained ?? double.NaN,
            model.Positives.DevianceExplained,
            residuals,
            [.. residuals.Select((_, place) => Normal.InvCDF(0, 1, (place + 0.5) / residuals.Length))],
            jackknife?.Refits ?? 0,
            model.PresenceSeparated)
        {
            Trends = options.StandardErrors ? TrendTest.Of(model) : [],
        };
        return (fit, new(model.Presence?.Coefficients, model.Positives.Coefficients));
    }

    private static IndexYear[] Years(DeltaModel model, double[] standardErrors)
    {
        var (rows, catches) = Counts(model, model.Year);
        var totals = new double[model.Years.Length];
        for (var row = 0; row < model.CatchRate.Length; row++)
        {
            totals[model.Year.Level[row]] += model.CatchRate[row];
        }

        // A year whose every catch lies in a level that was left out is unknown, which is not the same as empty.
        return [.. model.Index().Select((index, year) => IndexYear.Of(
            model.Years[year], index == 0 && catches[year] > 0 ? double.NaN : index, standardErrors[year], totals[year] / rows[year], rows[year],
            catches[year]))];
    }

    private static IEnumerable<LevelEffect> Effects(DeltaModel model, LogbookFactor factor, int place)
    {
        var (rows, catches) = Counts(model, factor);
        return factor.Levels
            .Select((name, level) => new LevelEffect(
                factor.Name, name, rows[level], catches[level], model.Presence?.Effect(place, level) ?? double.NaN, model.Positives.Effect(place, level)))
            .Where(effect => effect.Rows > 0);
    }

    private static (int[] Rows, int[] Catches) Counts(DeltaModel model, LogbookFactor factor)
    {
        var all = Enumerable.Range(0, model.CatchRate.Length);
        return (DeltaModel.Tally(factor, all), DeltaModel.Tally(factor, all.Where(row => model.CatchRate[row] > 0)));
    }
}
