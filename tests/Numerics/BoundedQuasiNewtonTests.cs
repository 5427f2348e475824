using Shoal.Numerics.Differentiation;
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
        var minimum = BoundedQuasiNewton.Minimise(Rosenbrock(), [-1.2, 1], [-5, -5], [upper, 5], 1e-8, null, Cancellation);

        Assert.True(minimum.Converged);
        Close.Absolute(x, minimum.X[0], 1e-7);
        Close.Absolute(y, minimum.X[1], 1e-7);
    }

    [Fact]
    public void A_tether_holds_a_quadratics_minimum_at_the_mean_that_the_two_curvatures_weight()
    {
        var tape = new Tape();
        var bowl = new RecordedObjective((tape.Input(0, 0) - tape.Constant(4, -8)).SumOfSquares());
        var tied = new TetheredObjective(bowl, anchor: [0, 4], stiffness: 6);
        var inverse = Curvature.Inverse(tied.Hessian([0, 0], Cancellation), 2, floor: 0);

        var end = BoundedQuasiNewton.Approach(tied, [0, 0], [-9, -9], [9, 9], 1e-6, inverse, Cancellation);

        Close.Absolute(1, end.X[0], 1e-12);
        Close.Absolute(1, end.X[1], 1e-12);
        Assert.Equal(2, end.Evaluations);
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
            var tape = new Tape();
            var residuals = tape.Constant([.. rows.SelectMany(row => row)]).Times(tape.Input(centre) - tape.Constant(centre));
            var quadratic = new RecordedObjective(0.5 * residuals.Dot(residuals));

            var x = BoundedQuasiNewton.Minimise(quadratic, Draw(1), [.. Enumerable.Repeat(-1.0, size)], [.. Enumerable.Repeat(1.0, size)], 1e-6,
                null, Cancellation).X;

            quadratic.Evaluate(x, slope);
            Assert.All(x.Zip(slope), each => Assert.True(Math.Abs(each.Second) < 1e-6 || each.First == -Math.Sign(each.Second), $"{trial}: {each}"));
        }
    }

    [Fact]
    public void It_steps_back_from_where_the_function_has_no_value_and_owns_up_if_it_starts_there()
    {
        var x = new Tape().Input(1);
        var barrier = new RecordedObjective(10 * x - x.Log());

        Close.Absolute(0.1, BoundedQuasiNewton.Minimise(barrier, [1.5], [-9], [9], 1e-8, null, Cancellation).X[0], 1e-8);
        Assert.False(BoundedQuasiNewton.Minimise(barrier, [-1], [-9], [9], 1e-8, null, Cancellation).Converged);
    }

    [Fact]
    public void The_Hessian_and_its_inverse_match_the_closed_form()
    {
        var hessian = Rosenbrock().Hessian([1, 1], Cancellation);
        var inverse = Curvature.Inverse(Curvature.Axes(hessian, 2, [0, 1]), 2);

        Assert.All(hessian.Zip([802.0, -400, -400, 200]), pair => Close.Relative(pair.Second, pair.First, 1e-14));
        Assert.All(inverse.Zip([0.5, 1, 1, 2.005]), pair => Close.Relative(pair.Second, pair.First, 1e-11));
    }

    private static RecordedObjective Rosenbrock()
    {
        var x = new Tape().Input(0, 0);
        Term across = x[1] - x[0] * x[0], along = 1 - x[0];
        return new(100 * across * across + along * along);
    }
}
