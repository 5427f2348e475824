using MathNet.Numerics.Interpolation;

namespace Shoal.Dynamics;

/// <summary>Curves through values at fixed knots. Each is linear in those values.</summary>
internal static class Interpolation
{
    /// <summary>Level beyond the knots. At a knot that is given twice, the second value holds.</summary>
    public static Term Linear(double[] knots, Term values, double[] points)
    {
        List<Link> links = [];
        for (var i = 0; i < points.Length; i++)
        {
            var below = Array.FindLastIndex(knots, knot => knot <= points[i]);
            if (below < 0 || below == knots.Length - 1)
            {
                links.Add(new(Math.Max(below, 0), i));
                continue;
            }

            var share = (points[i] - knots[below]) / (knots[below + 1] - knots[below]);
            links.AddRange(new Link(below, i, 1 - share), new Link(below + 1, i, share));
        }

        return values.Through([.. links], points.Length);
    }

    /// <summary>A cubic spline, whose end pieces run on beyond the knots.</summary>
    /// <param name="firstSlope">Null for a free end, which has no curvature.</param>
    public static Term Spline(double[] knots, Term values, Term? firstSlope, Term? lastSlope, double[] points)
    {
        static SplineBoundaryCondition Condition(Term? slope) =>
            slope is null ? SplineBoundaryCondition.SecondDerivative : SplineBoundaryCondition.FirstDerivative;

        // Row i is the spline for a 1 in place i of the values and the two slopes.
        IEnumerable<double> Row(int place)
        {
            double[] unit = [.. Enumerable.Range(0, knots.Length + 2).Select(i => i == place ? 1.0 : 0)];
            var spline = CubicSpline.InterpolateBoundariesSorted(
                knots, unit[..^2], Condition(firstSlope), unit[^2], Condition(lastSlope), unit[^1]);
            return points.Select(spline.Interpolate);
        }

        var zero = values.Tape.Constant(0);
        var basis = values.Tape.Constant([.. Enumerable.Range(0, knots.Length + 2).SelectMany(Row)]);
        return Term.Join(values, firstSlope ?? zero, lastSlope ?? zero).Through(basis);
    }
}
