using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Tests.Vectors;

public sealed class LaneTests
{
    public static TheoryData<int> Widths => [.. VectorWidth.All];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Each_lane_does_the_arithmetic_of_one_number(int bits)
    {
        var random = new RandomStream(1, "lanes", 0);
        double[] values = [.. Enumerable.Range(0, 64).Select(_ => random.NextNormal())];
        using var width = VectorWidth.Use(bits);

        var (lanes, results) = VectorWidth.Run(new Formula(values));

        Assert.Equal(Math.Max(1, bits / 64), lanes);
        foreach (var (x, result) in values.Zip(results))
        {
            Close.Relative((x < 0.5 ? Math.Exp(x) : x * x + 2) / (Math.Max(x, 2) - Math.Min(x, 1)), result, 1e-14);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Selection_equals_sorting_with_ties_zeros_and_any_length(int bits)
    {
        using var width = VectorWidth.Use(bits);
        for (var trial = 0; trial < 600; trial++)
        {
            var random = new RandomStream(2, "selection", trial);
            float Draw() =>
                (trial % 3) switch { 0 => random.NextIndex(4), 1 => (float)Math.Exp(20 * random.NextNormal() - 20), _ => (float)random.NextUniform() };
            float[] values = [.. Enumerable.Range(0, 1 + random.NextIndex(150)).Select(_ => Draw())];
            double[] sorted = [.. values.Select(value => (double)value).Order()];
            foreach (var probability in new[] { 0, 0.025, 0.5, random.NextUniform(), 1 })
            {
                Assert.Equal(Quantile.OfSorted(sorted, probability), VectorWidth.Run(new Selection(values, probability)));
            }
        }
    }

    private sealed class Formula(double[] values) : ILaneJob<double, (int Lanes, double[] Results)>
    {
        public (int Lanes, double[] Results) Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var buffer = new LaneBuffer<double>(values.Length);
            values.CopyTo(buffer.Span);
            foreach (ref var x in buffer.As<TLanes>())
            {
                x = TLanes.IfBelow(x, TLanes.All(0.5), TLanes.Exp(x), TLanes.MultiplyAdd(x, x, TLanes.All(2)))
                    / (TLanes.Max(x, TLanes.All(2)) - TLanes.Min(x, TLanes.All(1)));
            }

            return (TLanes.Count, buffer.Span.ToArray());
        }
    }

    private sealed class Selection(float[] values, double probability) : ILaneJob<float, double>
    {
        public double Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => LaneSelection.Quantile<TLanes>(values, probability);
    }
}
