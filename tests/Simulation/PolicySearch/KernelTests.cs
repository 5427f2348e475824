using Shoal.Contracts.PolicySearch;
using Shoal.Hosting.Payloads;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;
using Shoal.Simulation.PolicySearch.Scenarios;
using Shoal.Simulation.PolicySearch.Surfaces;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class KernelTests
{
    private const double Tolerance = 1e-4;

    public static TheoryData<int> Widths => [.. VectorWidth.All];

    [Fact]
    public void The_surface_kernel_agrees_with_a_plain_projection_at_every_width()
    {
        for (var trial = 0; trial < 120; trial++)
        {
            var model = Searches.Random(trial, exchange: false);
            var random = new RandomStream(trial, "cells", 0);
            foreach (var cell in new[] { model.Grid.StatusQuo, random.NextIndex(model.Grid.Cells), random.NextIndex(model.Grid.Cells) })
            {
                var plain = new PlainProjection(model.Settings, [model.Sites[0]], seed: model.Seed).Run([Searches.RuleAt(model.Grid, cell)])[0];
                foreach (var bits in VectorWidth.All)
                {
                    using var width = VectorWidth.Use(bits);
                    var risks = new float[model.Settings.RiskLimits.Count];
                    var (yield, ssbRatio) = SiteKernel.For(model, model.Sites[0]).Evaluate(cell, risks);

                    var what = $"trial {trial}, cell {cell}, {bits} bits";
                    AssertMedian(plain, history => history.Landings[^1], yield, plain[0].UnfishedBiomass, $"yield, {what}");
                    AssertMedian(plain, history => history.Levels[0][^1], ssbRatio, 1, $"eggs, {what}");
                    AssertRisks(model, plain, [.. risks.Select(risk => (double)risk)], what);
                }
            }
        }
    }

    [Fact]
    public void The_age_kernel_agrees_with_a_plain_projection_at_every_width_with_exchange_and_a_change_of_rule()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var model = Searches.Random(trial, exchange: trial % 3 != 0);
            var random = new RandomStream(trial, "cells", 0);
            int[] all = [.. Enumerable.Range(0, model.Sites.Count)], today = [.. all.Select(_ => model.Grid.StatusQuo)];
            int[] cells = [.. all.Select(_ => random.NextUniform() < 0.15 ? SearchModel.NoFishing : random.NextIndex(model.Grid.Cells))];
            FishingRule[] rules = [.. cells.Select(cell => cell == SearchModel.NoFishing ? new(null, null, 0) : Searches.RuleAt(model.Grid, cell))];
            var projection = new PlainProjection(model.Settings, model.Sites, model.Exchange, model.Seed);
            var (settled, changed) = (projection.Run(rules), projection.Run([.. all.Select(_ => projection.Today)], rules));
            foreach (var bits in VectorWidth.All)
            {
                using var width = VectorWidth.Use(bits);
                var runner = new SiteRunner(model, all, TestContext.Current.CancellationToken);
                var (runs, courses, transitions) = (runner.Run(cells, inFull: true), runner.Trajectories(cells),
                    runner.TransitionYields(today, cells, model.Settings.Transition!.Years));
                foreach (var site in all)
                {
                    var (plain, biomass, what) = (settled[site], settled[site][0].UnfishedBiomass, $"trial {trial}, site {site}, {bits} bits");
                    AssertMedian(plain, history => history.Landings[^1], runs[site].Yield, biomass, $"yield, {what}");
                    AssertMedian(plain, history => history.Discards[^1], runs[site].DeadDiscards, biomass, $"discards, {what}");
                    Assert.All([0, 1, 2], measure =>
                        AssertMedian(plain, history => history.Levels[measure][^1], runs[site].Ratios[measure], 1, $"level {measure}, {what}"));
                    AssertRisks(model, plain, runs[site].Risks, what);
                    Assert.All(transitions[site], (yield, year) =>
                        AssertMedian(changed[site], history => history.Landings[model.Settings.Years + year], yield, biomass, $"year {year}, {what}"));

                    var (course, step) = (courses[site], courses[site].Years.Length / 2);
                    double[] eggs = [.. plain.Select(history => history.Levels[0][course.Years[step]]).Order()];
                    Close.Absolute(Quantile.OfSorted(eggs, 0.025), course.Lower[step], Tolerance, what);
                    Close.Absolute(Quantile.OfSorted(eggs, 0.975), course.Upper[step], Tolerance * Math.Max(1, eggs[^1]), what);
                }
            }
        }
    }

    [Fact]
    public async Task Every_width_gives_the_same_bytes()
    {
        for (var trial = 0; trial < 12; trial++)
        {
            var model = Searches.Random(trial, exchange: trial % 2 == 0);
            var results = new List<byte[]>();
            foreach (var bits in VectorWidth.All)
            {
                using var width = VectorWidth.Use(bits);
                results.Add(Wire.Encode(await Searches.RunAsync(model.Settings with { ZonesUpTo = 2 }, model.Sites, model.Exchange)));
            }

            Assert.All(results, result => Assert.Equal(results[0], result));
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_cell_does_not_depend_on_how_the_surface_is_split(int bits)
    {
        using var width = VectorWidth.Use(bits);
        var model = SearchModel.Of(1, Searches.Coarse with { MaxSize = new(350, 450, 2), Replicates = 20 }, Searches.FourSites());
        var whole = new SurfaceWork().Run(model, new(1, 0, model.Grid.Cells), TestContext.Current.CancellationToken);

        var part = new SurfaceWork().Run(model, new(1, 301, 500), TestContext.Current.CancellationToken);

        Assert.Equal(whole.Yield[301..801], part.Yield);
        Assert.Equal(whole.Risks[0][301..801], part.Risks[0]);
        Assert.Contains(float.NaN, part.Yield);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_collapsed_stock_is_zero_and_an_unfished_one_without_noise_is_one(int bits)
    {
        using var width = VectorWidth.Use(bits);
        var site = Searches.Sheephead()[0];
        site = site with { Biology = site.Biology with { RecruitmentSigma = 0 } };
        var model = SearchModel.Of(1, Searches.Hamilton with { SizeLimit = new(0, 0, 1), F = new(0, 10, 2), Years = 1000 }, [site]);
        var (kernel, risks) = (SiteKernel.For(model, site), new float[1]);

        Assert.Equal((0f, 0f), kernel.Evaluate(1, risks));
        Assert.Equal(1, risks[0]);
        Close.Absolute(1, kernel.Evaluate(0, risks).SsbRatio, 1e-5);
        Assert.Equal(0, risks[0]);
    }

    [Fact]
    public void The_surface_kernel_allocates_nothing_for_a_policy()
    {
        const int Policies = 30_000;
        var model = SearchModel.Of(1, Searches.Coarse, Searches.FourSites());
        var (kernel, risks) = (SiteKernel.For(model, model.Sites[0]), new float[1]);
        kernel.Evaluate(0, risks);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var policy = 0; policy < Policies; policy++)
        {
            kernel.Evaluate(policy % model.Grid.Cells, risks);
        }

        // The runtime's count can move by a few kilobytes on its own, and the smallest object is 24 bytes.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Policies);
    }

    private static void AssertMedian(
        PlainProjection.History[] plain, Func<PlainProjection.History, double> value, double actual, double unfished, string what) =>
        Close.Absolute(PlainProjection.Median(plain.Select(value)), actual, Tolerance * unfished, what);

    // A replicate whose lowest point is within the tolerance of the floor may fall on either side.
    private static void AssertRisks(SearchModel model, PlainProjection.History[] plain, double[] risks, string what)
    {
        foreach (var (limit, risk) in model.Settings.RiskLimits.Zip(risks))
        {
            double Share(double floor) => plain.Count(history => history.Levels[(int)limit.Of].Min() < floor) / (double)plain.Length;
            Assert.True(risk >= Share(limit.Floor - Tolerance) - 1e-6
                && risk <= Share(limit.Floor + Tolerance) + 1e-6, $"risk, {what}: {risk} against {Share(limit.Floor)}");
        }
    }
}
