using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class ResidualTestsTests
{
    private static readonly double[] Residuals =
        [1.87, 0.28, -0.40, 0.52, 1.16, -0.51, -0.95, -0.22, 0.32, 0.32, 0.23, -0.07, 0.08, 0.21, 0.83, -2.58, 0.01, 2.53, 0.43, 0.72, -0.96, 0.27];

    [Theory]
    [InlineData(6, 0.24961347, 0.56190866, 0.69523216)]
    [InlineData(11, 0.33924826, 0.30676416, 0.62717491)]
    [InlineData(12, 0.35098625, 0.25526212, 0.58284885)]
    [InlineData(22, 0.39917276, 0.27361690, 0.11997447)]
    public void The_p_values_are_those_of_Rs_t_test_Box_test_and_shapiro_test(
        int count, double bias, double box, double shapiro)
    {
        Close.Absolute(bias, ResidualTests.Bias(Residuals[..count]), 1e-7);
        Close.Absolute(box, ResidualTests.Autocorrelation(Residuals[..count], lags: 4, fitted: 1), 1e-7);
        Close.Absolute(shapiro, ResidualTests.Normality(Residuals[..count]), 1e-6);
    }
}
