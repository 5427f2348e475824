using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>The lengths or ages at which a curve is worked out.</summary>
public sealed record Axis(double[] Points, bool IsAge);

/// <param name="Earlier">The same sex's curve of a fleet that comes before this one.</param>
internal sealed record SelectivityContext(YearValues Values, Axis Axis, int Sex, Func<int, int, Term> Earlier)
{
    public Term Points => Values.Tape.Constant(Axis.Points);

    public Term this[ParameterId id] => Values[id];
}

/// <summary>The share of the fish of each length or age that a fleet's apical F acts on.</summary>
public abstract record SelectivityCurve
{
    /// <summary>
    /// A parameter at or under this stands for no number, but for the curve's own default in that place.
    /// </summary>
    public const double Unset = -999;

    internal abstract Term At(SelectivityContext context);

    /// <summary>Scales logarithms so that the curve's peak, or its geometric mean over some bins, is 1.</summary>
    private protected static Term Scaled(Term logs, Bins? scaleBins) =>
        (logs - (scaleBins is { } bins ? bins.Of(logs).Mean() : logs.Max())).Exp();
}

/// <summary>A run of lengths or ages, by their places. Both ends count.</summary>
public readonly record struct Bins(int First, int Last)
{
    public Term Of(Term all) => all.Slice(First, Last - First + 1);

    public bool Contains(int bin) => bin >= First && bin <= Last;
}

/// <summary>Another fleet's curve.</summary>
public sealed record MirroredSelectivity(int Fleet) : SelectivityCurve
{
    internal override Term At(SelectivityContext context) => context.Earlier(Fleet, context.Sex);
}

/// <summary>A curve within some bins, and that curve times a small number outside them.</summary>
/// <param name="Curve">Null for a flat one.</param>
public sealed record WindowedSelectivity(SelectivityCurve? Curve, Bins Window, double Outside) : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var window =
            context.Values.Tape.Constant([.. context.Axis.Points.Select((_, i) => Window.Contains(i) ? 1 : Outside)]);
        return Curve is null ? window : Curve.At(context) * window;
    }
}

/// <param name="Width">From 50% to 95%.</param>
/// <param name="Height">Null for 1.</param>
public sealed record LogisticSelectivity(ParameterId Midpoint, ParameterId Width, ParameterId? Height = null)
    : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var curve = ((context.Points - context[Midpoint]) * (Math.Log(19) / context[Width])).Logistic();
        return Height is { } height ? context[height] * curve : curve;
    }
}

/// <summary>A rising logistic curve times a falling one, scaled to peak at 1.</summary>
/// <param name="FallFollowsRise">What multiplies the rising midpoint before it is added to the falling one.</param>
/// <param name="FirstBin">Before which next to nothing is caught.</param>
public sealed record DoubleLogisticSelectivity(
    ParameterId Rise, ParameterId RiseSlope, ParameterId Fall, ParameterId FallSlope, ParameterId FallFollowsRise, int FirstBin)
    : SelectivityCurve
{
    private const double Least = 1e-6;

    internal override Term At(SelectivityContext context)
    {
        var points = context.Points.From(FirstBin);
        var fall = context[Fall] + context[FallFollowsRise] * context[Rise];
        var rising = (context[RiseSlope] * (points - context[Rise])).Logistic();
        var curve = rising * (context[FallSlope] * (fall - points)).Logistic();
        Term[] small = [.. Enumerable.Repeat(context.Values.Tape.Constant(Least), FirstBin)];
        if (context.Axis.IsAge)
        {
            return Term.Join([.. small, curve / curve.Max()]);
        }

        var raised = Term.Join([.. small, curve + Least]);
        return raised / raised.Max();
    }
}

/// <summary>Thompson's (1994) exponential logistic: e^(d r (p - x)) / (1 - d (1 - e^(r (p - x)))).</summary>
/// <param name="Peak">p, as a share of the way from the first bin to the last.</param>
public sealed record ExponentialLogisticSelectivity(ParameterId Rate, ParameterId Peak, ParameterId Dome)
    : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var (first, last) = (context.Axis.Points[0], context.Axis.Points[^1]);
        var below = context[Rate] * (first + (last - first) * context[Peak] - context.Points);
        return (context[Dome] * below).Exp() / (1 - context[Dome] * (1 - below.Exp()));
    }
}
