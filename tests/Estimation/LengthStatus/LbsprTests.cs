using System.Text.Json;
using Shoal.Biology;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

public class LbsprTests
{
    [Fact]
    public async Task Every_case_agrees_with_the_R_package()
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Folders.Reference("reference/r-packages/expected.json")));
        var compared = 0;
        foreach (var peer in expected.RootElement.GetProperty("lbspr").GetProperty("cases").EnumerateArray())
        {
            double Given(string name) => peer.GetProperty("pars").GetProperty(name).GetDouble();
            var midpoints = peer.GetProperty("LMids").Deserialize<double[]>()!;
            var bins = Bins(1.5 * midpoints[0] - midpoints[1] / 2, midpoints[1] - midpoints[0], midpoints.Length);
            var years = peer.GetProperty("years").EnumerateArray().ToList();
            var samples = years.Select(year => year.GetProperty("counts").Deserialize<double[]>()!)
                .Select((counts, year) => new LengthSample(year, counts.Sum(), counts));
            var maturity = Ogive.Through(Given("L50"), Given("L95"));
            var biology = new StockBiology(Given("MK"), new(Given("Linf"), 1, 0), new(1, Given("FecB")), maturity, null);
            var stock = new LengthStock(biology with { GrowthCv = Given("CVLinf") });

            var (result, _) = await RunAsync(Study(stock, bins with { Samples = [.. samples] }, LengthApproaches.Lbspr));

            foreach (var (year, ours) in years.Zip(result.Approaches[0].Years))
            {
                var (polished, what) = (year.GetProperty("polished"), $"{peer.GetProperty("label")} {year.GetProperty("year")}");
                Close.Absolute(polished.GetProperty("SPR").GetDouble(), ours.Of("spr"), 2e-5, $"SPR of {what}");
                Close.Absolute(year.GetProperty("default").GetProperty("SPR").GetDouble(), ours.Of("spr"), 2e-4, $"default SPR of {what}");
                Close.Absolute(polished.GetProperty("NLL").GetDouble(), ours.Objective, 1e-6, $"NLL of {what}");
                compared++;
            }
        }

        Assert.Equal(50, compared);
    }

    // With one Linf and everything selected and mature, eggs are the integral of L^3 (1 - L)^(Z/K - 1): 6/(z (z + 1)(z + 2)(z + 3)).
    [Fact]
    public void Spr_on_fine_bins_approaches_the_closed_form()
    {
        var stock = new LengthStock(new(1.5, new(100, 1, 0), new(1, 3), new(-100, 1), null) { GrowthCv = 1e-4 });
        var spr = new LbsprModel(stock, Bins(0, 0.1, 1010)).SprAtMidpoints(new(1, -100, 1));
        Close.Relative(1.5 * 2.5 * 3.5 * 4.5 / (3 * 4 * 5 * 6), spr, 1e-3);
    }

    [Fact]
    public void The_packages_shifted_selectivity_spares_fish_and_so_raises_spr()
    {
        var model = new LbsprModel(Sheephead, Bins(18, 2, 43));
        var fishing = new Fishing(1.4, 28, 1.7);
        Close.Absolute(model.SprAtMidpoints(fishing with { L50 = 30 }), model.Spr(fishing).Mature, 1e-12);
        Assert.True(model.Spr(fishing).Mature > model.SprAtMidpoints(fishing) + 0.01);
    }

    [Fact]
    public void A_fish_on_an_edge_is_counted_in_the_bin_below()
    {
        var sample = new LengthSample(1, 12, [0, 5, 7, 0]) { CountsOnLowerEdge = [0, 2, 1, 0] };
        Assert.Equal([2, 4, 6, 0], new LbsprModel(Sheephead, Bins(0, 20, 4) with { Samples = [sample] }).Observe(sample)[..4]);
    }

    [Fact]
    public async Task An_open_last_bin_holds_the_prediction_for_every_longer_fish()
    {
        var truth = new Fishing(0.8, 29, 2);
        var full = new LbsprModel(Sheephead, Bins(0, 2, 55));
        var shares = full.Predict(truth, CatchModel.Always).Catch;
        var lumped = Bins(0, 2, 23) with { LastBinOpen = true, Samples = [Sample(2000, [.. shares[..22], shares[22..].Sum()], 1000)] };

        var (result, _) = await RunAsync(Study(Sheephead, lumped, LengthApproaches.Lbspr));

        Close.Relative(full.Spr(truth).Mature, result.Approaches[0].Years[0].Of("spr"), 1e-4);
    }

    [Fact]
    public async Task M_over_K_alone_gives_the_same_spr_and_no_F()
    {
        var full = Study(Sheephead, SheepheadLengths(), LengthApproaches.Lbspr);
        var ratio = full with { MOverK = 0.2 / 0.068, Biology = full.Biology with { NaturalMortality = null, K = null, T0 = null } };
        var (expected, actual) = ((await RunAsync(full)).Result.Approaches[0].Years[^1], (await RunAsync(ratio)).Result.Approaches[0].Years[^1]);
        Close.Relative(expected.Of("spr"), actual.Of("spr"), 1e-6);
        Assert.DoesNotContain("f", actual.Quantities.Keys);
    }
}
