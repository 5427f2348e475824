using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>Two half normals that meet at 1: e^(-((x - peak) / SD)^2 / 2), with one SD on each side.</summary>
public sealed record DomeSelectivity(ParameterId Peak, ParameterId RisingSd, ParameterId FallingSd) : SelectivityCurve
{
    private static readonly SmoothFunction PositiveSquare = z => z > 0 ? (z * z, 2 * z, 2) : (0, 0, 0);

    internal override Term At(SelectivityContext context)
    {
        var rising = ((context[Peak] - context.Points) / context[RisingSd]).Map(PositiveSquare);
        var falling = ((context.Points - context[Peak]) / context[FallingSd]).Map(PositiveSquare);
        return (-0.5 * (rising + falling)).Exp();
    }
}

/// <summary>A rising logistic curve times a falling one, scaled to peak at 1 (Alonzo et al. 2004, eq. 5.3).</summary>
/// <param name="RisingWidth">From 50% up to 95%.</param>
/// <param name="FallingWidth">From 50% down to 5%.</param>
public sealed record LogisticDomeSelectivity(
    ParameterId Rise, ParameterId RisingWidth, ParameterId Fall, ParameterId FallingWidth) : SelectivityCurve
{
    internal override Term At(SelectivityContext context)
    {
        var rising = new LogisticSelectivity(Rise, RisingWidth).At(context);
        var falling = ((context[Fall] - context.Points) * (Math.Log(19) / context[FallingWidth])).Logistic();
        return rising * falling / (rising * falling).Max();
    }
}
