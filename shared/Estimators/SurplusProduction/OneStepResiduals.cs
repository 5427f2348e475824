using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>How far each of a series' values lay from its forecast, in standard deviations.</summary>
/// <param name="Name">Of the index, or null for the catch.</param>
public sealed record ResidualSeries(string? Name, double[] Times, double[] Values);

/// <summary>
/// One-step-ahead residuals at a fit's parameters. The states are fitted to the data up to and with each observation,
/// which then has a residual e and a variance P. Without it, its residual would have been e / sqrt(its own variance - P)
/// standard deviations. Each series' first value has none, as in SPiCT.
/// </summary>
public static class OneStepResiduals
{
    /// <summary>A year's catch is seen just before the year ends.</summary>
    private const double CatchSeen = 1 - 1e-4;

    /// <returns>The catch's, and then each index's.</returns>
    public static List<ResidualSeries> Of(ProductionFit fit, ProductionPriors priors, CancellationToken cancellation)
    {
        var data = fit.Data;
        var catches = data.Catch.Index()
            .Where(each => each.Item > 0)
            .Select(each => (Series: -1, each.Index, Time: data.FirstYear + each.Index + CatchSeen));
        var indices = data.Indices.SelectMany(
            (index, series) => index.Times.Select((time, place) => (Series: series, Index: place, Time: time)));
        var (states, found) = (fit.States, new List<(int Series, double Time, double Value)>());

        // From the last to the first, so that each search starts from one that had a single observation more.
        foreach (var (series, place, time) in catches.Concat(indices).OrderBy(each => each.Time).Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            var mode = new StateMode(data, priors.InitialDepletion, states[..(2 * data.StepOf(time) + 2)]);
            var residual = mode.Find(fit.Parameters, isExact: false) is null
                ? double.NaN
                : Residual(fit, mode, series, place);
            found.Add((series, series < 0 ? Math.Floor(time) : time, residual));
            states = double.IsNaN(residual) ? states : mode.States;
            data = series < 0
                ? data with { Catch = data.Catch[..place] }
                : data with { Indices = [.. data.Indices.Select((index, i) => i == series ? index.Before(time) : index)] };
        }

        ResidualSeries SeriesOf(int series, string? name)
        {
            var own = found.Where(each => each.Series == series).Reverse().Skip(1)
                .Where(each => double.IsFinite(each.Value)).ToList();
            return new(name, [.. own.Select(each => each.Time)], [.. own.Select(each => each.Value)]);
        }

        return [SeriesOf(-1, null), .. fit.Data.Indices.Select((index, series) => SeriesOf(series, index.Name))];
    }

    private static double Residual(ProductionFit fit, StateMode mode, int series, int place)
    {
        var (data, logs) = (fit.Data, fit.Parameters.Logs);
        if (series < 0)
        {
            var (first, shares) = (place * ProductionData.StepsInYear, new double[2 * ProductionData.StepsInYear]);
            var missed = Math.Log(data.Catch[place]) - StateDensity.LogCatch(mode.States, first, shares);
            return missed / Math.Sqrt(Math.Exp(2 * logs[OfCatchSd]) - mode.Variance(2 * first, shares));
        }

        var index = data.Indices[series];
        var (state, sd) =
            (2 * data.StepOf(index.Times[place]), index.RelativeSds[place] * Math.Exp(logs[OfIndexSd(series)]));
        return (Math.Log(index.Values[place]) - logs[OfQ(series)] - mode.States[state]) / Math.Sqrt(sd * sd - mode.Variance(state, [1]));
    }
}
