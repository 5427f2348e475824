using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.Tests.LifeHistory;

public sealed class AgeLengthKeyTests
{
    private const double TrueZ = 0.5;

    private static readonly SimulatedStock Stock =
        SimulatedStock.Wrasse with { TotalMortality = TrueZ, FullyCaughtAge = 1, SexChange = null };
    private static readonly double[] Edges = [.. Enumerable.Range(0, 32).Select(i => 25.0 * i)];

    private static readonly LifeHistorySettings Keyed =
        new() { CatchCurve = CatchCurveMethod.ChapmanRobson, FirstAge = 1, AgedByLength = new(Edges, []) };

    [Fact]
    public async Task Numbers_at_age_are_the_lengths_times_the_keys_shares()
    {
        // Class 10: ages 1, 1, 1, 2 for 400 fish. Class 20: 2, 3 for 90. Class 30: 3, 4 for 10, and for 4 of class 40.
        var records = Fit.Records(8) with { Length = [10, 12, 15, 19, 20, 29, 30, 35], Age = [1, 1, 1, 2, 2, 3, 3, 4] };
        var fit = await Fit.OfAsync(records, Keyed with { AgedByLength = new([10, 20, 30, 40], [400, 90, 10, 4]) });
        Assert.Equal([0, 300, 100 + 45, 45 + 7, 7], fit.Pooled.CatchCurve!.Counts);
    }

    [Fact]
    public async Task The_key_removes_the_bias_and_its_intervals_cover_the_truth()
    {
        const int samples = 100;
        var (plain, keyed) = (new List<Fit>(), new List<Fit>());
        for (var seed = 0; seed < samples; seed++)
        {
            var fish = AgedByLength(seed);
            keyed.Add(await Fit.OfAsync(fish, Keyed with { Bootstrap = 100 }));
            plain.Add(await Fit.OfAsync(fish.Where(one => one.Age > 0), Keyed with { AgedByLength = null }));
        }

        foreach (var (quantity, truth, bias) in new[] { ("z", TrueZ, 0.02), ("linf", 540, 0.03), ("k", 0.17, 0.04),
            ("a50_mature", 3.58, 0.05) })
        {
            var estimates = keyed.Select(fit => fit[quantity])
                .Where(estimate => double.IsFinite(estimate.Value)).ToList();
            var mean = estimates.Average(estimate => estimate.Value);
            var spread = Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate.Value - mean, 2)));
            var width = estimates.Select(estimate => (estimate.Upper - estimate.Lower) / (2 * 1.96 * spread)).Order()
                .ElementAt(estimates.Count / 2);
            var covered = estimates.Count(estimate => estimate.Lower <= truth && !(estimate.Upper < truth));
            var unweighted = plain.Select(fit => fit[quantity].Value).Where(double.IsFinite).Average();
            TestContext.Current.SendDiagnosticMessage(
                $"{quantity}: {unweighted:G4} plain, {mean:G4} keyed, {covered} of {estimates.Count} covered, "
                + $"{width:F2} times as wide as needed");
            Assert.InRange(mean / truth, 1 - bias, 1 + bias);
            Assert.InRange(covered, 88, samples);
            Assert.InRange(width!.Value, 0.8, 1.7);
        }

        Assert.InRange(plain.Average(fit => fit["z"].Value), 0, 0.5 * TrueZ);
        Assert.DoesNotContain(keyed, fit => fit.Codes().Contains("aged_fish_not_random"));
    }

    [Fact]
    public async Task Lengths_from_another_table_give_the_same_key_at_any_scale()
    {
        var fish = AgedByLength(1);
        double[] measured =
            [.. Edges.Select(edge => fish.Count(one => one.Length >= edge && one.Length < edge + 25) / 40.0)];
        var within = await Fit.OfAsync(fish, Keyed);
        var apart = await Fit.OfAsync(fish.Where(one => one.Age > 0),
            Keyed with { AgedByLength = new(Edges, measured), Bootstrap = 40 });
        Assert.Equal(within["z"].Value, apart["z"].Value, 2e-3);
        Assert.Equal(within["linf"].Value, apart["linf"].Value, 1e-4);
    }

    [Fact]
    public async Task Without_lengths_there_is_no_z_and_lengths_without_ages_are_warned_of()
    {
        var aged = AgedByLength(1).FindAll(one => one.Age > 0);
        var bare = await Fit.OfAsync(aged, Keyed with { AgedByLength = new([], []) });
        Assert.True(double.IsNaN(bare["z"].Value));
        Assert.Contains("no_lengths_for_key", bare.Codes());

        var inCentimetres = await Fit.OfAsync(aged,
            Keyed with { AgedByLength = new(Edges, [.. Edges.Select(edge => edge < 60 ? 100.0 : 0)]) });
        Assert.Contains("lengths_without_ages", inCentimetres.Codes());
    }

    [Fact]
    public async Task A_raising_factor_gives_the_estimates_of_that_many_copies()
    {
        var fish = Fit.Draw(300, Stock);
        var settings = Keyed with { AgedByLength = null };
        var raised = await Fit.OfAsync(SimulatedStock.Records(fish) with
        {
            RaisingFactor =
            [.. fish.Select(one => one.Age < 3 ? 4.0 : 1)]
        }, settings);
        var copied = await Fit.OfAsync(fish.SelectMany(one => Enumerable.Repeat(one, one.Age < 3 ? 4 : 1)), settings);
        Assert.All(["z", "linf", "k", "a50_mature"],
            quantity => Assert.Equal(1, raised[quantity].Value / copied[quantity].Value, 1e-6));
        Assert.True(raised["z"].StandardError >= copied["z"].StandardError
            && raised["k"].StandardError > copied["k"].StandardError);
    }

    /// <summary>3,000 fish are measured, and up to 12 of each 25 mm class are aged.</summary>
    private static List<SimulatedFish> AgedByLength(int seed) =>
    [
        .. Fit.Draw(3000, Stock, seed).GroupBy(one => (int)(one.Length / 25))
            .SelectMany(lengthClass => lengthClass.Select((one, i) => i < 12 ? one : one with { Age = double.NaN })),
    ];
}
