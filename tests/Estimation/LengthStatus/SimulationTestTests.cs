using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

/// <summary>The dusky kob fishery of Beckensteiner et al. (2016), whose true F is 0.5 and SPR 0.0423.</summary>
public class SimulationTestTests
{
    private static readonly Lazy<Task<(LengthStatusResult Result, LocalContext Context)>> Run = new(() =>
    {
        var bins = Bins(0, 50, 31);
        var lengths = bins with { Samples = [Sample(2013, CatchAfter(DuskyKob, bins, KobFishery, 9), 500)] };
        var settings = new SimulationTestSettings { F = 0.5, SelectivityL50 = 792, SelectivityWidth = 111, Replicates = 30 };
        return RunAsync(
            Study(DuskyKob, lengths, LengthApproaches.YearlyEquilibrium, LengthApproaches.SharedSinceOnset) with { SimulationTests = settings });
    });

    [Fact]
    public async Task With_steady_recruitment_since_onset_is_right_in_every_year()
    {
        var test = await TestAsync(SimulationTestNames.Transient, LengthApproaches.SharedSinceOnset);
        Assert.Equal(50, test.F.Count);
        Assert.All(test.F, f => Close.Absolute(0.5, f.Value, 1e-4));
        Assert.All(test.Spr, spr => Close.Absolute(0.042306, spr.Value, 1e-5));
    }

    [Fact]
    public async Task Equilibrium_sees_no_fishing_at_first_and_the_truth_at_last()
    {
        var test = await TestAsync(SimulationTestNames.Transient, LengthApproaches.YearlyEquilibrium);
        Assert.InRange(test.F[0].Value, 0, 0.03);
        Close.Absolute(0.5, test.F[^1].Value, 1e-4);
    }

    [Fact]
    public async Task A_collapsing_stock_looks_healthier_than_it_is()
    {
        var test = await TestAsync(SimulationTestNames.RecruitmentLimitation, LengthApproaches.YearlyEquilibrium);
        Close.Absolute(0.245, test.F[^1].Value, 5e-4);
        Close.Absolute(0.132, test.Spr[^1].Value, 5e-4);
    }

    [Theory]
    [InlineData(SimulationTestNames.RecruitmentVariation)]
    [InlineData(SimulationTestNames.SmallSamples)]
    public async Task Chance_scatters_the_first_year_most_and_biases_little(string name)
    {
        var test = await TestAsync(name, LengthApproaches.SharedSinceOnset);
        Assert.True(test.Spr[0].Upper - test.Spr[0].Lower > 2 * (test.Spr[20].Upper - test.Spr[20].Lower));
        Assert.InRange(0.5, test.F[20].Lower!.Value, test.F[20].Upper!.Value);
        Close.Relative(0.5, test.F.Skip(10).Average(f => f.Value), 0.05);
    }

    private static async Task<SimulationTestResult> TestAsync(string test, string approach) =>
        (await Run.Value).Result.SimulationTests!.Tests.Single(result => result.Test == test && result.Approach == approach);
}
