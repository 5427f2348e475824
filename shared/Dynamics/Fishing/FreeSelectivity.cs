using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>
/// Log selectivity changes by a step from each age to the next. An unset step repeats the one before.
/// </summary>
/// <param name="Steps">One for each age from 0. Those of -1000 at the start mean that the age is not caught.</param>
/// <param name="EndsAtZero">Ages beyond the steps are not caught. Otherwise they are caught as the last is.</param>
public sealed record RandomWalkSelectivity(ParameterId[] Steps, bool EndsAtZero, Bins? ScaleBins) : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var zero = context.Values.Tape.Constant(0);
        var logs = new Term[Steps.Length];
        var step = logs[0] = zero;
        for (var age = 1; age < Steps.Length; age++)
        {
            step = context[Steps[age]].Value > Unset ? context[Steps[age]] : step;
            logs[age] = logs[age - 1] + step;
        }

        var curve = Scaled(Term.Join(logs), ScaleBins);
        var first = Steps.TakeWhile(id => context[id].Value == -1000).Count();
        var ages = context.Axis.Points.Length;
        var caught = Enumerable.Range(first, (EndsAtZero ? Steps.Length : ages) - first);
        return curve.Through([.. caught.Select(age => new Link(Math.Min(age, Steps.Length - 1), age))], ages);
    }
}

/// <summary>Log odds for each age, shifted so that the largest is 9. An unset one repeats the age before.</summary>
public sealed record EachAgeSelectivity(ParameterId[] LogOdds) : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var logOdds = context.Values[LogOdds];
        var curve = (logOdds + (9 - logOdds.Max())).Logistic();
        List<Link> links = [];
        for (var age = 0; age < LogOdds.Length; age++)
        {
            var given = Array.FindLastIndex(LogOdds, age, id => context[id].Value > Unset);
            links.AddRange(given < 0 ? [] : [new(given, age)]);
        }

        return curve.Through([.. links], LogOdds.Length);
    }
}

/// <summary>Straight lines between log selectivities at some lengths. It starts from e^-10 in the first bin.</summary>
public sealed record PiecewiseSelectivity(double[] Knots, ParameterId[] Logs, Bins? ScaleBins) : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var (points, logs) = (context.Axis.Points, context.Values[Logs]);
        var curve = Knots[0] > points[0]
            ? Interpolation.Linear([points[0], .. Knots], Term.Join(context.Values.Tape.Constant(-10), logs), points)
            : Interpolation.Linear(Knots, logs, points);
        return Scaled(curve, ScaleBins);
    }
}

/// <summary>A cubic spline in log selectivity, which is level from the first bin past its last knot.</summary>
/// <param name="Knots">They are never estimated.</param>
/// <param name="FirstSlope">One of 1e30 or more leaves that end free.</param>
/// <param name="StartsAtFirstKnot">Nothing is caught under the first knot.</param>
public sealed record SplineSelectivity(
    ParameterId[] Knots, ParameterId[] Logs, ParameterId FirstSlope, ParameterId LastSlope, bool StartsAtFirstKnot, Bins? ScaleBins)
    : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        Term? Slope(ParameterId id) => context[id].Value > 0.99e30 ? null : context[id];
        var points = context.Axis.Points;
        var knots = context.Values[Knots].Values.ToArray();
        var first = StartsAtFirstKnot ? points.Count(point => point < knots[0]) : 0;
        var last = Math.Min(points.Count(point => point <= knots[^1]), points.Length - 1);
        var logs = Interpolation.Spline(knots, context.Values[Logs], Slope(FirstSlope), Slope(LastSlope), points);
        var level = ScaleBins is { } bins
            ? bins.Of(logs).Mean()
            : new Bins(Math.Max(0, first - 1), last).Of(logs).Max();
        var curve = (logs.Slice(0, last + 1) - level).Exp();
        var caught = Enumerable.Range(first, points.Length - first);
        return curve.Through([.. caught.Select(bin => new Link(Math.Min(bin, last), bin))], points.Length);
    }
}
