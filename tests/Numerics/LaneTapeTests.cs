using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Differentiation.Lanes;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Tests;

public class LaneTapeTests
{
    private const int Lanes = LaneTape.Lanes;

    [Fact]
    public void Each_lane_gives_what_the_tape_gives_at_its_inputs()
    {
        var (tape, x, results) = Recorded();
        var lanes = new LaneTape(tape);
        double[] inputs = Inputs(x.Length);
        inputs.CopyTo(lanes[x]);

        var rows = lanes.Routine(results).Run();

        for (var lane = 0; lane < Lanes; lane++)
        {
            tape.Replay([.. Enumerable.Range(0, x.Length).Select(row => inputs[row * Lanes + lane])]);
            for (var row = 0; row < results.Length; row++)
            {
                Assert.Equal(results.Values[row], rows[row * Lanes + lane], 1e-12);
            }
        }
    }

    [Fact]
    public void A_lane_gives_the_same_bits_at_every_width_and_beside_any_neighbour()
    {
        static double[] FirstLane(int bits, double neighbour)
        {
            using var width = VectorWidth.Use(bits);
            var (tape, x, results) = Recorded();
            var lanes = new LaneTape(tape);
            lanes[x][1] = neighbour;
            return [.. lanes.Routine(results).Run().ToArray().Where((_, place) => place % Lanes == 0)];
        }

        var expected = FirstLane(0, 1);

        Assert.All(VectorWidth.All, bits => Assert.Equal(expected, FirstLane(bits, 5000)));
    }

    [Fact]
    public void A_routine_takes_only_the_steps_that_its_results_need()
    {
        var tape = new Tape();
        var x = tape.Input(1, 2, 3);
        var masked = (x.Exp() * tape.Constant(0, 1, 0)).Sum();

        var routine = new LaneTape(tape).Routine(masked);

        Assert.Equal(1, routine.Steps);
        Assert.Equal(Math.Exp(2), routine.Run()[0], 1e-14);
    }

    [Fact]
    public void Only_an_input_can_be_written_and_only_an_earlier_term_read()
    {
        var tape = new Tape();
        var doubled = 2 * tape.Input(1);
        var lanes = new LaneTape(tape);

        Assert.Throws<ArgumentException>(() => lanes[doubled].Clear());
        Assert.Throws<ArgumentException>(() => lanes.Routine(doubled.Exp()));
    }

    private static double[] Inputs(int rows) =>
        [.. Enumerable.Range(0, rows * Lanes).Select(place => 1.1 + Math.Sin(place))];

    private static (Tape Tape, Term Input, Term Results) Recorded()
    {
        var tape = new Tape();
        var x = tape.Input(0.3, 1.7, 0.9);
        var matrix = Term.Join(x * x, x - tape.Data(1, 0, 2));
        var results = Term.Join(
            (-x).Exp() + x.Log(),
            x / (1 + x),
            x / x.Max(),
            matrix.Times(x),
            x.Slice(0, 2).Through(matrix),
            x.Through([new(0, 1, 0.5), new(2, 1), new(1, 0)], 3),
            x.SumsBefore(),
            (x - 1).PositivePart(),
            x.Logistic(),
            x[1].Repeat(2),
            matrix.Slice(0, 1),
            matrix.Slice(0, 1),
            tape.Constant(4));
        return (tape, x, results);
    }
}
