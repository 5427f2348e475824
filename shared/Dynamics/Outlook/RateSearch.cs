using MathNet.Numerics.RootFinding;

namespace Shoal.Dynamics.Outlook;

/// <param name="IsAtLimit">No rate in the range meets the aim, and this is the nearest.</param>
internal readonly record struct FoundRate(Term Rate, bool IsAtLimit);

/// <summary>
/// Finds the overall rate that meets an aim, at the tape's present inputs. One last Newton step is recorded, which
/// gives the rate its first derivatives there. It holds nowhere else, so record it again for other inputs.
/// </summary>
internal static class RateSearch
{
    private const double Lowest = 1e-9;

    /// <param name="excess">Positive at low rates, and 0 at the rate sought.</param>
    public static FoundRate Root(Func<Term, Term> excess, Tape tape, double guess, double highest)
    {
        double At(double rate) => excess(tape.Constant(rate)).Value;
        var (low, high) = (Lowest, Math.Min(guess, highest));
        while (At(high) > 0)
        {
            if (high >= highest)
            {
                return new(tape.Constant(highest), IsAtLimit: true);
            }

            (low, high) = (high, Math.Min(2 * high, highest));
        }

        if (!(At(low) > 0) || !Brent.TryFindRoot(At, low, high, 1e-9, 60, out var root))
        {
            return new(tape.Constant(low), IsAtLimit: true);
        }

        var step = 1e-4 * root;
        var slope = (At(root + step) - At(root - step)) / (2 * step);
        return slope < 0 ? new(root - excess(tape.Constant(root)) / slope, false) : new(tape.Constant(root), true);
    }

    /// <summary>The derivative of a yield by the log of the rate, by a central difference.</summary>
    public static Term Elasticity(Func<Term, Term> yield, Term rate)
    {
        const double Step = 1e-3;
        return (yield((1 + Step) * rate) - yield((1 - Step) * rate)) / (2 * Step);
    }
}
