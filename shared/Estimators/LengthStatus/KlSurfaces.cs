using MathNet.Numerics;
using Shoal.Estimators.LengthStatus.Fitting;

namespace Shoal.Estimators.LengthStatus;

/// <param name="Rise">KL above the fit's, by F/M and then by L50, with every other parameter held at the fit.</param>
public sealed record KlSurface(int Year, double[] FOverM, double[] SelectivityL50, double[] Rise);

/// <summary>The KL divergence over one year's F and the selectivity's L50. Under one selectivity, L50 moves every year's divergence.</summary>
public static class KlSurfaces
{
    private const int Points = 41;

    /// <summary>Each axis reaches about as far as this rise, with the other held.</summary>
    private const double Reach = 12;

    public static KlSurface Of(LengthData data, Approach approach, Minimum[][] minima, int calendarYear, CancellationToken cancellation)
    {
        var model = data.Model(approach.Name);
        var index = data.Lengths.Samples.TakeWhile(sample => sample.Year != calendarYear).Count();
        var (part, year) = approach.SharesSelectivity ? (0, index) : (index, 0);
        var likelihood = approach.Likelihoods(model, data.Observe(model))[part];
        var fit = minima[part][0].Years;
        var (best, atFit) = (fit[year], OtherYears(fit[year].L50) + likelihood.Divergence(year, fit[year]));

        var fOverMs = Axis(best.FOverM, 0.01, LengthLikelihood.LargestFOverM, value => ThisYear(value, best.L50) + OtherYears(best.L50) - atFit);
        var l50s = Axis(best.L50, model.Stock.Biology.Growth.Linf / 2000, model.LargestL50, value => ThisYear(best.FOverM, value) + OtherYears(value) - atFit);
        var others = l50s.Select(OtherYears).ToArray();
        return new(calendarYear, fOverMs, l50s, [.. fOverMs.SelectMany(fOverM => l50s.Select((l50, at) => ThisYear(fOverM, l50) + others[at] - atFit))]);

        double ThisYear(double fOverM, double l50)
        {
            cancellation.ThrowIfCancellationRequested();
            return likelihood.Divergence(year, fit[year] with { FOverM = fOverM, L50 = l50 });
        }

        double OtherYears(double l50) =>
            fit.Select((fishing, other) => other == year ? 0 : likelihood.Divergence(other, fishing with { L50 = l50 })).Sum();
    }

    private static double[] Axis(double centre, double firstStep, double largest, Func<double, double> rise)
    {
        return Generate.LinearSpaced(Points, End(-firstStep), End(firstStep));

        double End(double step)
        {
            while (centre + step > 0 && centre + step < largest && rise(centre + step) < Reach)
            {
                step *= 1.25;
            }

            return Math.Clamp(centre + step, 0, largest);
        }
    }
}
