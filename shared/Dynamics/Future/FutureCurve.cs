using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Future;

/// <summary>A <see cref="RecruitmentCurve"/> by a name that can be stored.</summary>
public enum CurveForm
{
    BevertonHolt,
    CappedBevertonHolt,
    Ricker,
    Constant,
    Survival,
}

/// <param name="Shape">The curve's own parameters, in its order. Each of the others is one number.</param>
/// <param name="Multiplier">Of the curve: a regime's, and a forecast's.</param>
/// <param name="Sd">Of log recruitment about the curve.</param>
public sealed record FutureCurve<T>(T Shape, T UnfishedOutput, T UnfishedRecruits, T Multiplier, T Sd)
{
    internal FutureCurve<TResult> Select<TResult>(Func<T, TResult> map) =>
        new(map(Shape), map(UnfishedOutput), map(UnfishedRecruits), map(Multiplier), map(Sd));
}

public static class FutureCurves
{
    /// <summary>A stock that has died out stays clear of 0 / 0.</summary>
    private const double LeastOutput = 1e-200;

    /// <summary>The mean recruits from a spawning output.</summary>
    public static Term Recruits(this FutureCurve<Term> curve, CurveForm form, Term spawningOutput)
    {
        var (values, unfished) = Parts(curve);
        return curve.Multiplier * Curve(form).Recruits(spawningOutput + LeastOutput, unfished, values);
    }

    /// <summary>The recruits at which a stock settles. They are next to none where it cannot last.</summary>
    public static Term SteadyRecruits(this FutureCurve<Term> curve, CurveForm form, Term outputPerRecruit)
    {
        var (values, unfished) = Parts(curve);
        var steady = Curve(form).Equilibrium(curve.Multiplier * outputPerRecruit, unfished, values);
        return steady.SpawningOutput / outputPerRecruit;
    }

    internal static CurveForm FormOf(RecruitmentCurve curve) => curve switch
    {
        BevertonHoltCurve { IsCapped: false } => CurveForm.BevertonHolt,
        BevertonHoltCurve => CurveForm.CappedBevertonHolt,
        RickerCurve => CurveForm.Ricker,
        ConstantRecruitment => CurveForm.Constant,
        SurvivalCurve => CurveForm.Survival,
        _ => throw new ArgumentException($"{curve.GetType().Name} has no form to be stored as.", nameof(curve)),
    };

    private static (YearValues Values, SpawnersAndRecruits Unfished) Parts(FutureCurve<Term> curve)
    {
        Term[] shape = [.. Enumerable.Range(0, curve.Shape.Length).Select(place => curve.Shape[place])];
        Parameter[] parameters = [.. shape.Select(_ => new Parameter("", ParameterGroup.Recruitment, 0, 0, 0, null))];
        var values = new ParameterValues(parameters, shape, curve.Multiplier.Tape).In(0);
        return (values, new(curve.UnfishedOutput, curve.UnfishedRecruits));
    }

    private static RecruitmentCurve Curve(CurveForm form) => form switch
    {
        CurveForm.BevertonHolt => new BevertonHoltCurve(new(0)),
        CurveForm.CappedBevertonHolt => new BevertonHoltCurve(new(0), IsCapped: true),
        CurveForm.Ricker => new RickerCurve(new(0)),
        CurveForm.Survival => new SurvivalCurve(new(0), new(1)),
        _ => new ConstantRecruitment(),
    };
}
