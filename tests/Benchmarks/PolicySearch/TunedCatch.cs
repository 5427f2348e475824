using Shoal.Benchmarks.Harness;
using Shoal.Biology;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Benchmarks.PolicySearch;

/// <summary>
/// The kernel's own writing of Baranov's equation beside the shared one. Where each replicate has its own M, the
/// equation is worked out for every replicate, age and rule.
/// </summary>
internal sealed unsafe class TunedCatch(SearchModel model) : ILaneJob<float, Figure>
{
    private const int Rules = 2_000;

    public Figure Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var site = model.Sites[0];
        var ages = site.Biology.PlusAge;
        double[] mortalities = [.. Enumerable.Range(0, model.Replicates).Select(replicate => 0.05 + replicate * 1e-4)];
        var stock = new StockTable(
            site with { Draws = [new(BiologyField.NaturalMortality, mortalities)] }, model.Resolution, model.Replicates,
            Block<TLanes>.Count);
        var (rule, schedule) = (RuleSchedule.For(model, stock), new LaneBuffer<float>(4 * ages * stock.Width));
        rule.Use(model.Grid.StatusQuo);
        var tuned = Measure.Once(() =>
        {
            for (var turn = 0; turn < Rules * stock.Blocks; turn++)
            {
                rule.Write<TLanes>(turn % stock.Blocks, schedule.Start);
            }
        });

        var caught = new double[ages];
        var plain = Measure.Once(() =>
        {
            for (var turn = 0; turn < Rules * mortalities.Length; turn++)
            {
                for (var age = 0; age < ages; age++)
                {
                    caught[age] = Baranov.CaughtShare(0.01 * age, 0.01 * age + mortalities[turn % mortalities.Length]);
                }
            }
        });
        return new(
            "The kernel's catch equation, uncertain M", $"{tuned.Cpu:F2} s", $"shared: {plain.Cpu:F2} s",
            $"{tuned.Cpu / plain.Cpu:F2}");
    }
}
