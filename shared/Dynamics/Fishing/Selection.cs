using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>Which fish a fleet catches and keeps, along lengths or along ages.</summary>
/// <param name="Female">Null where all are caught alike.</param>
/// <param name="Male">Null where males are caught as females are.</param>
public sealed record Selection(SelectivityCurve? Female = null, SelectivityCurve? Male = null)
{
    public SexRatioCurve? SexRatio { get; init; }

    public SelectivityDeviations? Deviations { get; init; }

    /// <summary>Null where all are kept.</summary>
    public Retention? Retention { get; init; }

    public bool IsFlat() => Female is null && Retention is null;

    /// <summary>By sex.</summary>
    internal SelectionCurves[] Curves(SelectivityContext context, int sexes)
    {
        var (values, points) = (context.Values, context.Points);
        var flat = values.Tape.Constant(1).Repeat(points.Length);
        Term[] caught =
            [
                .. Enumerable.Range(0, sexes).Select(
                    sex => (sex == 0 ? Female : Male ?? Female)?.At(context with { Sex = sex }) ?? flat),
            ];
        caught = SexRatio?.Apply(caught, context) ?? caught;
        if (Deviations?.Multipliers(values, points.Length) is { } multipliers)
        {
            caught = [.. caught.Select(curve => curve * multipliers)];
        }

        return
        [
            .. caught.Select(
                (curve, sex) => Retention?.Divide(curve, points, sex, values) ?? new(curve, flat, curve, curve)),
        ];
    }
}

/// <summary>One sex's curves.</summary>
/// <param name="Retention">The share of those caught that are kept.</param>
public sealed record SelectionCurves(Term Caught, Term Retention, Term Retained, Term Dead)
{
    public Term this[Fate fate] => fate switch { Fate.Caught => Caught, Fate.Retained => Retained, _ => Dead };

    public static SelectionCurves Average(IReadOnlyList<SelectionCurves> years) => new(
        years.Select(year => year.Caught).Average(),
        years.Select(year => year.Retention).Average(),
        years.Select(year => year.Retained).Average(),
        years.Select(year => year.Dead).Average());
}

/// <summary>
/// One sex's selectivity over the other's. Its logarithm follows two lines, which meet at a bend. The higher sex then
/// peaks at 1.
/// </summary>
public sealed record SexRatioCurve(
    int Sex, ParameterId Bend, ParameterId AtStart, ParameterId AtBend, ParameterId AtEnd)
{
    internal Term[] Apply(Term[] caught, SelectivityContext context)
    {
        var (values, points, axis) = (context.Values, context.Points, context.Axis.Points);
        var bend = context.Axis.IsAge ? values[Bend] - 1e-5 : values[Bend];
        var isPast = (points - bend).IsPositive();

        // The margin keeps a line finite where the bend is at its end, and no point lies on it.
        var (firstSpan, secondSpan) = (bend - axis[0] + 1e-12, axis[^1] - bend + 1e-12);
        var before = values[AtStart] + (points - axis[0]) * ((values[AtBend] - values[AtStart]) / firstSpan);
        var after = values[AtBend] + (points - bend) * ((values[AtEnd] - values[AtBend]) / secondSpan);
        var changed = caught[0] * (isPast * after + (1 - isPast) * before).Exp();
        var peak = Term.Join(caught[0], changed).Max();
        return Sex == 1 ? [caught[0] / peak, changed / peak] : [changed / peak, caught[0] / peak];
    }
}
