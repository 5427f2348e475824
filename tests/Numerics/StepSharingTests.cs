using Shoal.Numerics.Differentiation;

namespace Shoal.Numerics.Tests;

public class StepSharingTests
{
    [Fact]
    public void A_step_that_is_on_the_tape_is_not_recorded_again()
    {
        var x = new Tape().Input(1, 2);
        Term Curve() => Term.Join((3 * x).Exp(), x).Through([new(0, 0, 2), new(3, 1)], 2);

        Assert.True(Curve().IsSameAs(Curve()));
    }

    [Fact]
    public void Steps_that_differ_in_any_argument_are_kept_apart()
    {
        var tape = new Tape();
        Term x = tape.Input(1, 2), y = tape.Input(1, 2);
        Term[] steps =
        [
            x + y,
            x - y,
            y - x,
            x * y,
            x / y,
            x.Exp(),
            y.Exp(),
            x.Log(),
            x[0].Exp(),
            2 * x,
            3 * x,
            x.Logistic(),
            x.Decay(),
            x.Through([new(0, 0)], 2),
            x.Through([new(0, 1)], 2),
            x.Through([new(0, 0, 2)], 2),
            x.Through([new(0, 0)], 1),
            Term.Join(x, y), Term.Join(y, x), tape.Data(1, 2).Exp(), tape.Data(1, 2).Exp(),
        ];

        Assert.All(steps, step => Assert.Single(steps, step.IsSameAs));
    }

    [Fact]
    public void A_replay_skips_what_the_kept_terms_do_not_need()
    {
        var tape = new Tape();
        var x = tape.Input(1.0);
        var (kept, dropped) = (x.Exp().Square(), x.Square());
        var gradient = new double[1];

        tape.KeepOnly(kept);
        tape.Replay([2]);
        tape.Gradient(kept, gradient);

        Close.Relative(2 * Math.Exp(4), gradient[0], 1e-14);
        Assert.Equal(1, dropped.Value);
        Assert.Equal(4, x.Square().Value);
    }

    [Fact]
    public void A_slope_is_each_element_s_derivative_along_a_direction()
    {
        var tape = new Tape();
        var x = tape.Input(2, 3);
        var result = Term.Join(x[0] * x[1], x[1].Log(), tape.Constant(5));
        var slope = new double[3];

        foreach (var (first, second) in new[] { (1.0, 0.0), (-2.0, 6.0) })
        {
            tape.Slope(result, [first, second], slope);
            Assert.Equal([3 * first + 2 * second, second / 3, 0], slope);
        }
    }
}
