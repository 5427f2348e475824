using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus;

/// <param name="Approach">One of <see cref="LengthApproaches"/>.</param>
public sealed record LengthOptions(string Approach)
{
    /// <summary>False skips the Hessian.</summary>
    public bool StandardErrors { get; init; } = true;

    /// <summary>The paper counts identifiable parameters with lengths in mm.</summary>
    public double MillimetresPerUnit { get; init; } = 1;
}

/// <summary>F, selectivity and SPR in each year, from the lengths of the catch.</summary>
public static class LengthEstimator
{
    /// <param name="start">The minima of like data for the same years. Null searches from many starts.</param>
    public static ApproachFit Fit(LengthData data, LengthOptions options, Minimum[][]? start, CancellationToken cancellation)
    {
        var model = data.Model(options.Approach);
        var likelihoods = new Approach(options.Approach).Likelihoods(model, data.Observe(model));
        if (start is not null && (start.Length != likelihoods.Length || start[0][0].Years.Length != likelihoods[0].Years.Count))
        {
            throw new ArgumentException("The start is for another number of years, or another approach.", nameof(start));
        }

        var searches = likelihoods.Select(likelihood => new GlobalSearch(likelihood, cancellation));
        Minimum[][] minima = [.. searches.Select((search, part) => start is null ? search.Thorough() : [search.From(start[part])])];
        var series = StatusSeries.Of(model, Approach.Best(minima)).ToList();
        var years = new List<YearFit>();
        var identifiable = 0;
        foreach (var (likelihood, best) in likelihoods.Zip(minima.Select(part => part[0])))
        {
            var curvature = options.StandardErrors ? new FitCurvature(likelihood, best.Years, options.MillimetresPerUnit) : null;
            identifiable += curvature?.IdentifiableParameters ?? 0;
            foreach (var (index, fishing) in best.Years.Index())
            {
                var kl = likelihood.Divergence(index, fishing);
                var expected = Expected(model, likelihood.Years[index], fishing);
                var status = new YearStatus(
                    data.Lengths.Samples[years.Count].Year,
                    kl,
                    Objective: kl * model.Penalty(fishing.L50).Factor,
                    model.Bins.Spread(expected),
                    series[years.Count].ToDictionary(pair => pair.Key, pair => new Bounded(pair.Value)));
                years.Add(new(
                    status,
                    fishing,
                    best.Converged,
                    curvature?.CorrelationOfFWithL50(index) ?? double.NaN,
                    curvature?.StandardErrorOfF(index) ?? double.NaN,
                    InformativeBins: expected.Count(fish => fish >= 0.5)));
            }
        }

        return new(options.Approach, minima, identifiable, years);
    }

    private static double[] Expected(CatchModel model, Observed observed, Fishing fishing)
    {
        var predicted = model.Predict(fishing, observed.YearsFished).Catch;
        var scale = observed.Counts.Sum() / predicted.Sum();
        return [.. predicted.Select(caught => caught * scale)];
    }
}
