using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>
/// Methot and Wetzel's (2013) double normal: a rising half of a normal curve, a flat top and a falling half, joined by
/// steep logistic curves.
/// </summary>
/// <param name="Top">The log odds of how far the flat top reaches towards the last bin.</param>
/// <param name="Rise">The log of twice the rising half's variance.</param>
/// <param name="Start">
/// The log odds of selectivity in the first bin. Unset leaves it free, and -1001 - n takes nothing up to bin n.
/// </param>
/// <param name="End">The same for the last bin, where -1000 - n keeps the curve level after bin n.</param>
public sealed record DoubleNormalSelectivity(
    ParameterId Peak, ParameterId Top, ParameterId Rise, ParameterId Fall, ParameterId Start, ParameterId End)
    : SelectivityCurve
{
    private const double Least = 1e-6;
    private static readonly SmoothFunction Step = Jet.Function(x => (20 * x / (1 + x.Abs())).Logistic());

    /// <summary>
    /// The place of the first bin that is sampled. Under it, the curve falls with the square of length.
    /// </summary>
    public int FirstBin { get; init; }

    /// <summary>The least width of the flat top.</summary>
    public double BinWidth { get; init; } = 1;

    /// <summary>Null for 1.</summary>
    public ParameterId? Height { get; init; }

    /// <summary>The last bin's selectivity is a share of the height, and not of 1.</summary>
    public bool EndScalesWithHeight { get; init; }

    internal override Term At(SelectivityContext context)
    {
        var (axis, tape) = (context.Axis.Points, context.Values.Tape);
        var (start, end) = (context[Start].Value, context[End].Value);

        // Ages are numbered from 0, and bins of length from 1.
        var numbered = context.Axis.IsAge ? 0 : 1;
        var last = end < -1000 ? Math.Clamp(-1000 - (int)end - numbered, 0, axis.Length - 1) : axis.Length - 1;
        var first = Math.Min(start < -1000 ? -1000 - (int)start - numbered : FirstBin, last);
        var curve = Between(context, new Bins(first, last).Of(context.Points), start > Unset, end > Unset);
        List<Term> parts = [curve];
        if (first > 0)
        {
            var squares = tape.Constant([.. axis[..first].Select(point => Math.Pow(point / axis[first], 2))]);
            parts.Insert(0, start < -1000 ? tape.Constant(Least).Repeat(first) : curve[0] * squares);
        }

        if (last < axis.Length - 1)
        {
            parts.Add(curve[curve.Length - 1].Repeat(axis.Length - 1 - last));
        }

        return parts.Joined();
    }

    private Term Between(SelectivityContext context, Term points, bool hasStart, bool hasEnd)
    {
        var height = Height is { } id ? context[id] : context.Values.Tape.Constant(1);
        var topStart = context[Peak];
        var reach = 0.99 * points[points.Length - 1] - topStart - BinWidth;
        var topEnd = topStart + BinWidth + reach * context[Top].Logistic();
        var (pastStart, pastEnd) = (points - topStart, points - topEnd);

        var rising = (pastStart.Square() / context[Rise].Exp()).Decay();
        rising = hasStart ? Stretch(rising, rising[0], context[Start].Logistic(), height) : height * rising;

        var falling = (pastEnd.Square() / context[Fall].Exp()).Decay();
        var atEnd = EndScalesWithHeight ? height * context[End].Logistic() : context[End].Logistic();
        falling = hasEnd ? Stretch(falling, falling[points.Length - 1], atEnd, height) : height * falling;

        var beyondRise = height + pastEnd.Map(Step) * (falling - height);
        return rising + pastStart.Map(Step) * (beyondRise - rising);
    }

    /// <summary>
    /// Rescales a curve that runs from an edge to 1, so that it runs from a given value to the height.
    /// </summary>
    private static Term Stretch(Term curve, Term edge, Term atEdge, Term height) =>
        atEdge + (height - atEdge) / (1 - edge) * (curve - edge);
}
