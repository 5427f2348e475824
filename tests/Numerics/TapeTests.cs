using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class TapeTests
{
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
    public void Every_operation_agrees_with_finite_differences_at_every_length()
    {
        for (var length = 1; length <= 11; length++)
        {
            var random = new RandomStream(1, "tape", length);
            double[] at = [.. Enumerable.Range(0, 3 * length + 2).Select(_ => 0.5 + random.NextUniform())], gradient = new double[at.Length];
            var tape = new Tape();
            var all = tape.Input(at);
            Term vector = all.Slice(0, length), matrix = all.Slice(length, 2 * length), pair = all.Slice(3 * length, 2);
            var mixed = (pair.Through(matrix) * vector - vector.Log()) / (vector + pair[0]).Exp();
            var mapped = Term.Join(matrix.Times(mixed), vector, vector).Map(x => (Math.Sin(x), Math.Cos(x)));
            var f = mapped.Through([new(0, 1, 2), new(1, 1), new(2, 0, -3)], 2).Dot(pair) + (1 - mapped * mapped).Sum();
            tape.Gradient(f, gradient);

            for (var i = 0; i < at.Length; i++)
            {
                double At(double step)
                {
                    tape.Replay([.. at.Select((value, j) => j == i ? value + step : value)]);
                    return f.Value;
                }

                Close.Absolute((At(1e-6) - At(-1e-6)) / 2e-6, gradient[i], 1e-7);
            }
        }
    }

    [Fact]
    public void Constants_are_worked_out_once_and_a_replay_allocates_nothing()
    {
        var (tape, calls) = (new Tape(), 0);
        var f = tape.Constant(1, 2, 3).Map(x => (x * x + 0 * calls++, 2 * x)).Dot(tape.Input(1, 1, 1).Exp());
        double[] at = [0, 0, 0], gradient = new double[3];
        tape.Replay(at);
        tape.Gradient(f, gradient);

        var before = GC.GetAllocatedBytesForCurrentThread();
        tape.Replay(at);
        tape.Gradient(f, gradient);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((0, 3), (allocated, calls));
        Assert.Equal([1, 4, 9], gradient);
    }

    [Fact]
    public void Terms_of_unlike_lengths_are_refused()
    {
        var tape = new Tape();

        Assert.Throws<ArgumentException>(() => tape.Input(1, 2) + tape.Input(1, 2, 3));
        Assert.Throws<ArgumentException>(() => tape.Input(1, 2, 3, 4).Dot(tape.Input(1, 2)));
    }
}
