using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Growth;

/// <summary>A group's growth curves with their errors, and the doubts about them.</summary>
internal static class GrowthSummary
{
    private const int FewestFish = 10;
    private const int FewFish = 30;
    private const int EnoughToResample = 100;
    private const int LinePoints = 41;

    /// <summary>The standard error of Linf, as a share of it, above which it is doubtful, and above which it is of no use.</summary>
    private const double DoubtfulError = 0.2, UselessError = 0.5;

    /// <summary>The share of Linf beyond which a length at age 0 points to a sample without its small fish.</summary>
    private const double LargeAtAgeZero = 0.25;

    private static readonly string[] Doubted = [.. Quantities.Growth, Quantities.GrowthCv];

    public static GrowthResult Of(SampleTally tally, HeldGrowth held, BootstrapDraws draws, List<Finding> findings)
    {
        var data = tally.LengthsAtAge();
        var fit = GrowthFit.Of(data, GrowthModel.VonBertalanffy, held);
        var curve = Curve(data, fit, GrowthModel.VonBertalanffy, held);
        var sample = tally.Sample;
        var aged = sample.AgeWeights.Length == 0 ? data.Fish : sample.Age.Index.Count(age => age >= 0);
        Fitted Resampled(Fitted value, Drawn drawn) =>
            aged < EnoughToResample ? value.WidenedByDraws(draws[drawn]) : value.WithDraws(draws[drawn]);
        curve = curve with
        {
            Linf = Resampled(curve.Linf, Drawn.Linf).NotBelowZero(),
            K = Resampled(curve.K, Drawn.K).NotBelowZero(),
            T0 = Resampled(curve.T0, Drawn.T0),
        };
        var largest = tally.Sample.Length.Values.LastOrDefault();
        findings.AddRange(Judge(data, fit, curve, held, largest));

        var fitted = fit.Outcome == GrowthOutcome.Fitted;
        var cv = fitted ? fit.Cv(data, held.FreeCount) : double.NaN;
        GrowthCurve Alternative(GrowthModel model) => Curve(data, GrowthFit.Of(data, model, default), model, default);
        return new(
            data.Fish,
            [curve, Alternative(GrowthModel.Gompertz), Alternative(GrowthModel.Logistic)],
            Intervals.Wald(cv, cv / Math.Sqrt(2.0 * (data.Fish - held.FreeCount))).WithDraws(draws[Drawn.GrowthCv]),
            fitted ? new(data.Youngest, fit.Shape.LengthAt(data.Youngest), data.Oldest, fit.Shape.LengthAt(data.Oldest)) : null,
            FordPlot.Of(data, largest),
            fitted && held is { Linf: null, K: null } ? KimuraRegion.Of(data, fit, held) : null,
            Pictures.Scatter(tally.Sample.Fish, tally.Sample.Age.At, tally.Sample.Length.At));
    }

    private static GrowthCurve Curve(LengthsAtAge data, GrowthFit fit, GrowthModel model, HeldGrowth held)
    {
        double[] ages = fit.Outcome == GrowthOutcome.TooFewFish
            ? []
            : [.. Enumerable.Range(0, LinePoints).Select(point => data.Youngest + (data.Oldest - data.Youngest) * point / (LinePoints - 1))];
        var line = new Scatter([.. ages.Select(age => (float)age)], [.. ages.Select(age => (float)fit.Shape.LengthAt(age))]);
        if (fit.Outcome != GrowthOutcome.Fitted)
        {
            return new(model, Intervals.None, Intervals.None, Intervals.None, double.NaN, fit.Rss, double.NaN, line);
        }

        var ((linf, k, t0), correlation) = GrowthErrors.Of(data, fit, held);
        var aic = data.Fish * (Math.Log(2 * Math.PI * fit.Rss / data.Fish) + 1) + 2 * (held.FreeCount + 1);
        return new(model, linf, k, t0, correlation, fit.Rss, aic, line);
    }

