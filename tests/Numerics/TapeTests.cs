using Shoal.Numerics.Differentiation;

namespace Shoal.Numerics.Tests;

public class TapeTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_replay_gives_the_value_and_gradient_of_a_closed_form()
    {
        var tape = new Tape();
        Term x = tape.Input(1), y = tape.Input(1);
        var f = (x * y).Exp() / y + x.Log() * x;
        var gradient = new double[2];

        tape.Replay([0.5, 3]);
        tape.Gradient(f, gradient);

        Close.Relative(Math.Exp(1.5) / 3 + 0.5 * Math.Log(0.5), f.Value, 1e-14);
        Close.Relative(Math.Exp(1.5) + Math.Log(0.5) + 1, gradient[0], 1e-14);
        Close.Relative(Math.Exp(1.5) * (0.5 / 3 - 1.0 / 9), gradient[1], 1e-14);
    }

    [Fact]
    public void Replaced_data_give_what_a_new_recording_does_and_are_worked_on_once()
    {
        var calls = 0;
        (Tape Tape, Term Data, Term Value) Record(double[] data)
        {
            var tape = new Tape();
            var observed = tape.Data(data);
            var logs = observed.Map(x => (Math.Log(x) + 0 * calls++, 1 / x, -1 / (x * x)));
            return (tape, observed, (logs * tape.Input(1, 1)).Exp().Sum());
        }

        var (reused, fresh) = (Record([1, 2]), Record([3, 5]));
        calls = 0;
        reused.Tape.Replace(reused.Data, [3, 5]);
        reused.Tape.Replay([7, 7]);
        reused.Tape.Replay([2, 1]);
        fresh.Tape.Replay([2, 1]);

        Assert.Equal(2, calls);
        Close.Relative(3 * 3 + 5, reused.Value.Value, 1e-14);
        Assert.Equal(fresh.Tape.Hessian(fresh.Value, Cancellation), reused.Tape.Hessian(reused.Value, Cancellation));
    }

    [Fact]
    public void Only_data_can_be_replaced_and_stale_values_give_no_derivative()
    {
        var tape = new Tape();
        Term constant = tape.Constant(2), data = tape.Data(3), x = tape.Input(1);
        var f = constant * data * x;

        Assert.Throws<ArgumentException>(() => tape.Replace(constant, [1]));
        Assert.Throws<ArgumentException>(() => tape.Replace(x, [1]));
        Assert.Throws<InvalidOperationException>(() => tape.HessianTimes([1], new double[1]));
        tape.Replace(data, [4]);
        Assert.Throws<InvalidOperationException>(() => tape.Gradient(f, new double[1]));
    }

    // f = sum of e^x[i] + sum of (x[i + 1] - x[i])^2 has e^x[i] + 4 on the diagonal (2 at the ends), and -2 beside it.
    [Fact]
    public void The_Hessian_of_600_inputs_matches_a_closed_form()
    {
        const int size = 600;
        var tape = new Tape();
        var x = tape.Input([.. Enumerable.Range(0, size).Select(i => Math.Sin(i))]);
        var steps = x.Slice(1, size - 1) - x.Slice(0, size - 1);

        var hessian = tape.Hessian(x.Exp().Sum() + steps.Dot(steps), Cancellation);

        for (var cell = 0; cell < hessian.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, size);
            var diagonal = Math.Exp(Math.Sin(row)) + (row is 0 or size - 1 ? 2 : 4);
            Close.Absolute(row == column ? diagonal : Math.Abs(row - column) == 1 ? -2 : 0, hessian[cell], 1e-13);
        }
    }

    [Fact]
    public void Constants_are_worked_out_once_and_a_replay_allocates_nothing()
    {
        var (tape, calls) = (new Tape(), 0);
        var f = tape.Constant(1, 2, 3).Map(x => (x * x + 0 * calls++, 2 * x, 2)).Dot(tape.Input(1, 1, 1).Exp());
        double[] at = [0, 0, 0], gradient = new double[3];
        tape.Replay(at);
        tape.Gradient(f, gradient);
        double[] direction = [1, 0, 2], product = new double[3];
        tape.HessianTimes(direction, product);

        var before = GC.GetAllocatedBytesForCurrentThread();
        tape.Replay(at);
        tape.Gradient(f, gradient);
        tape.HessianTimes(direction, product);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((0, 3), (allocated, calls));
        Assert.Equal([1, 4, 9], gradient);
        Assert.Equal([1, 0, 18], product);
    }

    [Fact]
    public void Terms_of_unlike_lengths_are_refused()
    {
        var tape = new Tape();

        Assert.Throws<ArgumentException>(() => tape.Input(1, 2) + tape.Input(1, 2, 3));
        Assert.Throws<ArgumentException>(() => tape.Input(1, 2, 3, 4).Dot(tape.Input(1, 2)));
    }
}
