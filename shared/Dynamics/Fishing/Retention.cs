using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>1 / (1 + e^(-(x - midpoint) / scale)), with the males' midpoint shifted.</summary>
public sealed record SexedLogistic(ParameterId Midpoint, ParameterId Scale, ParameterId MaleShift)
{
    internal Term At(Term points, int sex, YearValues values)
    {
        var midpoint = sex == 0 ? values[Midpoint] : values[Midpoint] + values[MaleShift];
        return ((points - midpoint) / values[Scale]).Logistic();
    }
}

/// <param name="HighestLogOdds">Of keeping a fish on the top of the curve.</param>
/// <param name="Fall">Where large fish are released too.</param>
public sealed record RetentionCurve(SexedLogistic Rise, ParameterId HighestLogOdds, SexedLogistic? Fall);

/// <summary>The share of released fish that die, which moves from 1 in small fish to a level in large ones.</summary>
public sealed record DiscardMortality(SexedLogistic Change, ParameterId Level);

/// <param name="Curve">Null where no fish is kept.</param>
/// <param name="Mortality">Null where all released fish die.</param>
public sealed record Retention(RetentionCurve? Curve, DiscardMortality? Mortality)
{
    internal SelectionCurves Divide(Term caught, Term points, int sex, YearValues values)
    {
        var kept = values.Tape.Constant(0).Repeat(points.Length);
        if (Curve is not null)
        {
            kept = values[Curve.HighestLogOdds].Logistic() * Curve.Rise.At(points, sex, values);
            kept = Curve.Fall is null ? kept : kept * (1 - Curve.Fall.At(points, sex, values));
        }

        var dead = caught;
        if (Mortality is not null)
        {
            var survival = (1 - values[Mortality.Level]).PositivePart() * Mortality.Change.At(points, sex, values);
            dead = caught * (1 - (1 - kept) * survival);
        }

        return new(caught, kept, caught * kept, dead);
    }
}