    private static IEnumerable<Finding> Judge(LengthsAtAge data, GrowthFit fit, GrowthCurve curve, HeldGrowth held, double largest)
    {
        var years = data.ByWholeYear().Classes.Length;
        if (data.Fish < FewestFish)
        {
            yield return new(Finding.TooFewFish,
                $"Growth needs at least {FewestFish} fish with an age and a length, and there are {data.Fish}. Age more fish, or pool sites.",
                    Doubted, Unusable: true);
            yield break;
        }

        if (fit.Outcome == GrowthOutcome.TooFewFish || data.Classes.Length <= held.FreeCount)
        {
            yield return new(Finding.TooFewAges,
                $"The fish are of {data.Classes.Length} different ages, too few to test a growth curve with {held.FreeCount} parameters. "
                + "Age a wider range of sizes.",
                Doubted, Unusable: true);
            yield break;
        }

        var cure = held.T0 is null ? "Age more old fish, or fix `growth.t0`." : "Age more old fish.";
        if (fit.Outcome == GrowthOutcome.NoFiniteLinf)
        {
            yield return new("no_finite_linf",
                $"Growth does not slow over ages {data.Youngest.Short()} to {data.Oldest.Short()}, so there is no finite Linf: "
                + $"a straight line fits better than any growth curve. {cure}",
                Doubted, Unusable: true);
            yield break;
        }

        if (fit.Outcome == GrowthOutcome.NoGrowth)
        {
            yield return new("no_growth",
                held.Linf is { } given
                    ? $"No growth curve with the given Linf of {given.Short()} fits these fish, of up to {largest.Short()}. "
                        + "Check its unit and length type."
                    : $"Length does not keep rising over ages {data.Youngest.Short()} to {data.Oldest.Short()}, so K cannot be found. "
                        + "Check the columns, or age more young fish.",
                Doubted, Unusable: true);
            yield break;
        }

        if (data.Fish < FewFish)
        {
            yield return new(Finding.TooFewFish,
                $"Growth rests on {data.Fish} fish, so its intervals may be too narrow. Age more fish, or pool sites.", Doubted);
        }
        else if (years <= held.FreeCount && data.Oldest >= 2 * years)
        {
            yield return new(Finding.TooFewAges, $"Growth rests on {years} year classes. Age a wider range of sizes.", Doubted);
        }

        var error = curve.Linf.StandardError / fit.Linf;
        if (held.Linf is null && (!(error <= DoubtfulError) || fit.Linf > 2 * largest || double.IsInfinity(curve.Linf.Upper)))
        {
            var open = double.IsInfinity(curve.Linf.Upper) ? " Its interval has no upper limit." : "";
            yield return new("linf_barely_identified",
                $"Linf is {fit.Linf.Short()} with a standard error of {curve.Linf.StandardError.Short()}, and the largest fish is "
                + $"{largest.Short()}.{open} "
                + $"The curve describes ages {data.Youngest.Short()} to {data.Oldest.Short()}, but Linf and K mean little alone. {cure}",
                Quantities.Growth, Unusable: !(error <= UselessError));
        }
        else if (held.K is null && !(curve.K.StandardError <= UselessError * fit.K))
        {
            yield return new("k_barely_identified",
                $"K is {fit.K.Short()} with a standard error of {curve.K.StandardError.Short()}. "
                + $"Age more young fish{(held.T0 is null ? ", or fix `growth.t0`" : "")}.",
                ["k", "t0"], Unusable: !(curve.K.StandardError <= fit.K));
        }

        if (held.T0 is null && curve.T0.Upper < 0 && fit.Shape.LengthAt(0) > LargeAtAgeZero * fit.Linf)
        {
            yield return new("young_fish_too_large",
                $"The growth curve makes a fish of age 0 already {fit.Shape.LengthAt(0).Short()} long. "
                + "The gear may have caught only the largest of the young fish, "
                + "which makes K too low and Linf too high. Add small fish, or compare a fit with `growth.t0` fixed.", Quantities.Growth);
        }

        if (held.FreeCount < 3 && GrowthFit.Of(data, GrowthModel.VonBertalanffy, default) is { Rss: > 0 } free
            && fit.Rss > 1.05 * free.Rss && Intervals.ChiSquareTail(data.Fish * Math.Log(fit.Rss / free.Rss), 3 - held.FreeCount) < 0.001)
        {
            var values = new[] { ("Linf", held.Linf), ("K", held.K), ("t0", held.T0) }.Where(value => value.Item2 is not null);
            yield return new("held_value_misfits",
                $"With {string.Join(" and ", values.Select(value => $"{value.Item1} held at {value.Item2!.Value.Short()}"))}, the growth curve fits "
                + "clearly worse than a free one "
                + $"(its sum of squares is {(fit.Rss / free.Rss - 1) * 100:F0}% larger). Look at its residuals.", Doubted);
        }
    }
}
