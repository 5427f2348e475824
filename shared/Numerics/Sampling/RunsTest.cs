using MathNet.Numerics;

namespace Shoal.Numerics.Sampling;

public static class RunsTest
{
    /// <summary>
    /// The exact chance that these signs, shuffled, fall into as few runs as they do or fewer (Wald and Wolfowitz's
    /// test, one-sided). Zeros are left out. NaN where even the fewest possible runs would have a chance of 5% or more,
    /// so that nothing could fail. Where all have one sign, it is the chance of that in tosses of a coin.
    /// </summary>
    public static double ChanceOfSoFewRuns(IEnumerable<double> residuals)
    {
        var signs = residuals.Where(residual => residual != 0).Select(residual => residual > 0).ToList();
        int above = signs.Count(sign => sign), below = signs.Count - above;
        var runs = 1 + signs.Skip(1).Where((sign, i) => sign != signs[i]).Count();
        var oneSign = above == 0 || below == 0;
        var least = oneSign ? Math.Pow(0.5, signs.Count - 1) : Chance(2, above, below);
        return least >= 0.05 ? double.NaN : oneSign
            ? least
            : Math.Min(1, Enumerable.Range(2, runs - 1).Sum(count => Chance(count, above, below)));
    }

    private static double Chance(int runs, int above, int below)
    {
        double Orders(int runsAbove, int runsBelow) => Math.Exp(
            SpecialFunctions.BinomialLn(above - 1, runsAbove - 1)
                + SpecialFunctions.BinomialLn(below - 1, runsBelow - 1)
            - SpecialFunctions.BinomialLn(above + below, above));

        return Orders(runs / 2, runs - runs / 2) + Orders(runs - runs / 2, runs / 2);
    }
}
