using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class RunsTestTests
{
    [Fact]
    public void The_chance_is_the_share_of_all_orders_with_as_few_runs()
    {
        var orders = Enumerable.Range(0, 1 << 10).Where(bits => int.PopCount(bits) == 4)
            .Select(bits => Enumerable.Range(0, 10).Select(i => ((bits >> i) & 1) - 0.5).ToArray())
            .ToList();
        static int Runs(double[] signs) => 1 + signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);

        Assert.All(orders, order =>
            Close.Absolute((double)orders.Count(other => Runs(other) <= Runs(order)) / orders.Count, RunsTest.ChanceOfSoFewRuns(order), 1e-12));
    }

    [Fact]
    public void Too_few_residuals_cannot_be_tested_but_many_of_one_sign_fail()
    {
        Assert.True(double.IsNaN(RunsTest.ChanceOfSoFewRuns([])));
        Assert.True(double.IsNaN(RunsTest.ChanceOfSoFewRuns([1, 1, 1, -1, -1, -1])));
        Assert.Equal(1.0 / 128, RunsTest.ChanceOfSoFewRuns([1, 2, 3, 4, 0, 5, 6, 7, 8]));
    }
}
