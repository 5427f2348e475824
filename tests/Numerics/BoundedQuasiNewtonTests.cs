using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class BoundedQuasiNewtonTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void It_finds_the_floor_of_Rosenbrocks_valley_or_the_bound_across_it(double upper, double x, double y)
    {
        var minimum = BoundedQuasiNewton.Minimise(Rosenbrock, [-1.2, 1], [-5, -5], [upper, 5], 1e-8, null, Cancellation);

        Assert.True(minimum.Converged);
        Close.Absolute(x, minimum.X[0], 1e-7);
        Close.Absolute(y, minimum.X[1], 1e-7);
    }

    [Fact]
    public void On_badly_scaled_quadratics_in_a_box_it_meets_the_conditions_for_a_minimum()
    {
        const int size = 8;
        for (var trial = 0; trial < 50; trial++)
        {
            var random = new RandomStream(1, "quadratic", trial);
            double[] Draw(double scale) => [.. Enumerable.Range(0, size).Select(_ => scale * random.NextNormal())];
            double[][] rows = [.. Enumerable.Range(0, size).Select(row => Draw(Math.Pow(10, row / 3.0 - 1)))];
            double[] centre = Draw(1.5), slope = new double[size];
            double Quadratic(ReadOnlySpan<double> x, Span<double> gradient)
            {
                double[] away = [.. x.ToArray().Zip(centre, (a, b) => a - b)], residuals = [.. rows.Select(row => row.Zip(away, (a, b) => a * b).Sum())];
                Enumerable.Range(0, size).Select(i => rows.Zip(residuals, (row, residual) => row[i] * residual).Sum()).ToArray().CopyTo(gradient);
                return residuals.Sum(residual => residual * residual) / 2;
            }

            var x = BoundedQuasiNewton.Minimise(Quadratic, Draw(1), [.. Enumerable.Repeat(-1.0, size)], [.. Enumerable.Repeat(1.0, size)], 1e-6,
                null, Cancellation).X;

            Quadratic(x, slope);
            Assert.All(x.Zip(slope), each => Assert.True(Math.Abs(each.Second) < 1e-6 || each.First == -Math.Sign(each.Second), $"{trial}: {each}"));
        }
    }

    [Fact]
    public void It_steps_back_from_where_the_function_has_no_value_and_owns_up_if_it_starts_there()
    {
        static double Barrier(ReadOnlySpan<double> x, Span<double> gradient)
        {
            gradient[0] = 10 - 1 / x[0];
            return 10 * x[0] - Math.Log(x[0]);
        }

        Close.Absolute(0.1, BoundedQuasiNewton.Minimise(Barrier, [1.5], [-9], [9], 1e-8, null, Cancellation).X[0], 1e-8);
        Assert.False(BoundedQuasiNewton.Minimise(Barrier, [-1], [-9], [9], 1e-8, null, Cancellation).Converged);
    }

    [Fact]
    public void The_Hessian_and_its_inverse_match_the_closed_form()
    {
        var hessian = Curvature.Hessian(Rosenbrock, [1, 1], Cancellation);
        var inverse = Curvature.Inverse(Curvature.Axes(hessian, 2, [0, 1]), 2);

        Assert.All(hessian.Zip([802.0, -400, -400, 200]), pair => Close.Relative(pair.Second, pair.First, 1e-8));
        Assert.All(inverse.Zip([0.5, 1, 1, 2.005]), pair => Close.Relative(pair.Second, pair.First, 1e-6));
    }

    private static double Rosenbrock(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var across = x[1] - x[0] * x[0];
        gradient[0] = -400 * x[0] * across - 2 * (1 - x[0]);
        gradient[1] = 200 * across;
        return 100 * across * across + (1 - x[0]) * (1 - x[0]);
    }
}
