using MathNet.Numerics;
using Shoal.Biology;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>
/// The curves whose parameters can be estimated. Where Shoal.Biology has the same curve, a test holds the two equal.
/// </summary>
internal static class Curves
{
    /// <summary>L = Linf (1 - e^(-K (age - t0)))</summary>
    public static Term LengthAtAge(Term ages, Term linf, Term k, Term t0) => linf * (1 - (k * (t0 - ages)).Exp());

    /// <summary>Schnute's form: L = L1 + (L2 - L1)(1 - e^(-K (age - age1))) / (1 - e^(-K (age2 - age1)))</summary>
    public static Term LengthAtAge(Term ages, double age1, Term length1, double age2, Term length2, Term k) =>
        length1 + (length2 - length1) * (1 - (k * (age1 - ages)).Exp()) / (1 - ((age1 - age2) * k).Exp());

    /// <summary>Passes 50% at <paramref name="at50"/>, and 95% one width further on.</summary>
    public static Term Logistic(Term x, Term at50, Term width) => ((x - at50) * (Math.Log(19) / width)).Map(logOdds =>
    {
        var share = Ogive.Logistic(logOdds);
        var slope = share * (1 - share);
        return (share, slope, slope * (1 - 2 * share));
    });

    /// <summary>Two half normals that meet at 1: e^(-((x - peak) / SD)^2 / 2), with one SD on each side.</summary>
    public static Term Dome(Term x, Term peak, Term risingSd, Term fallingSd)
    {
        var rising = ((x - peak) / risingSd).Map(z => z < 0 ? (z * z, 2 * z, 2) : (0, 0, 0));
        var falling = ((x - peak) / fallingSd).Map(z => z > 0 ? (z * z, 2 * z, 2) : (0, 0, 0));
        return (-0.5 * (rising + falling)).Exp();
    }

    /// <summary>Beverton-Holt, as R = E / (alpha + beta E).</summary>
    public static Func<Term, Term> Recruitment(Term steepness, Term unfishedRecruits, Term unfishedEggs)
    {
        var alpha = unfishedEggs / unfishedRecruits * (1 - steepness) / (4 * steepness);
        var beta = (5 * steepness - 1) / (4 * steepness * unfishedRecruits);
        return eggs => eggs / (alpha + beta * eggs);
    }

    /// <summary>Fish of each age for each recruit. The last age is a plus group.</summary>
    public static Term Survivors(Term totalMortality)
    {
        var survival = (-totalMortality).Exp();
        Term[] byAge = [.. Enumerable.Range(0, survival.Length).Select(age => survival[age])];
        var alive = new Term[byAge.Length];
        PerRecruit.Survivors(totalMortality.Tape.Constant(1), byAge, plusGroup: true, alive);
        return Term.Join(alive);
    }

    /// <summary>
    /// The share of a normal distribution in each bin. The end bins hold the tails, so the first lower edge is not
    /// used.
    /// </summary>
    public static Term NormalShares(Term lowerEdges, Term mean, Term sd)
    {
        var tape = lowerEdges.Tape;
        var below = ((lowerEdges.Slice(1, lowerEdges.Length - 1) - mean) / sd).Map(NormalBelow);
        return Term.Join(below, tape.Constant(1)) - Term.Join(tape.Constant(0), below);
    }

    /// <summary>The negative log density of normal residuals, without its constant: half the sum of squares.</summary>
    public static Term HalfSquares(Term standardised) => 0.5 * standardised.Dot(standardised);

    private static (double Value, double Slope, double Curvature) NormalBelow(double z)
    {
        if (Math.Abs(z) > 9)
        {
            return (z > 0 ? 1 : 0, 0, 0);
        }

        var density = Math.Exp(-z * z / 2) / Constants.Sqrt2Pi;
        return (SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2, density, -z * density);
    }
}
