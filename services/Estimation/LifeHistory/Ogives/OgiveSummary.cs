using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Ogives;

/// <summary>How one ogive is spoken of, and where its draws are.</summary>
/// <param name="Subject">maturity, or sex change.</param>
/// <param name="By">length, or age.</param>
/// <param name="SlopeKey">The study key that holds its slope, where there is one.</param>
internal sealed record OgiveKind(string Subject, string By, string NotYet, string Reached, string[] Quantities, Drawn Midpoint, string? SlopeKey = null);

/// <summary>An ogive with its errors, and the doubts about it.</summary>
internal static class OgiveSummary
{
    private const int FewestFish = 10;
    private const int FewOfOneKind = 5;
    private const int EnoughToResample = 30;
    private const double ThinSlopeError = 0.15;
    private const int Bins = 20;
    private const double ChiSquare95 = 3.841458820694124;

    public static OgiveResult Of(Proportion[] data, OgiveKind kind, HeldOgive held, BootstrapDraws draws, List<Finding> findings)
    {
        var fit = OgiveFit.Of(data, held);
        var fish = (int)Math.Round(data.Sum(level => level.Fish));
        var reached = (int)Math.Round(data.Sum(level => level.Reached));
        var isGiven = held is { Midpoint: not null, Slope: not null };
        var finding = isGiven ? null : Judge(data, fit, kind, held, fish, reached);
        if (finding is not null)
        {
            findings.Add(finding);
        }

        if (fit.Outcome != OgiveOutcome.Fitted || !double.IsFinite(fit.Midpoint) || finding is { Unusable: true })
        {
            return new(fish, reached, Intervals.None, Intervals.None, Intervals.None, double.NaN, Observed(data));
        }

        double[] midpoints = draws[kind.Midpoint], slopes = draws[kind.Midpoint + 1];

        // In a thin sample a few fish make the overlap of the two kinds, and resamples of them understate the doubt.
        var thin = Math.Min(reached, fish - reached) < EnoughToResample || Math.Sqrt(fit.SlopeVariance) > ThinSlopeError * fit.Slope;
        Fitted Size(double logOdds)
        {
            var normal = Intervals.Wald(fit.Midpoint + logOdds / fit.Slope, fit.ErrorAt(logOdds));
            double[] sizes = [.. midpoints.Zip(slopes, (at, slope) => at + logOdds / slope)];
            return thin ? normal.WidenedByDraws(sizes) : normal.WithDraws(sizes);
        }

        return new(
            fish,
            reached,
            held.Midpoint is null ? Size(0) : Intervals.Bare(fit.Midpoint),
            held.Slope is null ? Intervals.Wald(fit.Slope, Math.Sqrt(fit.SlopeVariance)).WithDraws(thin ? [] : slopes) : Intervals.Bare(fit.Slope),
            Size(Math.Log(19)),
            fit.Deviance(data),
            Observed(data));
    }

    private static Finding? Judge(Proportion[] data, OgiveFit fit, OgiveKind kind, HeldOgive held, int fish, int reached)
    {
        Finding Unusable(string code, string message) => new(code, message, kind.Quantities, Unusable: true);

        var name = $"{kind.Subject} by {kind.By}";
        var counts = $"{fish - reached} {kind.NotYet} and {reached} {kind.Reached} fish";
        if (fish < FewestFish || Math.Min(reached, fish - reached) < 2 || fit.Outcome == OgiveOutcome.NoContrast)
        {
            return Unusable(Finding.TooFewFish,
                $"The ogive of {name} cannot be trusted to {counts}. Sample both kinds over a range of sizes, or pool sites.");
        }

        if (fit.Outcome == OgiveOutcome.Separated)
        {
            var cure = kind.SlopeKey is null ? "Sample more fish there." : $"Sample more fish there, or give `{kind.SlopeKey}`.";
            return Unusable("complete_separation",
                $"No {kind.NotYet} fish is above {kind.By} {fit.Gap.From.Short()} and no {kind.Reached} fish is below {fit.Gap.To.Short()}. "
                + $"The midpoint of {name} is near there, but its slope has no estimate. {cure}");
        }

        if (fit.Outcome == OgiveOutcome.Reversed || fit.Slope <= 0)
        {
            return Unusable("ogive_reversed", $"The share of {kind.Reached} fish does not rise with {kind.By}. Check the codes for sex and stage.");
        }

        var share = (double)reached / fish;
        var flatDeviance = -2 * fish * (share * Math.Log(share) + (1 - share) * Math.Log(1 - share));
        if (held is { Midpoint: null, Slope: null } && flatDeviance - fit.Deviance(data) < ChiSquare95)
        {
            return Unusable("ogive_flat",
                $"The share of {kind.Reached} fish shows no clear rise with {kind.By}, so its midpoint could be anywhere. Sample more fish.");
        }

        if (held.Midpoint is null && (fit.Midpoint < data[0].At || fit.Midpoint > data[^1].At))
        {
            return Unusable("midpoint_outside_data",
                $"The midpoint of {name}, {fit.Midpoint.Short()}, is outside the {kind.By}s sampled ({data[0].At.Short()} to {data[^1].At.Short()}). "
                + $"Sample {(fit.Midpoint < data[0].At ? "smaller" : "larger")} fish.");
        }

        if (held is not { Midpoint: null, Slope: null } && OgiveFit.Of(data, default) is { Outcome: OgiveOutcome.Fitted } free
            && fit.Deviance(data) > 1.05 * free.Deviance(data) && Intervals.ChiSquareTail(fit.Deviance(data) - free.Deviance(data), 1) < 0.001)
        {
            return new("held_value_misfits",
                $"With its given {(held.Slope is null ? "midpoint" : "slope")}, the ogive of {name} fits clearly worse than a free one, "
                + $"which has midpoint {free.Midpoint.Short()} and slope {free.Slope.Short()}. Check the given value and its unit.", kind.Quantities);
        }

        return Math.Min(reached, fish - reached) < FewOfOneKind
            ? new(Finding.TooFewFish, $"The ogive of {name} rests on {counts}, so its intervals may be too narrow.", kind.Quantities)
            : null;
    }

    private static ObservedShare[] Observed(Proportion[] data)
    {
        var width = data.Length > Bins ? Pictures.RoundWidth((data[^1].At - data[0].At) / Bins) : 0;
        var bins = data.AggregateBy(
            level => width > 0 ? Math.Floor(level.At / width) : level.At,
            (Sizes: 0.0, Fish: 0.0, Reached: 0.0),
            (sum, level) => (sum.Sizes + level.At * level.Fish, sum.Fish + level.Fish, sum.Reached + level.Reached));
        return [.. bins.Select(bin => bin.Value)
            .Select(sum => new ObservedShare(sum.Sizes / sum.Fish, (int)Math.Ceiling(sum.Fish),
                sum.Reached / sum.Fish))];
    }
}
