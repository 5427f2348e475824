using MathNet.Numerics.RootFinding;

namespace Shoal.Estimators.LifeHistory;

public enum GrowthOutcome
{
    Fitted,
    TooFewFish,

    /// <summary>Growth does not slow down, and the fit improves without end as Linf rises.</summary>
    NoFiniteLinf,

    /// <summary>Length does not rise with age, or has stopped rising by the second age.</summary>
    NoGrowth,
}

/// <summary>A least-squares growth curve. Its parameters are NaN unless it was fitted.</summary>
/// <param name="Rss">The least sum of squares, or the limit that it tends to.</param>
public sealed record GrowthFit(
    GrowthOutcome Outcome, GrowthShape Shape, double Rss, double Linf = double.NaN, double K = double.NaN, double T0 = double.NaN)
{
    private const double LogStep = 0.4;

    /// <param name="nearK">K from much the same fish, which spares the search over all K.</param>
    public static GrowthFit Of(LengthsAtAge data, GrowthModel model, HeldGrowth held, double nearK = double.NaN)
    {
        var informative = data.Classes.Length - (data.Classes.Length > 0 && data.Youngest == held.T0 ? 1 : 0);
        if (informative < Math.Max(1, held.FreeCount) || data.Fish <= held.FreeCount)
        {
            return new(GrowthOutcome.TooFewFish, default, double.NaN);
        }

        var profile = new GrowthProfile(data, model, held);
        if (held.K is { } k)
        {
            return From(profile.At(k), data, held);
        }

        var (lowest, highest) = LogRange(data, profile.Origin);
        var logK = nearK > 0
            ? Math.Clamp(Math.Log(nearK), lowest, highest)
            : BestOnGrid(new(data.Coarse, model, held), lowest, highest);

        // Walk downhill until the gradient changes sign, then find its zero.
        var here = profile.At(Math.Exp(logK));
        var direction = here.Gradient > 0 ? -1 : 1;
        while (direction < 0 ? logK > lowest : logK < highest)
        {
            var logNext = Math.Clamp(logK + direction * LogStep, lowest, highest);
            var next = profile.At(Math.Exp(logNext));
            if (next.Gradient * direction > 0)
            {
                var scale = Math.Abs(next.Gradient - here.Gradient);
                Brent.TryFindRoot(
                    log => profile.At(Math.Exp(log)).Gradient / scale, Math.Min(logK, logNext), Math.Max(logK, logNext),
                    1e-11, 100, out var root);
                return From(profile.At(Math.Exp(root)), data, held);
            }

            (logK, here) = (logNext, next);
        }

        var stillGrowing = direction < 0 && held.Linf is null
            && here.LengthAt(data.Oldest) > here.LengthAt(data.Youngest);
        return new(
            stillGrowing ? GrowthOutcome.NoFiniteLinf : GrowthOutcome.NoGrowth, here, here.LackOfFit + data.PureError);
    }

    /// <summary>
    /// From a K that cannot be told from a straight line, to one that leaves no growth after the first step in age.
    /// </summary>
    public static (double Lowest, double Highest) LogRange(LengthsAtAge data, double origin)
    {
        var span = Math.Max(data.Oldest, origin) - Math.Min(data.Youngest, origin);
        var firstStep = Array.Find(data.Classes, ageClass => ageClass.Age > origin).Age - origin;
        return (Math.Log(1e-4 / span), Math.Log(8 / Math.Max(firstStep, span / 100)));
    }

    /// <summary>
    /// The standard deviation of length over predicted length, among ages at which the curve is clear of zero.
    /// </summary>
    public double Cv(LengthsAtAge data, int parameters)
    {
        double squares = 0, fish = 0, smallest = 0.1 * Shape.LengthAt(data.Oldest);
        foreach (var ageClass in data.Classes)
        {
            var length = Shape.LengthAt(ageClass.Age);
            if (length > smallest)
            {
                squares += ageClass.SquaresAbout(length) / (length * length);
                fish += ageClass.Fish;
            }
        }

        return fish > parameters ? Math.Sqrt(squares / (fish - parameters)) : double.NaN;
    }

    private static double BestOnGrid(GrowthProfile profile, double lowest, double highest)
    {
        double best = lowest, least = double.PositiveInfinity;
        for (var logK = lowest; logK < highest; logK += LogStep)
        {
            var lackOfFit = profile.At(Math.Exp(logK)).LackOfFit;
            (best, least) = lackOfFit < least ? (logK, lackOfFit) : (best, least);
        }

        return best;
    }

    private static GrowthFit From(GrowthShape shape, LengthsAtAge data, HeldGrowth held)
    {
        var rss = shape.LackOfFit + data.PureError;
        var end = shape.Start + shape.Rise;
        var linf = GrowthProfile.Unscale(shape.Model, end);
        var rises = shape.Model == GrowthModel.Logistic ? shape.Rise < 0 : shape.Rise > 1e-9 * Math.Abs(end);
        if (!rises || !double.IsFinite(rss))
        {
            return new(GrowthOutcome.NoGrowth, shape, rss);
        }

        var remaining = shape.Model switch
        {
            GrowthModel.VonBertalanffy => shape.Rise / end,
            GrowthModel.Gompertz => shape.Rise,
            _ => -shape.Rise / end,
        };
        return double.IsFinite(linf)
            ? new(GrowthOutcome.Fitted, shape, rss, held.Linf ?? linf, shape.K,
                held.T0 ?? shape.Origin + Math.Log(remaining) / shape.K)
            : new(GrowthOutcome.NoFiniteLinf, shape, rss);
    }
}
