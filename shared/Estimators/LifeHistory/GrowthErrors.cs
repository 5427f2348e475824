using MathNet.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <summary>The errors of a fitted curve's parameters, in the order Linf, K, t0.</summary>
public static class GrowthErrors
{
    /// <summary>
    /// The inverse of J'J, which times the residual variance is the covariance. A held parameter's row and column are
    /// zero.
    /// </summary>
    public static Matrix<double> Unscaled(LengthsAtAge data, GrowthFit fit, HeldGrowth held)
    {
        var free = held.Free;
        var information = SumOfOuterProducts(data, fit, free, (ageClass, _) => ageClass.Fish);
        var scale = Matrix<double>.Build.DenseDiagonal(
            3, 3, index => free[index] ? 1 / Math.Sqrt(information[index, index]) : 0);
        var identityWhereHeld = Matrix<double>.Build.DenseDiagonal(3, 3, index => free[index] ? 0 : 1);
        return scale * (scale * information * scale + identityWhereHeld).Inverse() * scale;
    }

    /// <summary>
    /// Standard errors are those of least squares. The intervals use the sandwich form (HC3) instead, because the
    /// spread of length nearly always grows with age.
    /// </summary>
    public static (GrowthParameters Parameters, double CorrelationLinfK) Of(
        LengthsAtAge data, GrowthFit fit, HeldGrowth held)
    {
        var free = held.Free;
        var unscaled = Unscaled(data, fit, held);
        var inverse = unscaled.ToArray();
        var sandwich = unscaled * SumOfOuterProducts(data, fit, free, (ageClass, slopes) =>
            ageClass.SquaresAbout(fit.Shape.LengthAt(ageClass.Age)) / Math.Pow(
                Math.Max(0.1, 1 - Leverage(inverse, slopes)), 2)) * unscaled;
        var df = data.Fish - held.FreeCount;

        double Error(int index) => Math.Sqrt(unscaled[index, index] * fit.Rss / df);
        Fitted Parameter(int index, double value) => free[index]
            ? Intervals.Wald(value, Math.Sqrt(sandwich[index, index]), df) with { StandardError = Error(index) }
            : Intervals.Bare(value);

        return (new(Parameter(0, fit.Linf), Parameter(1, fit.K), Parameter(2, fit.T0)),
            unscaled[0, 1] / Math.Sqrt(unscaled[0, 0] * unscaled[1, 1]));
    }

    private static double Leverage(double[,] inverse, double[] slopes)
    {
        var leverage = 0.0;
        for (var cell = 0; cell < 9; cell++)
        {
            leverage += slopes[cell / 3] * inverse[cell / 3, cell % 3] * slopes[cell % 3];
        }

        return leverage;
    }

    private static Matrix<double> SumOfOuterProducts(
        LengthsAtAge data, GrowthFit fit, bool[] free, Func<AgeClass, double[], double> weightOf)
    {
        double[] sum = new double[9], slopes = new double[3];
        foreach (var ageClass in data.Classes)
        {
            double since = ageClass.Age - fit.T0, decay = Math.Exp(-fit.K * since),
                length = fit.Shape.LengthAt(ageClass.Age);

            // Each curve is Linf times a function of K (age - t0). This is the derivative of length by that product.
            var rate = fit.Shape.Model switch
            {
                GrowthModel.VonBertalanffy => fit.Linf * decay,
                GrowthModel.Gompertz => length * decay,
                _ => length * decay / (1 + decay),
            };
            (slopes[0], slopes[1], slopes[2]) =
                (free[0] ? length / fit.Linf : 0, free[1] ? rate * since : 0, free[2] ? -rate * fit.K : 0);
            var weight = weightOf(ageClass, slopes);
            for (var cell = 0; cell < 9; cell++)
            {
                sum[cell] += weight * slopes[cell / 3] * slopes[cell % 3];
            }
        }

        return Matrix<double>.Build.Dense(3, 3, sum);
    }
}
