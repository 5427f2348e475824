using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>
/// One release's recaptures, fitted in two parts: how many came back in each season (negative binomial), and which
/// fleets sent them (multinomial).
/// </summary>
/// <param name="Recaptures">By seasons at liberty, and for each fleet that reports.</param>
/// <param name="MixingPeriods">The first seasons, which are not fitted.</param>
/// <param name="Overdispersion">The variance of a count over its mean.</param>
public sealed record TagSeries(
    LikelihoodKind Kind,
    int Source,
    TagRelease Release,
    TagReporting[] Fleets,
    double[][] Recaptures,
    int MixingPeriods,
    ParameterId Overdispersion) : DataSet(Kind, Source)
{
    /// <summary>Expected of every fleet and survey, so that no recapture is impossible.</summary>
    private const double Least = 1e-6;

    internal override Prediction Predict(Survey survey)
    {
        var tape = survey.Tape;
        var byFleet = survey.Recaptures(Release, Fleets, Recaptures.Length - 1);
        Term[] totals = [.. byFleet.Select(period => period.Sum() + Least * survey.History.Stock.Fleets.Length)];
        var fitted = Enumerable.Range(MixingPeriods, Recaptures.Length - MixingPeriods).ToList();
        if (Kind == LikelihoodKind.TagFleets)
        {
            Term Misfit(int period) =>
                -((byFleet[period] + Least) / totals[period]).Log().Dot(tape.Constant(Recaptures[period]));
            return new(fitted.Where(period => Recaptures[period].Sum() > 0).Select(Misfit).Total(tape), byFleet);
        }

        var observed = tape.Constant([.. fitted.Select(period => Recaptures[period].Sum())]);
        var mean = fitted.Select(period => totals[period]).Joined();
        var size = mean / (survey.Values[Overdispersion] - 1);
        var orders = (observed + size).LogGamma() - size.LogGamma() - (observed + 1).LogGamma();
        var logDensity = orders + size * size.Log() + observed * mean.Log() - (size + observed) * (size + mean).Log();
        return new(-logDensity.Sum(), totals);
    }
}
