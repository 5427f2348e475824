using Shoal.Numerics.Optimization;

namespace Shoal.TestSupport;

/// <summary>Derivatives by five-point central differences, as a check on exact ones.</summary>
public static class FiniteDifferences
{
    private const double Step = 1e-4;

    /// <summary>The derivative of each of a function's values by one argument.</summary>
    public static double[] By(int argument, double[] x, Func<double[], double[]> function)
    {
        double[] At(int steps) => function([.. x.Select((value, i) => i == argument ? value + steps * Step : value)]);
        double[] farBelow = At(-2), below = At(-1), above = At(1), farAbove = At(2);
        return [.. above.Select((value, i) => (8 * (value - below[i]) - farAbove[i] + farBelow[i]) / (12 * Step))];
    }

    /// <summary>
    /// Holds the gradient to differences of the value, and the Hessian to differences of the gradient.
    /// </summary>
    /// <param name="tolerance">A share of the largest derivative in the gradient, or in the Hessian's row.</param>
    public static void AssertAgree(ISmoothObjective function, double[] x, double tolerance)
    {
        double[] ValueAndGradient(double[] at)
        {
            var both = new double[at.Length + 1];
            both[0] = function.Evaluate(at, both.AsSpan(1));
            return both;
        }

        var gradient = ValueAndGradient(x)[1..];
        var hessian = function.Hessian(x, CancellationToken.None);
        var steepest = gradient.Max(Math.Abs);
        for (var row = 0; row < x.Length; row++)
        {
            var differences = By(row, x, ValueAndGradient);
            Close.Absolute(differences[0], gradient[row], tolerance * steepest, $"gradient {row}");
            var largest = differences.Skip(1).Max(Math.Abs) + 1e-3 * steepest;
            for (var column = 0; column < x.Length; column++)
            {
                Close.Absolute(differences[column + 1], hessian[row * x.Length + column], tolerance * largest,
                    $"Hessian {row}, {column}");
            }
        }
    }
}
